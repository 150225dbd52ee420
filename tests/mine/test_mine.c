#include <math.h>

#include "count/count.h"
#include "mine/mine.h"
#include "mine/pattern_index.h"
#include "mine/random_packings.h"
#include "null/switching.h"
#include "pattern/canonical.h"
#include "support/allocation.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(mine);

static MineResult mined(const Snapshot *snapshot, MineOptions options) {
    MineResult result;
    ms_error error;
    assert_ok(mine_motifs(snapshot, &options, &result, &error));
    return result;
}

static const Motif *motif_like(const MineResult *result, const Pattern *pattern) {
    const Motif *found = NULL;
    for (size_t i = 0; i < result->motifs.count; i++) {
        if (!pattern_isomorphic(&result->motifs.items[i].pattern.shape, pattern)) continue;
        cr_assert_null(found, "a motif is listed twice");
        found = &result->motifs.items[i];
    }
    return found;
}

static Pattern shuffled(Random *random, const Pattern *pattern) {
    NodeMap place = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}};
    random_shuffle(random, place.of, pattern->node_count, 1);
    return pattern_renumbered(pattern, &place);
}

Test(mine, the_index_finds_exactly_the_isomorphic_pattern_and_a_map_onto_it) {
    for (unsigned directed = 0; directed < 2; directed++) {
        Random random = random_seeded(directed, 0);
        PatternIndex index = {0};
        for (unsigned i = 0; i < 200; i++) {
            const Pattern pattern = pattern_random(&random, 6 - 2 * directed, i % 12, directed);
            uint32_t expected = NO_PATTERN;
            for (uint32_t other = 0; other < index.entries.count; other++)
                if (pattern_isomorphic(&pattern, &index.entries.items[other].pattern))
                    expected = other;
            cr_assert_eq(pattern_index_find(&index, &(ColouredPattern){pattern}, NULL), expected);
            if (expected == NO_PATTERN)
                cr_assert(pattern_index_add(&index, &(ColouredPattern){pattern}));
            const Pattern twin = shuffled(&random, &pattern);
            NodeMap place;
            const uint32_t number = pattern_index_find(&index, &(ColouredPattern){twin}, &place);
            const Pattern mapped = pattern_renumbered(&twin, &place);
            cr_assert(pattern_equal(&mapped, &index.entries.items[number].pattern));
        }
        pattern_index_free(&index);
    }
}

Test(mine, the_index_tells_apart_patterns_that_agree_in_both_vectors) {
    const Pattern prism = pattern_of("0-1,1-2,0-2,3-4,4-5,3-5,0-3,1-4,2-5", false);
    const Pattern bipartite = pattern_of("0-3,0-4,0-5,1-3,1-4,1-5,2-3,2-4,2-5", false);
    PatternIndex index = {0};
    cr_assert(pattern_index_add(&index, &(ColouredPattern){prism}));
    cr_assert_eq(pattern_index_find(&index, &(ColouredPattern){bipartite}, NULL), NO_PATTERN);
    cr_assert(pattern_index_add(&index, &(ColouredPattern){bipartite}));
    cr_assert_eq(pattern_index_find(&index, &(ColouredPattern){prism}, NULL), 0);
    cr_assert_eq(pattern_index_find(&index, &(ColouredPattern){bipartite}, NULL), 1);
    pattern_index_free(&index);
}

/* Holds the result against `count` of every pattern of that size, named by mfinder's bit sums. */
static void check_complete(const Snapshot *snapshot, const MineOptions *options,
                           const MineResult *result) {
    const unsigned size = options->node_count;
    PatternIndex seen = {0};
    size_t frequent = 0;
    for (uint32_t arcs = 0; arcs < 1U << size * (size - 1) / (2 - snapshot->directed); arcs++) {
        Pattern pattern = {.node_count = (uint8_t)size, .directed = snapshot->directed};
        for (unsigned u = 0, bit = 0; u < size; u++)
            for (unsigned v = snapshot->directed ? 0 : u; v < size; v++)
                if (u != v && arcs >> bit++ & 1) pattern_add_edge(&pattern, u, v);
        if (!pattern_is_connected(&pattern) ||
            pattern_index_find(&seen, &(ColouredPattern){pattern}, NULL) != NO_PATTERN)
            continue;
        CountResult counted;
        ms_error error;
        const Pattern canonical = pattern_canonical(&pattern, NULL);
        const CountOptions counting = {options->measure, .method = MS_METHOD_SEARCH,
                                       .effort = ROUTINE_EFFORT};
        assert_ok(pattern_index_add(&seen, &(ColouredPattern){pattern}) &&
                  count_pattern(snapshot, &canonical, &counting, &counted, &error));
        const uint64_t expected = counted.f2.size + counted.f3.size;
        const Motif *motif = motif_like(result, &pattern);
        cr_assert_eq(motif ? motif->frequency : 0,
                     expected >= options->min_frequency ? expected : 0);
        frequent += motif != NULL;
    }
    cr_assert(frequent > 1 && frequent == result->motifs.count && frequent < seen.entries.count);
    pattern_index_free(&seen);
}

