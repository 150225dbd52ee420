/* Temporal patterns through the public header. */
#include "api/results.h"
#include "base/array.h"
#include "support/allocation.h"

SUITE(api_temporal);

static const char *const PATTERNS[] = {"reply=a>b,b>a", "M24", "(a:S)-->(b)-->(c)"};
static const char *const NAMES[] = {"x", "y", "z"}, *const LABELS[] = {"S", NULL, NULL};
static const uint32_t FROM[] = {0, 1, 1, 2}, TO[] = {1, 0, 2, 0};
static const int64_t MILLISECONDS[] = {1000, 1500, 2000, 3000};
static const ms_edges EVENTS = {sizeof(ms_edges), 4,    FROM,  TO, 3, NAMES, NULL,
                                MILLISECONDS,     NULL, LABELS};
static const ms_temporal_query QUERY = {
    sizeof(ms_temporal_query), "999,2s", PATTERNS, 3, MS_TIES_ORDER, "ms"};
static const uint64_t COUNTS[] = {1, 0, 0, 1, 1, 1};

static ms_options tracking_options(void) {
    ms_options options = MS_OPTIONS_DEFAULT;
    options.directed = true;
    options.threads = 1;
    options.temporal = &QUERY;
    return options;
}

Test(api_temporal, arrays_give_the_programs_table) {
    const ms_options options = tracking_options();
    const ms_tables tables = new_tables();
    ms_temporal_query query = QUERY;
    query.random = 5;
    ms_error error;
    assert_ok(ms_temporal(&EVENTS, &query, &options, &tables, &error));
    cr_assert_arr_eq(column_of(tables.rows, "count", MS_UINT64), COUNTS, sizeof COUNTS);
    scratch_file("log", "x y 1000\ny x 1500\ny z 2000\nz x 3000\n");
    scratch_file("people", "x S\n");
    assert_table_is(tables.rows,
                    shell_output("motifstream temporal log -d --delta 999,2s --time-unit ms "
                                 "--node-labels people --random 5 -t '%s' -t %s -t '%s'",
                                 PATTERNS[0], PATTERNS[1], PATTERNS[2]),
                    0);
    free_tables(&tables);
}

Test(api_temporal, a_tracker_counts_them_after_its_other_patterns) {
    const ms_options options = tracking_options();
    ms_error error;
    ms_tracker *tracker = ms_tracker_new(&options, (const char *[]){"loop3"}, 1, NULL, &error);
    assert_ok(tracker);
    assert_fails(ms_tracker_edit(tracker, MS_INSERT, "x", "y", NULL, &error), MS_ERROR_USAGE,
                 "has no time");
    const ms_tables tables = new_tables();
    assert_ok(ms_tracker_apply(tracker, &EVENTS, &tables, &error));
    cr_assert_eq(((const int64_t *)column_of(tables.rows, "M24_2s_dtemporal", MS_INT64))[3], 1);
    cr_assert_eq(ms_tracker_pattern_count(tracker), 7);
    cr_assert_str_eq(ms_tracker_pattern_name(tracker, 4), "reply_2s");
    cr_assert_null(ms_tracker_pattern_name(tracker, 7));
    for (size_t i = 0; i < COUNT_OF(COUNTS); i++)
        cr_assert_eq(ms_tracker_count(tracker, 1 + i, MS_F1), COUNTS[i]);
    cr_assert_eq(ms_tracker_count(tracker, 1, MS_F2), 0);
    assert_ok(ms_tracker_edit(tracker, MS_INSERT, "x", "z", NULL, &error));
    cr_assert_eq(ms_tracker_count(tracker, 1, MS_F1), 2);
    assert_ok(ms_tracker_check(tracker, &error));
    free_tables(&tables);
    ms_tracker_free(tracker);
}

Test(api_temporal, bad_arguments_are_errors) {
    ms_options options = tracking_options();
    ms_temporal_query query = QUERY;
    ms_edges untimed = EVENTS;
    untimed.times = NULL;
    const ms_tables tables = new_tables();
    ms_error error;
    assert_fails(ms_temporal(&EVENTS, NULL, &options, &tables, &error), MS_ERROR_USAGE,
                 "MS_TEMPORAL_QUERY_DEFAULT");
    query.time_unit = "days";
    assert_fails(ms_temporal(&EVENTS, &query, &options, &tables, &error), MS_ERROR_USAGE, "days");
    assert_fails(ms_temporal(&untimed, &QUERY, &options, &tables, &error), MS_ERROR_USAGE,
                 "no times");
    ms_tracker *tracker = ms_tracker_start(NULL, NULL, &options, &error);
    assert_ok(tracker);
    assert_fails(ms_tracker_apply(tracker, &untimed, NULL, &error), MS_ERROR_USAGE, "item 0");
    assert_fails(ms_tracker_edit(tracker, MS_TOGGLE, "x", "y", NULL, &error), MS_ERROR_USAGE,
                 "toggle");
    ms_tracker_free(tracker);
    free_tables(&tables);
}

Test(api_temporal, any_allocation_may_fail) {
    const ms_options options = tracking_options();
    for (long count = 0;; count++) {
        const ms_tables tables = new_tables();
        ms_error error;
        fail_allocation_after(count);
        ms_tracker *tracker = ms_tracker_start(NULL, NULL, &options, &error);
        const bool done = tracker && ms_tracker_apply(tracker, &EVENTS, NULL, &error) &&
                          ms_temporal(&EVENTS, &QUERY, &options, &tables, &error);
        const bool has_failed = allocation_failed();
        if (done)
            cr_assert_arr_eq(column_of(tables.rows, "count", MS_UINT64), COUNTS, sizeof COUNTS);
        else
            cr_assert(has_failed && error.status == MS_ERROR_MEMORY, "%s", error.message);
        ms_tracker_free(tracker);
        free_tables(&tables);
        if (!has_failed) return;
    }
}
