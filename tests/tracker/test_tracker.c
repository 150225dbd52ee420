#include "support/allocation.h"
#include "support/scratch.h"
#include "support/snapshots.h"
#include "support/testing.h"
#include "tracker/history.h"
#include "tracker/image.h"

SUITE(tracker);

static bool insert(Tracker *tracker, const char *u, const char *v, ms_error *error) {
    EditOutcome outcome;
    return tracker_apply(tracker, &(Edit){MS_INSERT, text_of(u), text_of(v)}, &outcome, error);
}

Test(tracker, a_restored_tracker_has_the_same_counts_and_goes_on) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        const bool directed = seed % 2;
        const PatternList patterns =
            patterns_of(directed ? "ffl bifan" : "wedge triangle claw path4 paw", directed);
        TrackerOptions options = all_measures(directed);
        options.bitmap = (BitmapMode)(seed % 3);
        History *history = history_start(&options, &patterns, seed, 12, 0.35);
        for (unsigned step = 0; step < 200; step++) history_step(history, 0.35);
        Tracker *before = history->tracker;
        TrackerImage image;
        ms_error error;
        assert_ok(tracker_save(before, &(Window){0}, &image, &error));
        assert_ok(history->tracker =
                      tracker_restore(&options, &patterns, &image, &(Window){0}, &error));
        cr_assert_arr_eq(tracker_values(before), tracker_values(history->tracker),
                         tracker_quantity_count(before) * sizeof(uint64_t));
        for (unsigned step = 0; step < 50; step++) history_step(history, 0.35);
        history_check(history);
        tracker_free(before);
        tracker_free(history->tracker);
    }
}

Test(tracker, a_stored_packing_that_does_not_fit_is_refused) {
    const PatternList patterns = patterns_of("claw triangle", false);
    const TrackerOptions options = all_measures(false);
    const History *history = history_start(&options, &patterns, 1, 12, 0.8);
    for (unsigned damage = 0; damage < 8; damage++) {
        TrackerImage image;
        ms_error error;
        assert_ok(tracker_save(history->tracker, &(Window){0}, &image, &error));
        const CopyList *copies = &image.packings.items[damage / 2];
        if (damage % 2)
            copies->nodes.items[1] = 12;
        else
            memcpy(copy_list_at(copies, 1), copy_list_at(copies, 0),
                   copies->width * sizeof(node_id));
        assert_fails(tracker_restore(&options, &patterns, &image, &(Window){0}, &error),
                     MS_ERROR_INPUT, "packing");
    }
    tracker_free(history->tracker);
}

Test(tracker, the_copies_through_an_edge_are_those_that_its_deletion_takes) {
    const PatternList patterns = patterns_of("paw", false);
    for (BitmapMode mode = BITMAP_ON; mode <= BITMAP_OFF; mode++) {
        TrackerOptions options = all_measures(false);
        options.bitmap = mode;
        History *history = history_start(&options, &patterns, 1, 9, 0.7);
        history_edit(history, MS_INSERT, 0, 1);
        CopyList all = {0}, few = {0};
        ms_error error;
        assert_ok(tracker_list_copies(history->tracker, 0, text_of("1"), text_of("0"), 999, &all,
                                      &error));
        assert_ok(
            tracker_list_copies(history->tracker, 0, text_of("0"), text_of("1"), 2, &few, &error));
        const uint64_t before = tracker_values(history->tracker)[0];
        history_edit(history, MS_DELETE, 0, 1);
        cr_assert_eq(copy_list_count(&all), before - tracker_values(history->tracker)[0]);
        cr_assert_eq(copy_list_count(&few), 2);
        copy_list_free(&all);
        copy_list_free(&few);
        tracker_free(history->tracker);
    }
}

static void assert_star_stops(TrackerOptions options, const char *pattern, const char *cause) {
    const PatternList patterns = patterns_of(pattern, options.directed);
    ms_error error;
    Tracker *tracker = tracker_new(&options, &patterns, NULL, &error);
    bool done = true;
    for (unsigned leaf = 0; done && leaf < 200; leaf++)
        done = insert(tracker, "hub", formatted("%u", leaf), &error);
    assert_fails(done, MS_ERROR_LIMIT, cause);
    tracker_free(tracker);
}

Test(tracker, a_count_past_64_bits_or_a_forced_bitmap_past_its_budget_is_an_error) {
    TrackerOptions options = all_measures(false);
    assert_star_stops(options, "star15", "64 bits");
    assert_star_stops(all_measures(true), "0>1,0>2,0>3,0>4,0>5,0>6,0>7,0>8,0>9,0>a,0>b,0>c,0>d,0>e",
                      "64 bits");
    options.bitmap = BITMAP_ON;
    options.bitmap_budget = 1 << 20;
    assert_star_stops(options, "claw", "--bitmap auto");
}

static bool whole_life(const TrackerOptions *options, const PatternList *patterns,
                       ms_error *error) {
    static const char *const names[] = {"a", "b", "c", "d", "a rather long name", "e"};
    Tracker *tracker = tracker_new(options, patterns, NULL, error);
    Window window = {{5}}, restored = window;
    bool done = tracker && window_advance(&window, (Instant){0});
    for (unsigned i = 0; done && i < 60; i++) {
        const Edit edit = {MS_TOGGLE, text_of(names[i % 6]), text_of(names[i * i / 5 % 6])};
        EditOutcome outcome;
        done = window_apply(&window, tracker, &edit, &outcome, error);
    }
    TrackerImage image;
    done = done && tracker_save(tracker, &window, &image, error);
    tracker_free(tracker);
    tracker = done ? tracker_restore(options, patterns, &image, &restored, error) : NULL;
    done = tracker != NULL;
    window_free(&window);
    window_free(&restored);
    tracker_free(tracker);
    return done;
}

Test(tracker, every_failed_allocation_is_reported_and_leaks_nothing) {
    const PatternList patterns = patterns_of("wedge triangle path4", false);
    for (BitmapMode mode = BITMAP_ON; mode <= BITMAP_OFF; mode++) {
        TrackerOptions options = all_measures(false);
        options.census_size = 3;
        options.bitmap = mode;
        long allocations = 0;
        for (bool failed = true; failed; allocations++) {
            ms_error error = {0};
            fail_allocation_after(allocations);
            const bool done = whole_life(&options, &patterns, &error);
            failed = allocation_failed();
            cr_assert_eq(done, !failed, "allocation %ld", allocations);
            cr_assert(done || error.status == MS_ERROR_MEMORY, "%s", error.message);
        }
        cr_assert_gt(allocations, 50);
    }
}