Test(mine, both_methods_find_what_count_finds_frequent_with_maximal_witnesses) {
    for (unsigned seed = 0; seed < 8; seed++) {
        Random random = random_seeded(seed, 1);
        const bool directed = seed & 1;
        const Matrix matrix = matrix_random(&random, 26, directed ? 0.09 : 0.17, directed);
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        const MineOptions options = {5 - directed, 2, seed & 2 ? MS_F3 : MS_F2,
                                     seed & 4 ? MINE_JOIN : MINE_TREE, .keep_packings = true};
        MineResult result = mined(&snapshot, options);
        cr_assert_not(result.cut_by_beam || result.cut_by_memory || result.cut_by_top);
        check_complete(&snapshot, &options, &result);
        for (size_t i = 0; i < result.motifs.count; i++) {
            const Motif *motif = &result.motifs.items[i];
            cr_assert(motif->maximal && copy_list_count(&motif->copies) == motif->frequency);
            cr_assert(i == 0 || motif->frequency <= motif[-1].frequency);
            oracle_check_packing(&matrix, &motif->pattern.shape, options.measure, &motif->copies);
        }
        mine_result_free(&result);
        snapshot_free(&snapshot);
    }
}

Test(mine, planted_copies_of_an_eight_node_pattern_with_cycles_are_recovered) {
    enum { PLANTED = 12, NODES = 300 };
    const Pattern pattern = pattern_of("0-1,1-2,2-0,2-3,3-4,4-5,5-2,5-6,6-7,7-4", false);
    Random random = random_seeded(1, 2);
    Matrix matrix = matrix_random(&random, NODES, 1.5 / NODES, false);
    node_id nodes[NODES];
    for (node_id node = 0; node < NODES; node++) nodes[node] = node;
    random_shuffle(&random, nodes, NODES, sizeof *nodes);
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned edge_count = pattern_edges(&pattern, edges);
    for (const node_id *image = nodes; image < nodes + 8 * PLANTED; image += 8)
        for (unsigned i = 0; i < edge_count; i++)
            matrix_set(&matrix, image[edges[i].u], image[edges[i].v], true);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    for (MineMethod method = MINE_TREE; method <= MINE_JOIN; method++) {
        MineResult result = mined(&snapshot, (MineOptions){8, PLANTED, .method = method});
        const Motif *motif = motif_like(&result, &pattern);
        cr_assert(motif && motif->frequency == PLANTED);
        mine_result_free(&result);
    }
    snapshot_free(&snapshot);
}

/* In a network of separate paths every child follows from its parent's copies. */
Test(mine, candidates_that_inherit_enough_copies_need_no_search_of_the_network) {
    EdgeList edges = {0};
    for (node_id node = 0; node < 50 * 8; node++)
        if (node % 8 != 7) add_edge(&edges, node, node + 1);
    Snapshot snapshot = snapshot_of_edges(50 * 8, &edges, false);
    for (MineMethod method = MINE_TREE; method <= MINE_JOIN; method++) {
        MineResult result = mined(&snapshot, (MineOptions){8, 50, .method = method});
        cr_assert(result.motifs.count == 1 && result.motifs.items[0].frequency == 50);
        cr_assert(result.inherited_copies >= 150 && result.candidates - result.completed >= 3,
                  "%d inherited, %d of %d completed", (int)result.inherited_copies,
                  (int)result.completed, (int)result.candidates);
        mine_result_free(&result);
    }
    snapshot_free(&snapshot);
}

