/* The batch count of temporal patterns, against its slow twin. */
#include "support/testing.h"
#include "temporal/instances.h"
#include "temporal/temporal.h"

SUITE(temporal);

Test(temporal, the_instances_from_any_event_on_are_those_of_brute_force) {
    uint64_t by_size[ORDERED_EDGES_MAX + 1] = {0};
    for (uint64_t seed = 0; seed < 32; seed++) {
        Trial trial = random_trial(seed, 70, seed < 12 ? 3 : ORDERED_EDGES_MAX);
        const TemporalTask task = {&trial.query, seed % 3 * 17};
        const size_t total = temporal_count_total(&trial.query);
        uint64_t *counts = allocate(total, sizeof *counts);
        ms_error error;
        assert_ok(count_instances(&trial.log, &task, counts, &error));
        for (size_t i = 0; i < total; i++) {
            uint64_t expected = 0;
            for (size_t last = task.from_event; last < trial.log.events.count; last++)
                expected += instances_ending_at(&trial, i, last, NULL);
            cr_assert_eq(counts[i], expected, "seed %lu, count %zu", seed, i);
            by_size[trial.query.patterns.items[i % trial.query.patterns.count].events.count] +=
                expected;
        }
        free(counts);
        trial_free(&trial);
    }
    for (unsigned size = TEMPORAL_MIN_EVENTS; size <= ORDERED_EDGES_MAX; size++)
        cr_assert_gt(by_size[size], 0, "no instance of %u events was tried", size);
}
