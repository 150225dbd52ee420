#include "count/match/copies.h"
#include "count/packings/branching.h"
#include "count/packings/components.h"
#include "count/packings/overlap_degree.h"
#include "count/packings/pack.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(static_packings);

/* Each copy as a set of elements, for a network of at most 64 edges. */
typedef ARRAY(uint64_t) ElementSets;

static ElementSets list_element_sets(const Snapshot *snapshot, const Pattern *pattern,
                                     ms_measure measure) {
    const PatternTraits traits = traits_of(pattern);
    Host host;
    CopyList copies = {0};
    ElementSets sets = {0};
    ms_error error;
    ListOutcome listed;
    assert_ok(host_build(&host, snapshot, &error) &&
              list_copies(&host, &traits, (ListLimits){UINT64_MAX, UINT64_MAX}, NULL, &copies,
                          &listed, &error));
    cr_assert(listed.complete && host.edge_count <= 64 &&
              array_resize(&sets, copy_list_count(&copies)));
    for (size_t copy = 0; copy < sets.count; copy++) {
        const node_id *image = copy_list_at(&copies, copy);
        for (unsigned i = 0; i < elements_per_copy(&traits, measure); i++)
            sets.items[copy] |= 1ULL
                                << (measure == MS_F3 ? image[i]
                                                     : host_edge(&host, image[traits.edges[i].u],
                                                                 image[traits.edges[i].v]));
    }
    copy_list_free(&copies);
    host_free(&host);
    return sets;
}

static uint64_t largest_packing(const ElementSets *sets, size_t from, uint64_t used) {
    uint64_t best = 0;
    for (size_t i = from; i < sets->count; i++) {
        if (sets->items[i] & used) continue;
        const uint64_t size = 1 + largest_packing(sets, i + 1, used | sets->items[i]);
        best = LARGER(best, size);
    }
    return best;
}

typedef struct {
    uint64_t seed, optimum;
    ms_measure measure;
    Pattern pattern;
    Matrix matrix;
    Snapshot snapshot;
} Instance;

/* Random networks and patterns with few enough copies to try every packing. The seed's two lowest
 * bits choose the measure and the direction. */
static void for_each_instance(void (*check)(const Instance *)) {
    uint64_t packed = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = random_seeded(seed, 3);
        const bool directed = seed & 2;
        Instance instance = {seed, .measure = seed & 1 ? MS_F2 : MS_F3};
        instance.pattern = pattern_random(&random, 3 + random_below(&random, 3),
                                          random_below(&random, 5), directed);
        instance.matrix =
            matrix_random(&random, 10 + random_below(&random, 3), directed ? 0.22 : 0.3, directed);
        instance.snapshot = snapshot_of_matrix(&instance.matrix);
        ElementSets sets =
            list_element_sets(&instance.snapshot, &instance.pattern, instance.measure);
        cr_assert_eq(sets.count, oracle_count(&instance.matrix, &instance.pattern));
        if (sets.count > 0 && sets.count <= (instance.measure == MS_F2 ? 60 : 200)) {
            packed += instance.optimum = largest_packing(&sets, 0, 0);
            check(&instance);
        }
        array_free(&sets);
        snapshot_free(&instance.snapshot);
    }
    cr_assert_gt(packed, 500);
}

static void check_counts(const Instance *instance) {
    static const CountOptions WAYS[] = {{.effort = 0},
                                        {.effort = 1},
                                        {.effort = 1, .memory_limit = 1},
                                        {.effort = 3, .method = MS_METHOD_SEARCH},
                                        {.prove = true}};
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        CountOptions options = WAYS[way];
        options.measures = instance->measure;
        options.seed = instance->seed;
        options.keep_packings = true;
        CountResult result;
        ms_error error;
        assert_ok(
            count_pattern(&instance->snapshot, &instance->pattern, &options, &result, &error));
        const StaticPacking *packing = instance->measure == MS_F2 ? &result.f2 : &result.f3;
        oracle_check_packing(&instance->matrix, &instance->pattern, instance->measure,
                             &packing->copies);
        cr_assert_eq(packing->size, copy_list_count(&packing->copies));
        const bool must_meet = options.prove || options.effort == 3;
        cr_assert(packing->size <= instance->optimum && instance->optimum <= packing->bound &&
                      (!must_meet || packing->size == packing->bound),
                  "seed %d, way %zu", (int)instance->seed, way);
        count_result_free(&result);
    }
}

Test(static_packings, the_optimum_lies_between_packing_and_bound_and_small_ones_are_proved) {
    for_each_instance(check_counts);
}

