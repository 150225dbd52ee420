/* A packing stays valid and maximal while it takes up and drops what it stores. */
#include "support/testing.h"
#include "tracker/history.h"
#include "tracker/packings/general_owners.h"
#include "tracker/state.h"

SUITE(stored);

static const GeneralPacking *packing_of(const History *history) {
    return (const GeneralPacking *)history->tracker->tracked.items[0].packings[0];
}

static void check_node_sets(const History *history, const Pattern *pattern) {
    history_check(history);
    cr_assert_not_null(packing_of(history)->bitmap);
    cr_assert_eq(packing_of(history)->bitmap->copy_count, oracle_count(&history->matrix, pattern));
}

Test(stored, node_sets_are_exactly_the_copies_after_every_edit) {
    static const char *const specs[] = {"diamond", "ffl", "house", "201", "cycle4", "bifan"};
    for (uint64_t seed = 0; seed < COUNT_OF(specs); seed++) {
        const PatternList patterns = patterns_of(specs[seed], seed % 2);
        TrackerOptions options = all_measures(seed % 2);
        options.measures = MS_F3;
        History *history = history_start(&options, &patterns, seed, 11, 0.4);
        for (unsigned step = 0; step < 80; step++, history_step(history, 0.5))
            check_node_sets(history, &patterns.items[0].shape);
        tracker_free(history->tracker);
    }
}

static void insert_at_random(History *history) {
    const node_id u = (node_id)random_below(&history->random, history->matrix.node_count);
    const node_id v = (node_id)random_below(&history->random, history->matrix.node_count);
    history_edit(history, MS_INSERT, u, v);
}

Test(stored, node_sets_are_dropped_when_many_and_stored_again_when_few) {
    const PatternList patterns = patterns_of("house", false);
    TrackerOptions options = tracker_defaults();
    options.measures = MS_F3;
    options.effort = 1;
    History *history = history_start(&options, &patterns, 1, 18, 0.4);
    cr_assert_not_null(packing_of(history)->bitmap);
    for (unsigned i = 0; i < 1000 && packing_of(history)->bitmap; i++) insert_at_random(history);
    cr_assert_null(packing_of(history)->bitmap);
    history_check(history);
    for (unsigned i = 0; i < 4000 && !packing_of(history)->bitmap; i++) history_step(history, 0.3);
    for (unsigned step = 0; step < 4; step++, history_step(history, 0.3))
        check_node_sets(history, &patterns.items[0].shape);
    tracker_free(history->tracker);
}

Test(stored, node_sets_keep_to_the_bitmap_options) {
    const PatternList patterns = patterns_of("house", false);
    for (unsigned is_off = 0; is_off < 2; is_off++) {
        TrackerOptions options = tracker_defaults();
        options.measures = MS_F3;
        if (is_off)
            options.bitmap = BITMAP_OFF;
        else
            options.bitmap_budget = 1 << 20;
        History *history = history_start(&options, &patterns, 1, 18, 0.4);
        cr_assert_null(packing_of(history)->bitmap);
        history_check(history);
        tracker_free(history->tracker);
    }
}

Test(stored, triangles_give_up_their_hints_as_the_network_grows) {
    const PatternList patterns = patterns_of("triangle", false);
    TrackerOptions options = tracker_defaults();
    options.measures = MS_F2;
    options.bitmap = BITMAP_ON;
    options.effort = 1;
    History *history = history_start(&options, &patterns, 1, MATRIX_MAX_NODES, 0.155);
    cr_assert(packing_of(history)->has_hints);
    for (unsigned i = 0; i < 800; i++) insert_at_random(history);
    cr_assert_not(packing_of(history)->has_hints);
    history_check(history);
    tracker_free(history->tracker);
}
