#include "api/handles.h"
#include "api/results.h"
#include "base/random.h"
#include "support/allocation.h"

SUITE(api);

Test(api, the_default_options_are_the_programs) {
    const ms_options options = MS_OPTIONS_DEFAULT;
    const TrackerOptions inner = tracker_defaults();
    cr_assert(options.measures == inner.measures && options.effort == inner.effort &&
              options.seed == inner.seed && options.directed == inner.directed);
    cr_assert_str_eq(ms_version(), MS_VERSION);
}

Test(api, edits_of_a_loaded_network_move_the_counts) {
    ms_options options = MS_OPTIONS_DEFAULT;
    options.measures = MS_F1 | MS_F3;
    ms_error error;
    ms_tracker *tracker =
        ms_tracker_new(&options, NULL, 0, scratch_file("g.csv", "a,b\nb,c\nc,d\n"), &error);
    assert_ok(tracker);
    cr_assert_eq(ms_tracker_pattern_count(tracker), 4);
    cr_assert_str_eq(ms_tracker_pattern_name(tracker, 1), "triangle");
    cr_assert_null(ms_tracker_pattern_name(tracker, 4));
    bool changed;
    assert_ok(ms_tracker_edit(tracker, MS_TOGGLE, "a", "c", &changed, &error) && changed);
    assert_ok(ms_tracker_edit(tracker, MS_INSERT, "c", "a", &changed, &error) && !changed);
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F1), 5);
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F3), 1);
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F2), 0);
    cr_assert_eq(ms_tracker_count(tracker, 1, MS_F1), 1);
    assert_ok(ms_tracker_edit(tracker, MS_DELETE, "c", NULL, NULL, &error));
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F1), 0);
    assert_ok(ms_tracker_check(tracker, &error));
    ms_tracker_free(tracker);
}

Test(api, a_check_finds_a_corrupted_count) {
    ms_error error;
    ms_tracker *tracker = ms_tracker_new(NULL, (const char *[]){"cycle4"}, 1, NULL, &error);
    assert_ok(tracker);
    *(uint64_t *)tracker_values(tracker->tracker) += 1;
    assert_fails(ms_tracker_check(tracker, &error), MS_ERROR_MISMATCH, "cycle4 is 1");
    ms_tracker_free(tracker);
}

Test(api, bad_arguments_are_errors) {
    ms_error error;
    ms_options options = MS_OPTIONS_DEFAULT;
    assert_fails(ms_tracker_new(NULL, (const char *[]){"ffl"}, 1, NULL, &error), MS_ERROR_USAGE,
                 "directed");
    assert_fails(ms_tracker_new(NULL, NULL, 0, scratch_path("none"), &error), MS_ERROR_IO, "none");
    assert_fails(ms_tracker_new(&(ms_options){0}, NULL, 0, NULL, &error), MS_ERROR_USAGE,
                 "DEFAULT");
    options.effort = 10;
    assert_fails(ms_tracker_new(&options, NULL, 0, NULL, &error), MS_ERROR_USAGE, "effort");
    ms_tracker *tracker = ms_tracker_new(NULL, NULL, 0, NULL, &error);
    assert_fails(ms_tracker_edit(tracker, MS_INSERT, NULL, "b", NULL, &error), MS_ERROR_USAGE,
                 "name");
    ms_tracker_free(tracker);
}

Test(api, the_options_of_the_first_release_are_read_no_further_than_their_end) {
    const struct {
        size_t size;
        bool directed;
        unsigned measures, effort;
        uint64_t seed;
    } first = {sizeof first, true, MS_F3, 0, 7};
    ms_error error;
    ms_tracker *tracker = ms_tracker_new((const void *)&first, NULL, 0, NULL, &error);
    assert_ok(tracker);
    cr_assert_str_eq(ms_tracker_pattern_name(tracker, 0), "ffl");
    cr_assert(tracker_options(tracker->tracker)->seed == 7 && !window_is_on(&tracker->window));
    ms_tracker_free(tracker);
    ms_options later = MS_OPTIONS_DEFAULT;
    later.size += 8;
    assert_fails(ms_tracker_new(&later, NULL, 0, NULL, &error), MS_ERROR_USAGE, "no later than");
}

enum { EDITS = 600 };

typedef struct {
    uint32_t u[EDITS], v[EDITS];
    uint8_t ops[EDITS];
    int64_t times[EDITS];
} Edits;

