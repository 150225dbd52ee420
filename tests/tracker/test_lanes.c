#include <math.h>

#include "support/testing.h"
#include "tracker/bulk.h"
#include "tracker/dealing.h"
#include "tracker/history.h"
#include "tracker/lanes/schedule.h"

SUITE(lanes);

enum { BULK_MAX = 60, VALUES_MAX = 32 };

/* One tracker on one thread, and one whose patterns the test deals. */
typedef struct {
    Tracker *plain, *dealt;
    Random random;
    unsigned nodes;
    uint64_t expected[BULK_MAX][VALUES_MAX]; /* after each deferred change */
} Twins;

static void deal_at_random(Twins *twins) {
    Tracker *tracker = twins->dealt;
    const size_t lanes = 1 + random_below(&twins->random, 4),
                 turn = random_below(&twins->random, 99);
    for (size_t i = 0; i < tracker->tracked.count; i++)
        tracker->tracked.items[i].lane = (uint32_t)((i + turn) % lanes);
    ms_error error;
    assert_ok(deal_patterns(tracker, &error));
    cr_assert_eq(tracker_lane_count(tracker), lanes);
    tracker->pace.review_after = INFINITY;
}

/* Most edits fall among a few hubs, and the others bring ever more nodes, so rows must widen. */
static Edit draw_edit(Twins *twins, char names[2][COUNT_DIGITS_MAX]) {
    Random *random = &twins->random;
    Edit edit = {random_below(random, 4) ? MS_INSERT : MS_DELETE};
    const bool is_far = random_below(random, 3) == 0;
    const uint64_t u = random_below(random, is_far ? 4 : 24),
                   v = random_below(random, is_far ? twins->nodes++ : 24);
    edit.u = (Text){names[0], (size_t)(write_count(names[0], v) - names[0])};
    if (random_below(random, 30))
        edit.v = (Text){names[1], (size_t)(write_count(names[1], u) - names[1])};
    return edit;
}

static void apply_to_both(Twins *twins, const Edit *edit) {
    EditOutcome outcome;
    ms_error error;
    if (!tracker_apply(twins->plain, edit, &outcome, &error) ||
        !tracker_apply(twins->dealt, edit, &outcome, &error))
        cr_assert_fail("%s", error.message);
}

static void assert_values(const Twins *twins, const uint64_t *values, const uint64_t *expected) {
    if (memcmp(values, expected, tracker_quantity_count(twins->plain) * sizeof *values) != 0)
        cr_assert_fail("the lanes give other counts");
}

/* Returns the changes that were deferred. */
static size_t run_bulk(Twins *twins) {
    Tracker *dealt = twins->dealt;
    const uint64_t before = tracker_changes_deferred(dealt);
    char names[2][COUNT_DIGITS_MAX];
    bool defers;
    ms_error error;
    assert_ok(tracker_begin_bulk(dealt, &defers, &error));
    for (unsigned i = 0; i < BULK_MAX; i++) {
        const Edit edit = draw_edit(twins, names);
        if (defers && !tracker_can_defer(dealt, &edit)) continue;
        const uint64_t made = tracker_changes_deferred(dealt) - before;
        apply_to_both(twins, &edit);
        memcpy(twins->expected[made], tracker_values(twins->plain),
               tracker_quantity_count(dealt) * sizeof(uint64_t));
    }
    const size_t count = tracker_changes_deferred(dealt) - before;
    for (size_t i = 0; i < count; i++) {
        uint64_t values[VALUES_MAX];
        while (!tracker_take_change(dealt, values)) assert_ok(tracker_await_change(dealt, &error));
        assert_values(twins, values, twins->expected[i]);
    }
    assert_ok(tracker_end_bulk(dealt, &error));
    return count;
}

static void assert_same_packings(const Twins *twins) {
    for (size_t i = 0; i < tracker_patterns(twins->plain)->count; i++) {
        CopyList a = {0}, b = {0};
        ms_error error;
        assert_ok(tracker_list_packing(twins->plain, i, MS_F2, &a, &error) &&
                  tracker_list_packing(twins->dealt, i, MS_F2, &b, &error));
        cr_assert_eq(a.nodes.count, b.nodes.count);
        cr_assert_arr_eq(a.nodes.items, b.nodes.items, a.nodes.count * sizeof(node_id));
        copy_list_free(&a);
        copy_list_free(&b);
    }
}

