#include "census/brute.h"
#include "support/allocation.h"
#include "support/testing.h"
#include "tracker/history.h"

SUITE(induced);

static const struct {
    unsigned size;
    bool directed;
    size_t classes;
} KINDS[] = {{3, false, 2}, {4, false, 6}, {5, false, 21}, {3, true, 13}, {4, true, 199}};

static const PatternList NO_PATTERNS;

static TrackerOptions census_of(unsigned size, bool directed) {
    TrackerOptions options = all_measures(directed);
    options.census_size = size;
    return options;
}

static void toggle_at_random(History *history, unsigned node_count) {
    const node_id u = random_below(&history->random, node_count);
    history_edit(history, MS_TOGGLE, u, random_below(&history->random, node_count));
}

static void assert_counts(const Tracker *tracker, const Census *truth) {
    size_t matched = 0, occurring = 0;
    for (size_t i = 0; i < tracker_quantity_count(tracker); i++) {
        const uint64_t count = tracker_values(tracker)[i];
        const CensusClass *row =
            count ? census_find(truth, &tracker_quantities(tracker)[i].pattern->shape) : NULL;
        occurring += count != 0;
        matched += row && row->count == count;
    }
    cr_assert(matched == truth->count && occurring == matched);
}

Test(induced, every_edit_leaves_the_counts_of_brute_force) {
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        const TrackerOptions options = census_of(KINDS[kind].size, KINDS[kind].directed);
        History *history = history_start(&options, &NO_PATTERNS, kind, 5, 0.5);
        history->matrix.node_count = 8; /* so that the census also sees the graph grow */
        cr_assert_eq(tracker_quantity_count(history->tracker), KINDS[kind].classes);
        for (unsigned edit = 0; edit < 120; edit++) {
            Census brute = brute_census(&history->matrix, KINDS[kind].size, NO_NODE);
            assert_counts(history->tracker, &brute);
            array_free(&brute);
            toggle_at_random(history, 8);
        }
        tracker_free(history->tracker);
    }
}

Test(induced, hubs_with_bit_rows_agree_with_the_static_census) {
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        const TrackerOptions options = census_of(KINDS[kind].size, KINDS[kind].directed);
        History *history = history_start(&options, &NO_PATTERNS, kind, 200, 0);
        for (node_id leaf = 1; leaf < 170; leaf++) history_edit(history, MS_INSERT, 0, leaf);
        for (unsigned i = 0; i < 400; i++) toggle_at_random(history, 200);
        cr_assert(adjacency_row(&tracker_graph(history->tracker)->adjacency, 0));
        Snapshot snapshot = snapshot_of_matrix(&history->matrix);
        Census truth;
        ms_error error;
        assert_ok(census_take(&snapshot, &(CensusOptions){KINDS[kind].size}, &truth, &error));
        assert_counts(history->tracker, &truth);
        array_free(&truth);
        snapshot_free(&snapshot);
        tracker_free(history->tracker);
    }
}

static Tracker *empty_census(unsigned size, bool directed, ms_error *error) {
    const TrackerOptions options = census_of(size, directed);
    return tracker_new(&options, &NO_PATTERNS, NULL, error);
}

Test(induced, classes_come_in_the_order_of_their_ids) {
    ms_error error;
    Tracker *tracker = empty_census(4, false, &error);
    const char *names[] = {"claw", "path4", "paw", "cycle4", "diamond", "clique4"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        cr_assert_str_eq(tracker_quantities(tracker)[i].pattern->name.string, names[i]);
    tracker_free(tracker);
    tracker = empty_census(4, true, &error);
    cr_assert_str_eq(tracker_quantities(tracker)[0].pattern->name.string, "id14");
    tracker_free(tracker);
    assert_fails(empty_census(2, false, &error), MS_ERROR_USAGE, "3 to 5");
    assert_fails(empty_census(6, false, &error), MS_ERROR_USAGE, "3 to 5");
    assert_fails(empty_census(5, true, &error), MS_ERROR_USAGE, "3 to 4");
}

Test(induced, any_failed_allocation_is_an_error) {
    Random random = random_seeded(1, 2);
    const Matrix matrix = matrix_random(&random, 8, 0.4, false);
    const TrackerOptions options = census_of(4, false);
    for (long allowed = 0, failed = true; failed; allowed++) {
        Network network = matrix_network(&matrix);
        ms_error error;
        fail_allocation_after(allowed);
        Tracker *tracker = tracker_new(&options, &NO_PATTERNS, &network, &error);
        failed = allocation_failed();
        cr_assert(tracker ? allowed > 4 : failed && error.status == MS_ERROR_MEMORY);
        tracker_free(tracker);
    }
}
