#include "support/testing.h"
#include "tracker/forecast.h"
#include "tracker/history.h"
#include "tracker/start_count.h"

SUITE(start);

enum { NODES = 280 };

/* Sparse, with a dense corner and a hub. */
static Matrix mixed_network(uint64_t seed, bool directed) {
    Random random = random_seeded(seed, 3);
    Matrix matrix = matrix_random(&random, NODES, directed ? 0.025 : 0.05, directed);
    for (node_id u = 0; u < 18; u++)
        for (node_id v = 0; v < (u ? 18 : NODES / 2); v++)
            if (u != v && random_below(&random, 2)) matrix_set(&matrix, u, v, true);
    return matrix;
}

static void assert_as_inserted(TrackerOptions options, const PatternList *patterns) {
    const Matrix matrix = mixed_network(options.census_size, options.directed);
    History *grown = history_start(&options, patterns, 0, NODES, 0);
    for (node_id u = 0; u < NODES; u++)
        for (node_id v = options.directed ? 0 : u; v < NODES; v++)
            if (matrix.arc[u][v]) history_edit(grown, MS_INSERT, u, v);
    cr_assert_geq(tracker_edge_count(grown->tracker), THREADED_EDGES_LEAST);
    for (options.threads = 1; options.threads < 4; options.threads += 2) {
        Network network = matrix_network(&matrix);
        ms_error error;
        Tracker *started = tracker_new(&options, patterns, &network, &error);
        assert_ok(started);
        for (size_t i = 0; i < tracker_quantity_count(started); i++)
            cr_assert_eq(tracker_values(started)[i], tracker_values(grown->tracker)[i], "%s",
                         tracker_quantities(started)[i].pattern->name.string);
        tracker_free(started);
    }
    tracker_free(grown->tracker);
}

Test(start, the_static_count_is_that_of_inserting_the_edges_on_any_threads) {
    for (unsigned kind = 0; kind < 4; kind++) {
        TrackerOptions options = f1_alone(kind / 2);
        options.census_size = (options.directed ? 3 : 4) + kind % 2;
        PatternList patterns = all_patterns(options.census_size, options.directed);
        assert_as_inserted(options, &patterns);
        array_free(&patterns);
    }
    const PatternList larger = patterns_of("wedge triangle star7 clique6 " SIX_NODE_TREES, false);
    assert_as_inserted(f1_alone(false), &larger);
}

Test(start, symmetric_patterns_have_no_cheap_cut) {
    const PatternList patterns = patterns_of("cycle4 cycle5 clique5 path4 house paw", false);
    for (size_t i = 0; i < patterns.count; i++)
        cr_assert_eq(pattern_has_cheap_cut(&patterns.items[i].shape), i >= 3, "%zu", i);
}

Test(start, its_packings_do_not_depend_on_the_threads) {
    const PatternList patterns = patterns_of("wedge triangle cycle4 paw", false);
    const Matrix matrix = mixed_network(1, false);
    Tracker *trackers[2];
    for (unsigned i = 0; i < 2; i++) {
        TrackerOptions options = all_measures(false);
        options.threads = 1 + 2 * i;
        Network network = matrix_network(&matrix);
        ms_error error;
        assert_ok(trackers[i] = tracker_new(&options, &patterns, &network, &error));
    }
    cr_assert_arr_eq(tracker_values(trackers[0]), tracker_values(trackers[1]),
                     tracker_quantity_count(trackers[0]) * sizeof(uint64_t));
    for (unsigned i = 0; i < 2; i++) tracker_free(trackers[i]);
}

static char last_note[400];

static void keep_note(void *context, const char *line) {
    snprintf(last_note, sizeof last_note, "%s", line);
    ms_cancel(context);
}

Test(start, only_a_pattern_that_is_searched_for_is_forecast_to_be_slow) {
    Random random = random_seeded(1, 2);
    const Matrix matrix = matrix_random(&random, 120, 0.3, false);
    const char *const specs[] = {"path5 wedge", "path5 path8"};
    for (size_t slow = 0; slow < 2; slow++) {
        ms_observer observer = {.note = keep_note, .context = &observer};
        TrackerOptions options = f1_alone(false);
        options.observer = &observer;
        const PatternList patterns = patterns_of(specs[slow], false);
        Network network = matrix_network(&matrix);
        ms_error error;
        Tracker *tracker = tracker_new(&options, &patterns, &network, &error);
        cr_assert_eq(!tracker, slow);
        cr_assert_eq(strstr(last_note, "for path8") && strstr(last_note, "--measures f2"), slow);
        tracker_free(tracker);
    }
}

Test(start, a_network_that_grows_from_nothing_is_forecast_too) {
    ms_observer observer = {.note = keep_note, .context = &observer};
    TrackerOptions options = f1_alone(false);
    options.observer = &observer;
    const PatternList patterns = patterns_of("wedge path12", false);
    History *history = history_start(&options, &patterns, 0, 40, 0);
    Graph *graph = &history->tracker->lead.graph;
    ms_error error;
    for (node_id u = 0; u < 20; u++)
        for (edge_id v = 0, edge; v < u; v++)
            assert_ok(graph_insert_edge(graph, (Edge){u, v}, &edge, &error));
    EditOutcome outcome;
    const Edit edit = {MS_INSERT, text_of("0"), text_of("39")};
    assert_fails(tracker_apply(history->tracker, &edit, &outcome, &error), MS_ERROR_CANCELLED, "");
    assert_contains(last_note, "at 190 edges F1 takes roughly");
    assert_contains(last_note, "for path12");
    tracker_free(history->tracker);
}

Test(start, a_pass_that_proves_slow_names_its_dearest_pattern_once) {
    ms_observer observer = {.note = keep_note, .context = &observer};
    TrackerOptions options = f1_alone(false);
    options.observer = &observer;
    const PatternList patterns = patterns_of("wedge clique5 paw", false);
    Tracker *tracker = history_start(&options, &patterns, 0, 5, 0)->tracker;
    tracker->tracked.items[1].seconds = 9;
    StartWatch watch = start_watch("counting", F1_REMEDY);
    start_watch_show(&watch, &tracker->lead, 0.01);
    cr_assert_str_empty(last_note);
    watch.began -= 10;
    start_watch_show(&watch, &tracker->lead, 0.2);
    start_watch_show(&watch, &tracker->lead, 0.5);
    assert_contains(last_note, "at least 40 s more, chiefly for the copies of clique5; --measures");
    tracker_free(tracker);
}