Test(lanes, every_count_is_that_of_one_thread_however_the_patterns_are_dealt) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        const bool directed = seed % 2;
        const PatternList patterns = patterns_of(
            directed ? "ffl loop3 bifan 021C" : "wedge triangle path4 cycle4 clique4 cycle6",
            directed);
        TrackerOptions options = all_measures(directed);
        options.bitmap = seed / 2 ? BITMAP_OFF : BITMAP_AUTO;
        options.census_size = seed == 0 ? 4 : 0;
        ms_error error;
        Twins twins = {tracker_new(&options, &patterns, NULL, &error), NULL, random_seeded(seed, 0),
                       1000};
        options.threads = 4;
        assert_ok(twins.dealt = tracker_new(&options, &patterns, NULL, &error));
        size_t deferred = 0;
        for (unsigned round = 0; round < 45; round++) {
            if (round % 3 == 0) deal_at_random(&twins);
            deferred += run_bulk(&twins);
            for (unsigned i = 0; i < 20; i++) {
                assert_values(&twins, tracker_values(twins.dealt), tracker_values(twins.plain));
                char names[2][COUNT_DIGITS_MAX];
                const Edit edit = draw_edit(&twins, names);
                apply_to_both(&twins, &edit);
            }
        }
        cr_assert(deferred > 300 && graph_node_limit(tracker_graph(twins.plain)) > 512);
        assert_same_packings(&twins);
        tracker_free(twins.plain);
        tracker_free(twins.dealt);
    }
}

Test(lanes, bitmaps_that_may_reach_their_joint_budget_stay_in_one_lane) {
    const PatternList patterns = patterns_of("cycle4 paw diamond house", false);
    TrackerOptions options = all_measures(false);
    options.bitmap_budget = 50000;
    ms_error error;
    Twins twins = {tracker_new(&options, &patterns, NULL, &error), NULL, random_seeded(1, 0), 99};
    options.threads = 2;
    assert_ok(twins.dealt = tracker_new(&options, &patterns, NULL, &error));
    twins.dealt->tracked.items[0].lane = 1;
    assert_ok(deal_patterns(twins.dealt, &error));
    for (unsigned round = 0; round < 10; round++) {
        run_bulk(&twins);
        assert_values(&twins, tracker_values(twins.dealt), tracker_values(twins.plain));
    }
    cr_assert_not(tracker_stores_copies(twins.dealt, 3));
    tracker_free(twins.plain);
    tracker_free(twins.dealt);
}

static unsigned lanes_after(PatternLoad *loads, size_t count, double lead, unsigned most) {
    schedule_improve(loads, count, lead, most);
    unsigned lanes = 0;
    for (size_t i = 0; i < count; i++) lanes = LARGER(lanes, loads[i].lane + 1);
    return lanes;
}

Test(lanes, a_lane_is_added_only_where_it_pays) {
    cr_assert_eq(lanes_after((PatternLoad[]){{1e-5}, {1e-5}, {1e-5}}, 3, 1e-7, 64), 3);
    cr_assert_eq(lanes_after((PatternLoad[]){{1e-5}, {1e-5}, {1e-5}}, 3, 1e-7, 2), 2);
    cr_assert_eq(lanes_after((PatternLoad[]){{1e-4}, {1e-6}, {1e-6}}, 3, 1e-7, 64), 1);
    cr_assert_eq(lanes_after((PatternLoad[]){{1e-8}, {1e-8}}, 2, 1e-7, 64), 1);
    cr_assert_eq(lanes_after((PatternLoad[]){{2e-6}}, 1, 2e-6, 64), 2);
    cr_assert_eq(lanes_after((PatternLoad[]){{1e-5, 0, 0}, {1e-5, 1, 1}}, 2, 0, 1), 1);
    cr_assert_not(schedule_improve((PatternLoad[]){{1e-5, 0, 1}, {1.01e-5, 1, 0}}, 2, 0, 2));
}