/* Edits of every kind with some late times, as arrays and as the file `log`. */
static ms_edges random_edits(uint64_t seed) {
    Edits *edits = keep(malloc(sizeof *edits));
    Random random = random_seeded(seed, 0);
    Buffer log = {0};
    for (size_t i = 0; i < EDITS; i++) {
        edits->u[i] = random_below(&random, 12);
        edits->v[i] = random_below(&random, 12);
        edits->ops[i] = random_below(&random, 2) ? MS_INSERT : random_below(&random, 3);
        edits->times[i] = (int64_t)(i + random_below(&random, 3)) - 100;
        buffer_printf(&log, "%c %u %u %ld\n", "+-~"[edits->ops[i]], edits -> u[i], edits -> v[i],
                      edits -> times[i]);
    }
    scratch_bytes("log", buffer_text(&log));
    buffer_free(&log);
    return (ms_edges){sizeof(ms_edges),     EDITS, edits->u, edits->v, .ops = edits->ops,
                      .times = edits->times};
}

static void keep_note(void *said, const char *line) {
    *(const char **)said = formatted("%s", line);
}

Test(api, a_batch_has_the_rows_of_stream_with_a_window_or_without) {
    const char *path = scratch_file("g", "1 2\n2 3\n3 1\n3 x\n");
    for (uint64_t seed = 0; seed < 4; seed++) {
        const char *said = "";
        const ms_observer observer = {keep_note, NULL, &said};
        ms_options options = MS_OPTIONS_DEFAULT;
        options.window = seed < 2 ? 0 : 40;
        options.observer = &observer;
        ms_read_options reading = MS_READ_OPTIONS_DEFAULT;
        reading.directed = seed % 2;
        ms_error error;
        ms_network *network = ms_network_read(path, &reading, NULL, &error);
        ms_patterns *patterns = ms_patterns_new(NULL, 0, reading.directed, NULL, &error);
        ms_tracker *tracker = ms_tracker_start(network, patterns, &options, &error);
        cr_assert_eq(ms_network_edge_count(network), 4);
        ms_network_free(network);
        ms_patterns_free(patterns);
        const ms_edges edits = random_edits(seed);
        const ms_tables tables = new_tables();
        assert_ok(tracker && ms_tracker_apply(tracker, &edits, &tables, &error) &&
                  ms_tracker_check(tracker, &error));
        assert_table_is(tables.rows,
                        shell_output("motifstream stream -g g log %s %s", seed % 2 ? "-d" : "",
                                     options.window ? "--window 40" : ""),
                        1);
        cr_assert_eq(strstr(said, "warning: time goes backwards") != NULL, options.window > 0);
        free_tables(&tables);
        ms_tracker_free(tracker);
    }
}

Test(api, numbers_and_names_reach_the_same_nodes_and_the_clock_can_move_alone) {
    ms_options options = MS_OPTIONS_DEFAULT;
    options.window = 10;
    ms_error error;
    ms_tracker *tracker = ms_tracker_new(&options, (const char *[]){"wedge"}, 1, NULL, &error);
    ms_edges edits = {sizeof edits, 1, (uint32_t[]){7}, (uint32_t[]){8}, .times = (int64_t[]){1}};
    assert_ok(ms_tracker_apply(tracker, &edits, NULL, &error) &&
              ms_tracker_edit(tracker, MS_INSERT, "7", "x", NULL, &error));
    edits = (ms_edges){sizeof edits,
                       4,
                       (uint32_t[]){0, 0, 2, MS_NO_NODE},
                       (uint32_t[]){1, 2, MS_NO_NODE, MS_NO_NODE},
                       3,
                       (const char *[]){"7", "y", "z"},
                       (uint8_t[]){0, 0, MS_DELETE, 0},
                       (int64_t[]){5, 5, 6, 11}};
    const ms_tables tables = new_tables();
    assert_ok(ms_tracker_apply(tracker, &edits, &tables, &error));
    assert_table_is(tables.rows,
                    "seq\ttime\top\tu\tv\twedge_f1\twedge_df1\twedge_f2\twedge_df2\n"
                    "3\t5\t+\t7\ty\t3\t2\t1\t0\n"
                    "4\t5\t+\t7\tz\t6\t3\t2\t1\n"
                    "5\t6\t-\tz\tNA\t3\t-3\t1\t-1\n"
                    "6\t11\t-\t7\t8\t1\t-2\t1\t0\n"
                    "7\t11\t-\t7\tx\t0\t-1\t0\t-1\n",
                    0);
    free_tables(&tables);
    ms_tracker_free(tracker);
}