static Snapshot small_network(void) {
    Random random = random_seeded(1, 3);
    const Matrix matrix = matrix_random(&random, 40, 0.12, false);
    return snapshot_of_matrix(&matrix);
}

Test(mine, top_gives_the_head_of_the_full_result_on_any_number_of_threads) {
    Snapshot snapshot = small_network();
    MineResult all = mined(&snapshot, (MineOptions){6, 3});
    for (unsigned top = 1; top < 20; top += 6) {
        MineResult head = mined(&snapshot, (MineOptions){6, 3, .top = top, .threads = 3});
        cr_assert(head.motifs.count == top && head.candidates < all.candidates);
        for (size_t i = 0; i < top; i++) {
            const Motif *ours = &head.motifs.items[i], *theirs = &all.motifs.items[i];
            cr_assert(pattern_equal(&ours->pattern.shape, &theirs->pattern.shape) &&
                      ours->frequency == theirs->frequency);
        }
        mine_result_free(&head);
    }
    mine_result_free(&all);
    snapshot_free(&snapshot);
}

Test(mine, a_narrow_beam_or_little_memory_is_reported) {
    Snapshot snapshot = small_network();
    MineResult narrow = mined(&snapshot, (MineOptions){7, 3, .beam = 4});
    cr_assert(narrow.cut_by_beam && !narrow.cut_by_memory && narrow.beam == 4);
    MineResult small = mined(&snapshot, (MineOptions){7, 3, .memory_limit = 200000});
    cr_assert(small.cut_by_memory && !small.cut_by_beam && small.beam < 10);
    cr_assert(narrow.motifs.count > 0 && small.motifs.count > 0);
    mine_result_free(&narrow);
    mine_result_free(&small);
    ms_error error;
    assert_fails(mine_motifs(&snapshot, &(MineOptions){7, 3, .memory_limit = 99}, &small, &error),
                 MS_ERROR_LIMIT, "--memory");
    snapshot_free(&snapshot);
}

Test(mine, networks_that_are_themselves_random_score_about_zero) {
    enum { TRIALS = 10 };
    Snapshot start = small_network();
    double sum = 0, scores = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        Random random = random_seeded(trial, 4);
        Snapshot snapshot;
        SwapTally tally = {0};
        Significance significance;
        ms_error error;
        assert_ok(switch_edges(&start, 10, &random, NULL, &snapshot, &tally, &error));
        const MineOptions options = {5, 12};
        MineResult result = mined(&snapshot, options);
        const NullOptions null = {8, SWAPS_PER_EDGE_DEFAULT, trial, 1};
        assert_ok(mine_significance(&snapshot, &options, &result, &null, &significance, &error));
        for (size_t i = 0; i < result.motifs.count; i++)
            if (isfinite(significance.scores[i].z)) sum += significance.scores[i].z, scores++;
        significance_free(&significance);
        mine_result_free(&result);
        snapshot_free(&snapshot);
    }
    cr_assert(scores >= 2 * TRIALS && fabs(sum / scores) < 0.5, "%g over %g", sum, scores);
    snapshot_free(&start);
}

Test(mine, cancelling_and_every_failed_allocation_are_errors) {
    Random random = random_seeded(1, 5);
    const Matrix matrix = matrix_random(&random, 8, 0.5, false);
    Snapshot snapshot = snapshot_of_matrix(&matrix);
    MineResult result;
    ms_error error;

    const ms_observer observer = {.cancelled = 1};
    assert_fails(mine_motifs(&snapshot, &(MineOptions){4, .observer = &observer}, &result, &error),
                 MS_ERROR_CANCELLED, "cancelled");
    for (MineMethod method = MINE_TREE; method <= MINE_JOIN; method++) {
        const MineOptions options = {4, 2, .method = method, .keep_packings = true};
        for (long allowed = 0;; allowed++) {
            fail_allocation_after(allowed);
            const bool done = mine_motifs(&snapshot, &options, &result, &error);
            cr_assert_eq(done, !allocation_failed());
            if (done) break;
            cr_assert_eq(error.status, MS_ERROR_MEMORY);
        }
        cr_assert_gt(result.motifs.count, 0);
        mine_result_free(&result);
    }
    snapshot_free(&snapshot);
}
