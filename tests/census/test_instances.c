#include "census/brute.h"
#include "census/instances.h"
#include "support/allocation.h"
#include "support/testing.h"

SUITE(census_instances);

enum { NODES = 11 };

Test(census_instances, counts_by_node_are_the_same_by_decomposition) {
    for (unsigned seed = 0; seed < 24; seed++) {
        Random random = random_seeded(seed, 3);
        const unsigned nodes = 3 + 3 * seed;
        const Matrix matrix =
            matrix_with_twins(&random, nodes, 0.6 * random_fraction(&random), false);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        const CensusOptions options = {4, CENSUS_AUTO, 1 + seed % 3},
                            slowly = {4, CENSUS_QUATEXELERO};
        Census census;
        uint64_t *decomposed, *enumerated;
        ms_error error;
        assert_ok(census_take(&snapshot, &options, &census, &error) &&
                  census_per_node(&snapshot, &options, &census, &decomposed, &error) &&
                  census_per_node(&snapshot, &slowly, &census, &enumerated, &error));
        cr_assert(memcmp(decomposed, enumerated, nodes * census.count * sizeof *decomposed) == 0,
                  "seed %u", seed);
        free(decomposed);
        free(enumerated);
        array_free(&census);
        snapshot_free(&snapshot);
    }
}

Test(census_instances, counts_by_node_match_brute_force) {
    for (unsigned seed = 0; seed < 20; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = matrix_with_twins(&random, NODES, 0.35, seed % 2);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        CensusOptions options = {3 + seed % 7, .threads = 1 + seed % 3};
        Census census;
        uint64_t *counts;
        ms_error error;
        assert_ok(census_take(&snapshot, &options, &census, &error));
        if (seed % 4 == 0) options.memory_limit = 300 * census.count;
        assert_ok(census_per_node(&snapshot, &options, &census, &counts, &error));
        for (node_id node = 0; node < NODES; node++) {
            Census brute = brute_census(&matrix, options.size, node);
            bool exact = true;
            for (size_t row = 0; row < census.count; row++)
                exact &= counts[node * census.count + row] ==
                         brute_count(&brute, &census.items[row].shape);
            cr_assert(exact, "seed %u, node %u", seed, node);
            array_free(&brute);
        }
        free(counts);
        array_free(&census);
        snapshot_free(&snapshot);
    }
}

typedef struct {
    const Matrix *matrix;
    Pattern pattern;
    bool seen[1 << NODES], sound;
    uint64_t count;
} Listed;

static bool check_instance(void *context, const node_id *nodes, ms_error *error) {
    (void)error;
    Listed *listed = context;
    const Pattern induced = induced_by(listed->matrix, nodes, listed->pattern.node_count);
    unsigned set = 0;
    for (unsigned i = 0; i < induced.node_count; i++) set |= 1U << nodes[i];
    listed->sound &= pattern_equal(&induced, &listed->pattern) && !listed->seen[set];
    listed->seen[set] = true;
    listed->count++;
    return true;
}

Test(census_instances, a_list_holds_each_instance_once_in_the_numbering_asked_for) {
    for (unsigned seed = 0; seed < 20; seed++) {
        Random random = random_seeded(seed, 1);
        const Matrix matrix = matrix_with_twins(&random, NODES, 0.35, seed % 2);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        Census brute = brute_census(&matrix, 3 + seed % 5, NO_NODE);
        const CensusOptions options = {.memory_limit = seed % 3 * 2000};
        for (size_t row = 0; row < SMALLER(brute.count, 8); row++) {
            Listed listed = {&matrix, brute.items[row].shape, .sound = true};
            ms_error error;
            assert_ok(
                census_list(&snapshot, &options, &listed.pattern, check_instance, &listed, &error));
            cr_assert(listed.sound && listed.count == brute.items[row].count, "seed %u", seed);
        }
        array_free(&brute);
        snapshot_free(&snapshot);
    }
}

Test(census_instances, too_little_memory_is_an_error) {
    Random random = random_seeded(1, 2);
    const Matrix matrix = matrix_random(&random, NODES, 0.4, false);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    CensusOptions options = {4};
    Census census;
    uint64_t *counts;
    ms_error error;
    assert_ok(census_take(&snapshot, &options, &census, &error));
    for (options.method = CENSUS_AUTO; options.method <= CENSUS_QUATEXELERO; options.method++) {
        for (long allowed = 0, failed = true; failed; allowed++) {
            fail_allocation_after(allowed);
            const bool done = census_per_node(&snapshot, &options, &census, &counts, &error);
            failed = allocation_failed();
            cr_assert(done ? !failed && allowed > 10 : failed && error.status == MS_ERROR_MEMORY);
            free(counts);
        }
    }
    options.memory_limit = 200 * census.count;
    assert_fails(census_per_node(&snapshot, &options, &census, &counts, &error), MS_ERROR_LIMIT,
                 "raise --memory");
    array_free(&census);
    snapshot_free(&snapshot);
}
