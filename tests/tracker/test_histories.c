#include <stdio.h>

#include "support/testing.h"
#include "tracker/history.h"

SUITE(histories);

static void replay(const TrackerOptions *options, const PatternList *patterns, uint64_t seed,
                   unsigned nodes, double density, unsigned edits) {
    History *history = history_start(options, patterns, seed, nodes, density);
    history_check(history);
    for (unsigned i = 0; i < edits; i++) {
        history_step(history, density);
        history_check(history);
    }
    tracker_free(history->tracker);
}

/* Goes through every bitmap mode, CPU level and kind of effort as the seed counts up. */
static TrackerOptions options_for(uint64_t seed, bool directed) {
    static const unsigned efforts[] = {0, EFFORT_DEFAULT, 1, 6};
    TrackerOptions options = all_measures(directed);
    options.seed = seed;
    options.bitmap = (BitmapMode)(seed % 3);
    options.effort = efforts[seed % 4];
    options.cpu = (CpuLevel)(seed / 3 % (cpu_detect() + 1));
    return options;
}

Test(histories, basic_patterns_are_exact_and_maximal_after_every_edit) {
    const PatternList patterns = patterns_of("wedge triangle claw path4 star5 b-a,c-d,a-d", false);
    for (uint64_t seed = 0; seed < 12; seed++) {
        const TrackerOptions options = options_for(seed, false);
        replay(&options, &patterns, seed, 8 + (unsigned)seed % 5 * 2, seed % 2 ? 0.2 : 0.4, 250);
    }
}

Test(histories, named_patterns_are_exact_and_maximal_after_every_edit) {
    const PatternList patterns =
        patterns_of("paw diamond cycle4 clique4 cycle5 house path5 clique5 G20 cycle6", false);
    for (uint64_t seed = 0; seed < 12; seed++) {
        const TrackerOptions options = options_for(seed, false);
        replay(&options, &patterns, seed, 8, seed % 2 ? 0.4 : 0.7, 50);
    }
}

Test(histories, directed_patterns_are_exact_and_maximal_after_every_edit) {
    const PatternList patterns = patterns_of("ffl loop3 bifan 021D 021C 111U 201 210 300", true);
    for (uint64_t seed = 0; seed < 12; seed++) {
        const TrackerOptions options = options_for(seed, true);
        replay(&options, &patterns, seed, 9, seed % 2 ? 0.25 : 0.6, 120);
    }
}

Test(histories, random_patterns_are_exact_and_maximal_after_every_edit) {
    for (uint64_t seed = 0; seed < 240; seed++) {
        Random random = random_seeded(seed, 1);
        const bool directed = random_below(&random, 2);
        const unsigned nodes = 3 + (unsigned)random_below(&random, 4);
        NamedPattern pattern = {
            pattern_random(&random, nodes, (unsigned)random_below(&random, 6), directed)};
        snprintf(pattern.name.string, sizeof pattern.name.string, "seed%u", (unsigned)seed);
        const TrackerOptions options = options_for(seed, directed);
        replay(&options, &(PatternList){&pattern, 1}, seed, 8, 0.5, 20);
    }
}

Test(histories, long_cycles_meet_in_the_middle_exactly) {
    const PatternList patterns = patterns_of("cycle5 cycle6 cycle7 0-1,1-2,2-3,3-4,4-0,0-5", false);
    for (uint64_t seed = 0; seed < 4; seed++) {
        TrackerOptions options = options_for(seed, false);
        options.measures = MS_F1;
        options.bitmap = BITMAP_OFF;
        replay(&options, &patterns, seed, 9, 0.45, 40);
    }
}

Test(histories, the_census_counters_follow_those_of_the_patterns) {
    const PatternList patterns = patterns_of("wedge triangle", false);
    TrackerOptions options = options_for(2, false);
    options.measures = MS_F1;
    options.census_size = 3;
    History *history = history_start(&options, &patterns, 1, 10, 0.5);
    const uint64_t *values = tracker_values(history->tracker);
    cr_assert_eq(tracker_quantity_count(history->tracker), 4);
    for (unsigned step = 0; step < 100; step++, history_step(history, 0.5))
        cr_assert(values[2] == values[0] - 3 * values[1] && values[3] == values[1]);
    tracker_free(history->tracker);
}

Test(histories, packings_need_no_f1) {
    const PatternList patterns = patterns_of("wedge triangle path4 cycle4", false);
    for (uint64_t seed = 0; seed < 9; seed++) {
        TrackerOptions options = options_for(seed, false);
        options.measures = (unsigned)(seed / 3 + 1) * MS_F2;
        replay(&options, &patterns, seed, 10, 0.3, 100);
    }
}

Test(histories, a_bitmap_is_taken_up_again_once_its_copies_are_few) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        const PatternList patterns = patterns_of(seed % 2 ? "bifan" : "cycle4", seed % 2);
        TrackerOptions options = all_measures(seed % 2);
        options.bitmap_budget = 16000;
        History *history = history_start(&options, &patterns, seed, 11, 0.9);
        cr_assert_null(tracker_bitmap(history->tracker, 0));
        for (unsigned i = 0; i < 4000 && !tracker_bitmap(history->tracker, 0); i++)
            history_step(history, 0.4);
        for (unsigned i = 0; i < 60; i++) {
            cr_assert(tracker_stores_copies(history->tracker, 0));
            cr_assert_eq(tracker_bitmap(history->tracker, 0)->copy_count,
                         tracker_values(history->tracker)[0]);
            history_check(history);
            history_step(history, 0.4);
        }
        tracker_free(history->tracker);
    }
}

Test(histories, a_bitmap_that_outgrows_its_budget_is_dropped_mid_stream) {
    const PatternList patterns = patterns_of("triangle cycle4", false);
    for (uint64_t seed = 0; seed < 12; seed++) {
        TrackerOptions options = all_measures(false);
        options.bitmap_budget = 150 * seed;
        History *history = history_start(&options, &patterns, seed, 10, 0.1);
        for (unsigned i = 0; i < 150; i++) {
            history_step(history, 0.9);
            history_check(history);
        }
        cr_assert_gt(tracker_values(history->tracker)[0] * 36, options.bitmap_budget);
        tracker_free(history->tracker);
    }
}
