#include "count/count.h"
#include "count/match/traits.h"
#include "support/allocation.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(count);

enum { ALL_MEASURES = MS_F1 | MS_F2 | MS_F3 };

static CountResult count_of(const Snapshot *snapshot, const Pattern *pattern,
                            CountOptions options) {
    CountResult result;
    ms_error error;
    assert_ok(count_pattern(snapshot, pattern, &options, &result, &error));
    return result;
}

static void check_method(const Matrix *matrix, const Pattern *pattern, size_t memory,
                         ms_method method) {
    Snapshot snapshot = snapshot_of_matrix(matrix);
    CountResult result = count_of(&snapshot, pattern,
                                  (CountOptions){ALL_MEASURES, 1, memory, true, .method = method});
    cr_assert(!method || result.method == method);
    cr_assert_eq(result.f1, oracle_count(matrix, pattern));
    oracle_check_packing(matrix, pattern, MS_F2, &result.f2.copies);
    oracle_check_packing(matrix, pattern, MS_F3, &result.f3.copies);
    cr_assert(result.f2.size == copy_list_count(&result.f2.copies) &&
              result.f3.size == copy_list_count(&result.f3.copies));
    cr_assert(result.f2.size <= result.f2.bound && result.f3.size <= result.f3.bound);
    cr_assert(result.f2.bound <= result.f1 &&
              result.f2.bound <= snapshot.edge_count / pattern_edge_count(pattern));
    count_result_free(&result);
    snapshot_free(&snapshot);
}

static void check_against_oracle(const Matrix *matrix, const Pattern *pattern, size_t memory) {
    ms_error error;
    check_method(matrix, pattern, memory, MS_METHOD_DEFAULT);
    check_method(matrix, pattern, memory, MS_METHOD_SEARCH);
    if (check_count_method(pattern, NULL, MS_METHOD_FORMULA, &error))
        check_method(matrix, pattern, memory, MS_METHOD_FORMULA);
}

Test(count, random_patterns_agree_with_brute_force_listed_or_not) {
    for (uint64_t seed = 0; seed < 240; seed++) {
        Random random = random_seeded(seed, 0);
        const bool directed = seed % 2;
        const unsigned size = 3 + (unsigned)random_below(&random, 5);
        const Pattern pattern = pattern_random(&random, size, random_below(&random, 5), directed);
        const Matrix matrix =
            matrix_random(&random, 18 - size, 0.15 + 0.4 * random_fraction(&random), directed);
        check_against_oracle(&matrix, &pattern, seed % 4 < 2 ? 0 : 1);
    }
}

Test(count, named_patterns_and_all_directed_squares_agree_with_brute_force) {
    static const char *const SPECS[] = {
        "wedge",
        "triangle",
        "claw",
        "path4",
        "cycle4",
        "diamond",
        "clique4",
        "paw",
        "star5",
        "cycle5",
        "0>1,1>2,2>3,3>0",
        "0>1,1>2,2>3,0>3",
        "0>1,1>3,0>2,2>3",
        "0>2,0>3,1>2,1>3",
    };
    for (uint64_t seed = 0; seed < 5 * COUNT_OF(SPECS); seed++) {
        Random random = random_seeded(seed, 1);
        const char *spec = SPECS[seed % COUNT_OF(SPECS)];
        const Pattern pattern = pattern_of(spec, strchr(spec, '>'));
        const Matrix matrix = matrix_random(&random, (unsigned)random_below(&random, 20),
                                            random_fraction(&random) * 0.7, pattern.directed);
        check_against_oracle(&matrix, &pattern, 0);
    }
}

/* Sparse enough for short rows, with a dense module for the bit rows. */
static Matrix modular_matrix(Random *random, bool directed) {
    Matrix matrix = matrix_random(random, 150, 0.03, directed);
    for (unsigned i = 0; i < 700; i++) {
        const node_id u = random_below(random, 50) * 3, v = random_below(random, 50) * 3;
        if (u != v) matrix_set(&matrix, u, v, true);
    }
    return matrix;
}

Test(count, every_processor_level_and_share_of_bit_rows_gives_the_same_f1) {
    static const char *const SPECS[] = {"triangle", "diamond", "clique4", "paw", "ffl", "030C"};
    for (size_t i = 0; i < COUNT_OF(SPECS); i++) {
        Random random = random_seeded(i, 2);
        const Pattern pattern = pattern_of(SPECS[i], i >= 4);
        const Matrix matrix = modular_matrix(&random, pattern.directed);
        const uint64_t expected = oracle_count(&matrix, &pattern);
        const PatternTraits traits = traits_of(&pattern);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        Host host;
        ms_error error;
        assert_ok(host_build(&host, &snapshot, &error));
        for (unsigned halves = 0; halves <= 2; halves++) {
            Host view = host;
            view.first_bit_row = host.row_count * halves / 2;
            view.bits += (view.first_bit_row - host.first_bit_row) * host.row_words;
            for (view.cpu = CPU_PORTABLE; view.cpu <= host.cpu; view.cpu++) {
                CountResult result;
                const CountOptions options = {MS_F1, .threads = 1 + halves,
                                              .method = MS_METHOD_SEARCH};
                assert_ok(count_on_host(&view, &traits.pattern, &options, &result, &error));
                cr_assert_eq(result.f1, expected, "%s at level %d", SPECS[i], view.cpu);
            }
        }
        host_free(&host);
        snapshot_free(&snapshot);
    }
}