/* In a whole count the greedy has mostly found the optimum already, which would hide a search that
 * wrongly gives up. */
static void check_from_nothing(const Instance *instance) {
    Host host = host_of_matrix(&instance->matrix);
    ms_error error;
    ListOutcome listed;
    Packer *packer = packer_new(&host, instance->measure, NULL, &error);
    assert_ok(packer && packer_start(packer, &instance->pattern, &error) &&
              list_copies(&host, &packer->matcher.traits, (ListLimits){UINT64_MAX, UINT64_MAX},
                          NULL, &packer->listed, &listed, &error));
    for (uint64_t steps = 1; steps < 1 << 20; steps *= 8) {
        uint64_t bound = UINT64_MAX;
        CopyList copies = {0};
        packer_clear(packer);
        assert_ok(solve_components(packer, &packer->listed, (ComponentLimits){steps, 30, steps},
                                   &bound, &error) &&
                  export_copies(&host, &packer->copies, &copies, &error));
        oracle_check_packing(&instance->matrix, &instance->pattern, instance->measure, &copies);
        cr_assert_geq(bound, instance->optimum, "seed %d", (int)instance->seed);
        copy_list_free(&copies);
    }
    SetSystem system;
    Relaxation relaxation;
    cr_assert(set_system_init(&system, packer, &packer->listed) &&
              relaxation_init(&relaxation, &system));
    const CopySpan all = {system.order, system.copy_count};
    cr_assert(branch_and_bound(&relaxation, all, UINT64_MAX));
    cr_assert_eq(set_system_count_packed(&system, all), instance->optimum, "seed %d",
                 (int)instance->seed);
    relaxation_free(&relaxation);
    set_system_free(&system);
    packer_free(packer);
    host_free(&host);
}

Test(static_packings, searches_from_an_empty_packing_are_sound_wherever_their_steps_end) {
    for_each_instance(check_from_nothing);
}

Test(static_packings, edges_in_no_copy_do_not_count_towards_the_bound_of_unlisted_copies) {
    /* A diamond that shares a node with a complete bipartite network, which has no triangle. */
    Matrix matrix = {.node_count = 15};
    for (node_id pair = 0; pair < 36; pair++) matrix_set(&matrix, pair / 6, 6 + pair % 6, true);
    static const Edge DIAMOND[] = {{11, 12}, {11, 13}, {12, 13}, {12, 14}, {13, 14}};
    for (size_t i = 0; i < COUNT_OF(DIAMOND); i++)
        matrix_set(&matrix, DIAMOND[i].u, DIAMOND[i].v, true);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    const Pattern diamond = pattern_of("diamond", false);
    for (unsigned effort = 0; effort < 2; effort++) {
        const CountOptions options = {MS_F2, .memory_limit = 1, .effort = effort};
        CountResult result;
        ms_error error;
        assert_ok(count_pattern(&snapshot, &diamond, &options, &result, &error));
        cr_assert_eq(result.f2.bound == 1, effort > 0);
    }
    snapshot_free(&snapshot);
}

Test(static_packings, overlap_degrees_of_stars_are_those_of_the_overlap_graph) {
    Random random = random_seeded(1, 4);
    const Matrix matrix = matrix_random(&random, 12, 0.45, false);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    Host host;
    Residual residual;
    ms_error error;
    assert_ok(host_build(&host, &snapshot, &error) && residual_init(&residual, &host, &error));
    residual_reset(&residual);
    for (unsigned claw = 0; claw < 2; claw++) {
        const Pattern pattern = pattern_of(claw ? "claw" : "wedge", false);
        const PatternTraits traits = traits_of(&pattern);
        ElementSets sets = list_element_sets(&snapshot, &pattern, MS_F2);
        CopyList copies = {0};
        ListOutcome listed;
        assert_ok(list_copies(&host, &traits, (ListLimits){UINT64_MAX, UINT64_MAX}, NULL, &copies,
                              &listed, &error));
        cr_assert_gt(sets.count, 50);
        for (size_t i = 0; i < sets.count; i++) {
            double overlaps = 0;
            for (size_t j = 0; j < sets.count; j++)
                overlaps += j != i && sets.items[i] & sets.items[j];
            cr_assert_float_eq(basic_overlap_degree(&residual, &traits, copy_list_at(&copies, i)),
                               overlaps, 1e-6);
        }
        copy_list_free(&copies);
        array_free(&sets);
    }
    residual_free(&residual);
    host_free(&host);
    snapshot_free(&snapshot);
}