Test(api, labels_come_one_by_one_and_in_batches) {
    ms_options options = MS_OPTIONS_DEFAULT;
    options.measures = MS_F1;
    ms_error error;
    ms_tracker *tracker =
        ms_tracker_new(&options, (const char *[]){"e=(a:S)-[:home]-(b:I)"}, 1, NULL, &error);
    const ms_edges edits = {sizeof edits,
                            5,
                            (uint32_t[]){0, 0, 0, 2, 0},
                            (uint32_t[]){1, 2, 3, MS_NO_NODE, 3},
                            4,
                            (const char *[]){"w", "x", "y", "z"},
                            (uint8_t[]){0, 0, 0, MS_LABEL, 0},
                            .labels = (const char *[]){"home", "home", NULL, "S", "home"},
                            .node_labels = (const char *[]){"I", "S", NULL, "S"}};
    const ms_tables tables = new_tables();
    assert_ok(tracker && ms_tracker_apply(tracker, &edits, &tables, &error));
    assert_table_is(tables.rows,
                    "seq\ttime\top\tu\tv\te_f1\te_df1\n"
                    "1\tNA\t+\tw\tx\t1\t1\n"
                    "2\tNA\t+\tw\ty\t1\t0\n"
                    "3\tNA\t+\tw\tz\t1\t0\n"
                    "4\tNA\t=\ty\tS\t2\t1\n"
                    "5\tNA\t+\tw\tz\t3\t1\n",
                    0);
    bool changed;
    assert_ok(ms_tracker_label(tracker, "x", "w", "work", &changed, &error) && changed);
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F1), 2);
    assert_ok(ms_tracker_label(tracker, "w", NULL, "I", &changed, &error) && !changed);
    assert_ok(ms_tracker_label(tracker, "y", NULL, "", &changed, &error) && changed);
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F1), 1);
    assert_fails(ms_tracker_label(tracker, "y", NULL, NULL, NULL, &error), MS_ERROR_USAGE, "label");
    assert_ok(ms_tracker_check(tracker, &error));
    free_tables(&tables);
    ms_tracker_free(tracker);
}

Test(api, a_bad_batch_is_refused_before_any_edit) {
    ms_error error;
    ms_tracker *tracker = ms_tracker_new(NULL, NULL, 0, NULL, &error);
    uint32_t u[] = {0, 0, 0}, v[] = {1, 2, 3};
    ms_edges edits = {sizeof edits, 3, u, v, .ops = (uint8_t[]){0, 0, 4}};
    assert_fails(ms_tracker_apply(tracker, &edits, NULL, &error), MS_ERROR_USAGE,
                 "item 2: 4 is no ms_op");
    edits.ops = NULL;
    edits.times = (int64_t[]){0, 0, INT64_MIN};
    assert_fails(ms_tracker_apply(tracker, &edits, NULL, &error), MS_ERROR_USAGE,
                 "item 2: the time");
    edits.times = NULL;
    u[2] = MS_NO_NODE;
    assert_fails(ms_tracker_apply(tracker, &edits, NULL, &error), MS_ERROR_USAGE,
                 "item 2: a node is missing");
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F1), 0);
    edits.count = 2;
    assert_ok(ms_tracker_apply(tracker, &edits, NULL, &error));
    cr_assert_eq(ms_tracker_count(tracker, 0, MS_F1), 1);
    ms_tracker_free(tracker);
}

Test(api, a_start_and_a_batch_can_be_cancelled) {
    ms_observer observer = {0};
    ms_options options = MS_OPTIONS_DEFAULT;
    options.observer = &observer;
    options.measures = MS_F1;
    ms_error error;
    ms_tracker *tracker = ms_tracker_new(&options, NULL, 0, NULL, &error);
    ms_cancel(&observer);
    const ms_edges edits = random_edits(1);
    assert_fails(ms_tracker_apply(tracker, &edits, NULL, &error), MS_ERROR_CANCELLED, "cancelled");
    assert_fails(ms_tracker_new(&options, NULL, 0, scratch_file("g", "a b\n"), &error),
                 MS_ERROR_CANCELLED, "cancelled");
    ms_tracker_free(tracker);
}

Test(api, every_failed_allocation_in_a_batch_is_reported_and_leaks_nothing) {
    ms_error error;
    ms_options options = MS_OPTIONS_DEFAULT;
    options.window = 10;
    ms_edges edits = random_edits(2);
    edits.count = 30;
    ms_network *network =
        ms_network_new(&(ms_edges){sizeof edits, 5, edits.u, edits.v}, false, &error);
    ms_patterns *patterns = ms_patterns_new(NULL, 0, false, NULL, &error);
    long count = 0;
    for (bool failed = true; failed; count++) {
        const ms_tables tables = new_tables();
        fail_allocation_after(count);
        ms_tracker *tracker = ms_tracker_start(network, patterns, &options, &error);
        const bool done = tracker && ms_tracker_apply(tracker, &edits, &tables, &error);
        failed = allocation_failed();
        if (done ? ms_table_row_count(tables.rows) < 30
                 : !failed || error.status != MS_ERROR_MEMORY)
            cr_assert_fail("allocation %ld: %s", count, error.message);
        ms_tracker_free(tracker);
        free_tables(&tables);
    }
    cr_assert_gt(count, 100);
    ms_patterns_free(patterns);
    ms_network_free(network);
}
