#include "count/joins/chain.h"
#include "count/joins/copy_set.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(joins);

static const ChainLimits UNLIMITED = {UINT64_MAX, SIZE_MAX};
static ms_error error;

static bool same_edges(const Pattern *pattern, const node_id *one, const node_id *other) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned count = pattern_edges(pattern, edges);
    unsigned shared = 0;
    for (const PatternEdge *a = edges; a < edges + count; a++)
        for (const PatternEdge *b = edges; b < edges + count; b++)
            shared += edge_key((Edge){one[a->u], one[a->v]}, pattern->directed) ==
                      edge_key((Edge){other[b->u], other[b->v]}, pattern->directed);
    return shared == count;
}

static size_t check_joined(const Matrix *matrix, const Pattern *pattern) {
    Host host = host_of_matrix(matrix);
    const PatternTraits traits = traits_of(pattern);
    CopyList copies;
    bool complete;
    assert_ok(join_all_copies(&host, pattern, UNLIMITED, NULL, &copies, &complete, &error));
    const size_t count = copy_list_count(&copies);
    cr_assert(complete && count == oracle_count(matrix, pattern));
    for (size_t copy = 0; copy < SMALLER(count, 100); copy++) {
        const node_id *image = copy_list_at(&copies, copy);
        for (unsigned i = 0; i < traits.edge_count; i++)
            cr_assert(matrix->arc[host.original[image[traits.edges[i].u]]]
                                 [host.original[image[traits.edges[i].v]]]);
        for (size_t earlier = 0; earlier < copy; earlier++)
            if (same_edges(pattern, image, copy_list_at(&copies, earlier)))
                cr_assert_fail("a repeat");
    }
    copy_list_free(&copies);
    host_free(&host);
    return count;
}

Test(joins, random_patterns_get_every_copy_once) {
    size_t with_copies = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = random_seeded(seed, 0);
        const bool directed = seed % 2;
        const Pattern pattern = pattern_random(&random, 3 + random_below(&random, 5),
                                               random_below(&random, 9), directed);
        const Matrix matrix =
            matrix_random(&random, 9, 0.3 + 0.4 * random_fraction(&random), directed);
        with_copies += check_joined(&matrix, &pattern) > 0;
    }
    cr_assert_gt(with_copies, 250);
}

Test(joins, patterns_with_many_symmetries_or_mutual_arcs_get_every_copy_once) {
    static const char *const SPECS[] = {"clique6", "star7", "cycle7",
                                        "G20",     "G27",   "300",
                                        "201",     "bifan", "0>1,1>0,1>2,2>1,2>3,3>2,3>0,0>3"};
    for (size_t i = 0; i < COUNT_OF(SPECS); i++) {
        Random random = random_seeded(i, 1);
        const Pattern pattern = pattern_of(SPECS[i], i >= 5);
        const Matrix matrix = matrix_random(&random, 9, 0.85, pattern.directed);
        cr_assert_gt(check_joined(&matrix, &pattern), 0, "%s", SPECS[i]);
    }
}

Test(joins, a_limit_gives_all_the_copies_or_none) {
    Random random = random_seeded(1, 2);
    const Matrix matrix = matrix_random(&random, 30, 0.3, false);
    const Pattern pattern = pattern_of("house", false);
    const uint64_t expected = oracle_count(&matrix, &pattern);
    Host host = host_of_matrix(&matrix);
    unsigned completed = 0, tried = 0;
    for (uint64_t limit = 1; limit < 1 << 26; limit *= 2) {
        const ChainLimits limits[] = {{limit, SIZE_MAX}, {UINT64_MAX, limit}};
        for (size_t i = 0; i < COUNT_OF(limits); i++, tried++) {
            CopyList copies;
            bool complete;
            assert_ok(
                join_all_copies(&host, &pattern, limits[i], NULL, &copies, &complete, &error));
            cr_assert_eq(copy_list_count(&copies), complete ? expected : 0);
            completed += complete;
            copy_list_free(&copies);
        }
    }
    cr_assert(completed > 4 && completed < tried / 2);
    host_free(&host);
}

Test(joins, a_set_tells_copies_apart_by_edges_and_not_by_nodes_or_numbering) {
    const Pattern square = pattern_of("cycle4", false);
    CopySet set = copy_set_of(&square);
    cr_assert(copy_set_add(&set, (node_id[]){1, 2, 3, 4}) &&
              copy_set_add(&set, (node_id[]){3, 2, 1, 4}));
    cr_assert_eq(copy_list_count(&set.copies), 1);
    cr_assert(copy_set_add(&set, (node_id[]){1, 3, 2, 4}));
    cr_assert_eq(copy_list_count(&set.copies), 2);
    copy_set_free(&set);
}