Test(count, triangles_in_dense_modules_and_at_hubs_are_packed_maximally) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        Random random = random_seeded(seed, 5);
        Matrix matrix = matrix_random(&random, seed % 2 ? 70 : 160, seed % 2 ? 0.85 : 0.02, false);
        for (node_id node = 1; node < matrix.node_count; node++) matrix_set(&matrix, 0, node, true);
        const Pattern triangle = pattern_of("triangle", false);
        check_against_oracle(&matrix, &triangle, 0);
    }
}

Test(count, packings_stay_maximal_where_most_searches_fail_at_two_hubs) {
    static const char *const SPECS[] = {"paw", "cycle5", "0-1,1-2,2-0,0-3,1-4"};
    for (uint64_t seed = 0; seed < COUNT_OF(SPECS); seed++) {
        Random random = random_seeded(seed, 8);
        Matrix matrix = matrix_random(&random, 140, 0.0005, false);
        for (node_id node = 0; node < 2 * 138; node++)
            matrix_set(&matrix, node % 2, 2 + node / 2, true);
        const Pattern pattern = pattern_of(SPECS[seed], false);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        CountResult result = count_of(&snapshot, &pattern, (CountOptions){MS_F2, seed, 1, true});
        cr_assert_gt(result.f2.size, 0);
        oracle_check_packing(&matrix, &pattern, MS_F2, &result.f2.copies);
        count_result_free(&result);
        snapshot_free(&snapshot);
    }
}

/* Node 0 is joined to all the others, which are joined in pairs. */
static Snapshot windmill(uint32_t blades) {
    EdgeList edges = {0};
    for (node_id node = 1; node <= 2 * blades; node++) add_edge(&edges, 0, node);
    for (node_id node = 1; node <= 2 * blades; node += 2) add_edge(&edges, node, node + 1);
    return snapshot_of_edges(2 * blades + 1, &edges, false);
}

Test(count, a_hub_of_twenty_thousand_is_counted_without_visiting_its_copies) {
    const uint64_t spokes = 20000;
    const struct {
        const char *spec;
        uint64_t f1, f2;
    } cases[] = {
        {"triangle", spokes / 2, spokes / 2},
        {"claw", spokes * (spokes - 1) * (spokes - 2) / 6, spokes / 3},
        {"path4", spokes * (spokes - 2), spokes / 2},
        {"paw", spokes / 2 * (spokes - 2), spokes / 3},
        {"cycle4", 0, 0},
    };
    Snapshot snapshot = windmill(spokes / 2);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Pattern pattern = pattern_of(cases[i].spec, false);
        const CountResult result = count_of(&snapshot, &pattern, (CountOptions){ALL_MEASURES});
        cr_assert_eq(result.f1, cases[i].f1, "%s", cases[i].spec);
        cr_assert(result.f2.size <= cases[i].f2 && result.f2.size >= cases[i].f2 * 98 / 100,
                  "%s: %d", cases[i].spec, (int)result.f2.size);
        cr_assert_eq(result.f3.size, cases[i].f1 > 0);
    }
    snapshot_free(&snapshot);
}

Test(count, a_count_past_64_bits_is_an_error_and_the_last_one_before_it_is_exact) {
    const Pattern star = pattern_of("star15", false);
    Snapshot fits = windmill(75), too_large = windmill(76);
    cr_assert_eq(count_of(&fits, &star, (CountOptions){MS_F1}).f1, 17910906207136060650U);
    CountResult result;
    ms_error error;
    assert_fails(count_pattern(&too_large, &star, &(CountOptions){MS_F1}, &result, &error),
                 MS_ERROR_LIMIT, "64 bits");
    cr_assert_eq(count_of(&too_large, &star, (CountOptions){MS_F2}).f2.size, 152 / 14);
    snapshot_free(&fits);
    snapshot_free(&too_large);
}

static void cancel_on_progress(void *context, const char *task, double fraction) {
    (void)task, (void)fraction;
    ms_cancel(context);
}

Test(count, a_count_that_would_take_years_stops_when_cancelled) {
    Random random = random_seeded(1, 6);
    const Matrix matrix = matrix_random(&random, 100, 0.5, false);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    const Pattern pattern = pattern_of("cycle12", false);
    ms_observer observer = {NULL, cancel_on_progress, &observer};
    for (unsigned measure = MS_F1; measure <= MS_F3; measure *= 2) {
        CountResult result;
        ms_error error;
        const CountOptions options = {measure, .observer = &observer};
        assert_fails(count_pattern(&snapshot, &pattern, &options, &result, &error),
                     MS_ERROR_CANCELLED, "cancelled");
    }
    snapshot_free(&snapshot);
}

Test(count, every_failed_allocation_is_an_error) {
    static const char *const SPECS[] = {"triangle", "claw", "cycle4"};
    Random random = random_seeded(1, 7);
    const Matrix matrix = matrix_random(&random, 12, 0.4, false);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    for (size_t i = 0; i < 2 * COUNT_OF(SPECS); i++) {
        const Pattern pattern = pattern_of(SPECS[i / 2], false);
        const CountOptions options = {ALL_MEASURES, .memory_limit = i % 2, .keep_packings = true,
                                      .effort = 1};
        for (long allowed = 0;; allowed++) {
            CountResult result;
            ms_error error;
            fail_allocation_after(allowed);
            const bool done = count_pattern(&snapshot, &pattern, &options, &result, &error);
            cr_assert_eq(done, !allocation_failed());
            if (!done) cr_assert_eq(error.status, MS_ERROR_MEMORY);
            if (!done) continue;
            count_result_free(&result);
            break;
        }
    }
    snapshot_free(&snapshot);
}
