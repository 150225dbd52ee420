#include "census/brute.h"
#include "census/order.h"
#include "null/switching.h"
#include "support/allocation.h"
#include "support/testing.h"

SUITE(census);

static Census census_of(const Snapshot *snapshot, CensusOptions options) {
    Census census;
    ms_error error;
    assert_ok(census_take(snapshot, &options, &census, &error));
    census_put_in_order(&census);
    return census;
}

static bool same_rows(const Census *a, const Census *b) {
    return a->count == b->count &&
           (!a->count || memcmp(a->items, b->items, a->count * sizeof *a->items) == 0);
}

static Snapshot star_of(uint32_t leaves) {
    EdgeList edges = {0};
    for (node_id leaf = 1; leaf <= leaves; leaf++)
        if (!array_push(&edges, (Edge){0, leaf})) abort();
    Snapshot star;
    ms_error error;
    assert_ok(snapshot_build(&star, leaves + 1, &edges, false, &error));
    array_free(&edges);
    return star;
}

Test(census, both_methods_match_brute_force_at_every_size) {
    size_t classes = 0;
    for (unsigned seed = 0; seed < 13 * 8; seed++) {
        Random random = random_seeded(seed, 0);
        const unsigned size = 3 + seed % 13, nodes = size < 5 ? 11 : size < 8 ? 10 : size + 2;
        const double density = 0.15 + 0.5 * random_fraction(&random);
        const Matrix matrix =
            (seed % 3 ? matrix_with_twins : matrix_random)(&random, nodes, density, seed % 2);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        const unsigned threads = 1 + seed / 2 % 2;
        Census brute = brute_census(&matrix, size, NO_NODE);
        Census fast = census_of(&snapshot, (CensusOptions){size, CENSUS_QUATEXELERO, threads});
        Census kavosh = census_of(&snapshot, (CensusOptions){size, CENSUS_KAVOSH, threads});
        bool exact = fast.count == brute.count && same_rows(&fast, &kavosh);
        for (const CensusClass *row = fast.items; exact && row != fast.items + fast.count; row++)
            exact = row->count == brute_count(&brute, &row->shape) &&
                    (row == fast.items || row[-1].count >= row->count);
        cr_assert(exact, "seed %u", seed);
        classes += fast.count;
        array_free(&brute);
        array_free(&fast);
        array_free(&kavosh);
        snapshot_free(&snapshot);
    }
    cr_assert_gt(classes, 2000);
}

Test(census, decomposition_gives_the_rows_of_the_enumeration) {
    for (unsigned seed = 0; seed < 48; seed++) {
        Random random = random_seeded(seed, 3);
        const Matrix matrix =
            matrix_with_twins(&random, 3 + seed, 0.7 * random_fraction(&random), false);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        const unsigned size = 4 + seed % 2;
        Census decomposed = census_of(&snapshot, (CensusOptions){size, CENSUS_AUTO, 1 + seed % 3});
        Census enumerated = census_of(&snapshot, (CensusOptions){size, CENSUS_QUATEXELERO});
        cr_assert(same_rows(&decomposed, &enumerated), "seed %u", seed);
        array_free(&decomposed);
        array_free(&enumerated);
        snapshot_free(&snapshot);
    }
}

static void record_progress(void *context, const char *task, double fraction) {
    (void)task;
    double *latest = context;
    latest[1] += fraction < latest[0];
    latest[2] += fraction > 0 && fraction < 1;
    latest[0] = fraction;
}

Test(census, slicing_a_hub_changes_nothing_and_progress_only_rises) {
    for (unsigned size = 3; size <= 9; size++) {
        Random random = random_seeded(size, 1);
        const unsigned nodes = size < 6 ? 30 : 15;
        Matrix matrix = matrix_with_twins(&random, nodes, 2.0 / nodes, size % 2);
        for (node_id leaf = 0; leaf < nodes - 3; leaf++) matrix_set(&matrix, nodes - 1, leaf, true);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        Census whole = census_of(&snapshot, (CensusOptions){size});
        for (CensusMethod method = CENSUS_QUATEXELERO; method <= CENSUS_KAVOSH; method++) {
            double progress[3] = {0};
            const ms_observer observer = {.progress = record_progress, .context = progress};
            Census sliced =
                census_of(&snapshot, (CensusOptions){size, method, 5, .observer = &observer});
            cr_assert(whole.count && same_rows(&whole, &sliced), "size %u", size);
            cr_assert(progress[0] == 1 && progress[1] == 0 && progress[2] > 10);
            array_free(&sliced);
        }
        array_free(&whole);
        snapshot_free(&snapshot);
    }
}

Test(census, a_full_cache_costs_only_time_and_a_full_class_table_is_an_error) {
    Random random = random_seeded(2, 0);
    const Matrix matrix = matrix_random(&random, 30, 0.2, false);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    Census roomy = census_of(&snapshot, (CensusOptions){6}), tight;
    for (unsigned threads = 1; threads <= 8; threads *= 8) {
        tight = census_of(&snapshot, (CensusOptions){6, .threads = threads, .memory_limit = 20000});
        cr_assert(roomy.count > 50 && same_rows(&roomy, &tight));
        array_free(&tight);
    }
    ms_error error;
    for (CensusMethod method = 0; method <= CENSUS_KAVOSH; method++)
        assert_fails(census_take(&snapshot, &(CensusOptions){6, method, 2, 4000}, &tight, &error),
                     MS_ERROR_LIMIT, "raise --memory");
    array_free(&roomy);
    snapshot_free(&snapshot);
}

Test(census, more_stems_than_a_key_can_number_and_over_64_bins) {
    Random random = random_seeded(3, 0);
    const Matrix matrix = matrix_random(&random, 19, 0.45, true);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    Census fast = census_of(&snapshot, (CensusOptions){15});
    Census kavosh = census_of(&snapshot, (CensusOptions){15, CENSUS_KAVOSH});
    cr_assert(fast.count > 3000 && same_rows(&fast, &kavosh));
    array_free(&fast);
    array_free(&kavosh);
    snapshot_free(&snapshot);
}

Test(census, a_count_is_exact_up_to_64_bits_and_an_error_past_them) {
    Snapshot star = star_of(18000);
    Census census = census_of(&star, (CensusOptions){6});
    cr_assert(census.count == 1 && census.items[0].count == 15737653700865003600U);
    array_free(&census);
    ms_error error;
    for (unsigned size = 7; size <= 15; size += 4)
        assert_fails(census_take(&star, &(CensusOptions){size}, &census, &error), MS_ERROR_LIMIT,
                     "64 bits");
    snapshot_free(&star);
}

Test(census, decomposition_ends_at_64_bits_as_the_enumeration_does) {
    Snapshot largest = star_of(145056), too_large = star_of(145057);
    for (CensusMethod method = CENSUS_AUTO; method <= CENSUS_QUATEXELERO; method++) {
        Census census = census_of(&largest, (CensusOptions){5, method});
        cr_assert(census.count == 1 && census.items[0].count == 18446483332847246040U);
        array_free(&census);
        ms_error error;
        assert_fails(census_take(&too_large, &(CensusOptions){5, method}, &census, &error),
                     MS_ERROR_LIMIT, "5 nodes in the network than 64 bits");
    }
    snapshot_free(&largest);
    snapshot_free(&too_large);
}

Test(census, a_class_is_found_under_any_numbering) {
    Snapshot star = star_of(5);
    Census census = census_of(&star, (CensusOptions){4});
    const Pattern claw = pattern_of("0-2,1-2,3-2", false), path = pattern_of("path4", false);
    cr_assert_eq(census_find(&census, &claw)->count, 10);
    cr_assert_null(census_find(&census, &path));
    array_free(&census);
    snapshot_free(&star);
}

Test(census, can_be_cancelled) {
    Snapshot star = star_of(50);

    const CensusOptions options = {4, .observer = &(ms_observer){.cancelled = 1}};
    Census census;
    ms_error error;
    assert_fails(census_take(&star, &options, &census, &error), MS_ERROR_CANCELLED, "cancelled");
    snapshot_free(&star);
}

typedef struct {
    const Census *real;
    unsigned size;
} Wanted;

static bool count_by_brute_force(void *context, const Snapshot *network, unsigned worker,
                                 uint64_t *counts, ms_error *error) {
    (void)worker, (void)error;
    const Wanted *wanted = context;
    const EdgeList edges = {network->edges, network->edge_count};
    const Matrix matrix = matrix_of_edges(network->node_count, &edges, network->directed);
    Census brute = brute_census(&matrix, wanted->size, NO_NODE);
    for (size_t row = 0; row < wanted->real->count; row++)
        counts[row] = brute_count(&brute, &wanted->real->items[row].shape);
    array_free(&brute);
    return true;
}

Test(census, the_cache_shared_by_random_networks_gives_each_its_own_counts) {
    for (unsigned seed = 0; seed < 16; seed++) {
        Random random = random_seeded(seed, 2);
        const Matrix matrix = matrix_with_twins(&random, 12, 0.3, seed % 2);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        CensusOptions options = {4 + seed / 4 % 2, seed >= 8   ? CENSUS_AUTO
                                                   : seed == 3 ? CENSUS_KAVOSH
                                                               : CENSUS_QUATEXELERO};
        Census census = census_of(&snapshot, options);
        if (seed % 3 == 0) options.memory_limit = 512 * census.count;
        NullOptions null_options = {6, SWAPS_PER_EDGE_DEFAULT, seed, 2, .keep_counts = true};
        Significance fast, slow;
        ms_error error;
        assert_ok(census_significance(&snapshot, &options, &census, &null_options, &fast, &error));
        uint64_t *observed = allocate(census.count, sizeof *observed);
        const Frequencies frequencies = {observed, census.count, count_by_brute_force,
                                         &(Wanted){&census, options.size}};
        null_options.threads = 1;
        assert_ok(significance_measure(&snapshot, &frequencies, &null_options, &slow, &error));
        cr_assert(memcmp(fast.counts, slow.counts, 6 * census.count * sizeof(uint64_t)) == 0);
        free(observed);
        significance_free(&fast);
        significance_free(&slow);
        array_free(&census);
        snapshot_free(&snapshot);
    }
}

Test(census, any_failed_allocation_is_an_error) {
    Random random = random_seeded(4, 0);
    const Matrix matrix = matrix_random(&random, 9, 0.4, true);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    const NullOptions null_options = {2, 1, 1, 1, .keep_counts = true};
    for (CensusMethod method = 0; method <= CENSUS_KAVOSH; method++) {
        const CensusOptions options = {6, method};
        for (long allowed = 0, failed = true; failed; allowed++) {
            Census census;
            Significance significance = {0};
            ms_error error;
            fail_allocation_after(allowed);
            const bool done = census_take(&snapshot, &options, &census, &error) &&
                              census_significance(&snapshot, &options, &census, &null_options,
                                                  &significance, &error);
            failed = allocation_failed();
            cr_assert(done ? !failed && allowed > 20 : failed && error.status == MS_ERROR_MEMORY);
            significance_free(&significance);
            array_free(&census);
        }
    }
    snapshot_free(&snapshot);
}
