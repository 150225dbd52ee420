#include "count/match/narrowing.h"
#include "count/match/variants.h"
#include "count/node_counts.h"
#include "count/verify/claimed_bitmap.h"
#include "count/verify/claimed_packing.h"
#include "support/allocation.h"
#include "support/labelled.h"
#include "support/testing.h"

SUITE(labelled_count);

enum { ALL_MEASURES = MS_F1 | MS_F2 | MS_F3 };

static ms_error error;

static Host host_of_network(const Network *network) {
    Host host;
    assert_ok(host_of_edges(&host, network_node_count(network), &network->edges, network->directed,
                            &error) &&
              host_set_labels(&host, network->edges.items, &network->labels, &error));
    return host;
}

/* The elements of each copy, as bits. */
typedef ARRAY(wide_count) ElementSets;

static uint64_t largest_packing(const ElementSets *copies, size_t from, wide_count taken) {
    uint64_t best = 0;
    for (size_t i = from; i < copies->count; i++) {
        if (copies->items[i] & taken) continue;
        const uint64_t size = 1 + largest_packing(copies, i + 1, taken | copies->items[i]);
        best = LARGER(best, size);
    }
    return best;
}

/* In a network of up to 11 nodes. */
static uint64_t optimum_of(const Pattern *shape, const CopyList *copies, ms_measure measure) {
    ElementSets sets = {0};
    cr_assert(array_resize(&sets, copy_list_count(copies)));
    for (size_t i = 0; i < sets.count; i++) {
        const node_id *image = copy_list_at(copies, i);
        for (unsigned u = 0; u < shape->node_count; u++) {
            if (measure == MS_F3) sets.items[i] |= 1U << image[u];
            for (unsigned v = 0; measure == MS_F2 && v < shape->node_count; v++)
                if (pattern_has_arc(shape, u, v))
                    sets.items[i] |= (wide_count)1 << (11 * image[u] + image[v]);
        }
    }
    const uint64_t optimum = largest_packing(&sets, 0, 0);
    array_free(&sets);
    return optimum;
}

static void check_claims(const Host *host, const NamedPattern *pattern, ms_measure measure,
                         CopyList *copies) {
    const ClaimedPacking claim = {&pattern->shape, measure, copies, &pattern->labels};
    bool maximal;
    assert_ok(verify_packing(host, claim, UINT64_MAX, NULL, &maximal, &error) && maximal);
    if (!copies->nodes.count) return;
    copies->nodes.count -= copies->width;
    assert_fails(verify_packing(host, claim, UINT64_MAX, NULL, &maximal, &error), MS_ERROR_MISMATCH,
                 "not maximal");
}

static bool verify_listed(const Host *host, const Network *network, const NamedPattern *pattern,
                          const CopyList *copies) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned width = pattern_edges(&pattern->shape, edges);
    const size_t count = copy_list_count(copies);
    ClaimedBitmap claim = {.labels = &pattern->labels};
    bool built = array_resize(&claim.edges, count * width);
    for (edge_id id = 0; built && id < network->edges.count; id++) {
        const uint32_t start = claim.listed.count;
        for (size_t at = 0; at < count * width; at++) {
            const node_id *image = copy_list_at(copies, at / width);
            const Edge edge = {image[edges[at % width].u], image[edges[at % width].v]};
            if (edge_key(edge, host->directed) !=
                edge_key(network->edges.items[id], host->directed))
                continue;
            claim.edges.items[at] = id;
            built &= array_push(&claim.listed, at - at % width);
        }
        built &= array_push(&claim.lists, (Range){start, claim.listed.count - start});
    }
    cr_assert(built);
    const bool sound =
        verify_bitmap(host, &pattern->shape, &claim, &network->edges, count, NULL, &error);
    array_free(&claim.lists);
    array_free(&claim.edges);
    array_free(&claim.listed);
    return sound;
}

static void check_nodes(const Host *host, const NamedPattern *pattern, const CopyList *copies) {
    uint64_t expected[MATRIX_MAX_NODES] = {0}, counts[MATRIX_MAX_NODES];
    for (size_t i = 0; i < copies->nodes.count; i++) expected[copies->nodes.items[i]]++;
    const CountOptions options = {.threads = 1 + host->edge_count % 2, .labels = &pattern->labels};
    assert_ok(count_per_node(host, &pattern->shape, &options, counts, &error));
    cr_assert_arr_eq(counts, expected, host->snapshot_node_count * sizeof *counts);
}

/* Returns F1. A memory limit of one byte keeps the copies from being listed. */
static uint64_t check_everything(const LabelledMatrix *matrix, const NamedPattern *pattern) {
    static const CountOptions WAYS[] = {{.method = MS_METHOD_JOIN, .effort = 1},
                                        {.method = MS_METHOD_SEARCH},
                                        {.memory_limit = 1, .effort = 1}};
    Network network = labelled_network(matrix);
    Host host = host_of_network(&network);
    CopyList copies = labelled_copies(matrix, pattern);
    const uint64_t f1 = copy_list_count(&copies);
    for (size_t way = f1 > 1000; way < COUNT_OF(WAYS); way++) {
        CountOptions options = WAYS[way];
        options.measures = ALL_MEASURES;
        options.keep_packings = true;
        options.labels = &pattern->labels;
        CountResult result;
        assert_ok(count_on_host(&host, &pattern->shape, &options, &result, &error));
        cr_assert_eq(result.f1, f1, "way %zu: %d, not %d", way, (int)result.f1, (int)f1);
        for (ms_measure measure = MS_F2; measure <= MS_F3; measure *= 2) {
            StaticPacking *packing = measure == MS_F2 ? &result.f2 : &result.f3;
            labelled_check_packing(matrix, pattern, measure, &packing->copies);
            const bool small = f1 <= 20 && matrix->matrix.node_count <= 11;
            cr_assert_geq(packing->bound,
                          small ? optimum_of(&pattern->shape, &copies, measure) : packing->size);
            if (way == 1) check_claims(&host, pattern, measure, &packing->copies);
        }
        count_result_free(&result);
    }
    check_nodes(&host, pattern, &copies);
    assert_ok(f1 > 1000 || verify_listed(&host, &network, pattern, &copies));
    copy_list_free(&copies);
    host_free(&host);
    network_free(&network);
    return f1;
}

Test(labelled_count, the_brute_force_counts_a_set_of_edges_once) {
    Random random = random_seeded(1, 0);
    LabelledMatrix clique = labelled_random(&random, 6, 1, false, 0, 0);
    memcpy(clique.of_node, "IIS", 3);
    const NamedPattern some = named_pattern_of("(a:I)--(b)--(c)--(a)", false);
    const NamedPattern bare = named_pattern_of("(a:I|S)--(b:!%)", false);
    cr_assert_eq(labelled_count(&clique, &some), 20 - 4);
    cr_assert_eq(labelled_count(&clique, &bare), 3 * 3);
}

Test(labelled_count, random_patterns_with_and_without_labels_agree_with_brute_force) {
    const unsigned cases = 400;
    unsigned with_copies = 0;
    for (uint64_t seed = 0; seed < cases; seed++) {
        Random random = random_seeded(seed, 0);
        const bool directed = seed % 2;
        const unsigned size = 2 + seed % 5, node_kinds = random_below(&random, 3),
                       edge_kinds = random_below(&random, 3);
        const NamedPattern pattern = labelled_pattern_random(
            &random, size, random_below(&random, 4), directed, node_kinds, edge_kinds);
        const LabelledMatrix matrix =
            labelled_random(&random, size > 4 ? 8 : 10, 0.3 + 0.5 * random_fraction(&random),
                            directed, node_kinds, edge_kinds);
        with_copies += check_everything(&matrix, &pattern) > 0;
    }
    cr_assert_gt(with_copies, cases / 2);
}

static size_t variant_count(const LabelledMatrix *matrix, const NamedPattern *pattern) {
    Network network = labelled_network(matrix);
    Host host = host_of_network(&network);
    Narrowing narrowing;
    RoleVariants variants = {0};
    assert_ok(narrow_host(&narrowing, &host, &pattern->shape, &pattern->labels, &error));
    const PatternTraits traits = traits_in(narrowing.host, &pattern->shape);
    assert_ok(split_into_variants(&traits, ROLE_VARIANTS_MAX, &variants, &error));
    const size_t count = variants.count;
    array_free(&variants);
    narrowing_free(&narrowing);
    host_free(&host);
    network_free(&network);
    return count;
}

Test(labelled_count, symmetric_shapes_are_counted_once_by_variants_and_past_their_limit) {
    static const struct {
        const char *spec;
        size_t variants; /* 0 for too many */
    } CASES[] = {
        {"(a:A)--(b:B)--(c:A)", 1},
        {"(a:A)--(b)--(c)--(a)", 3},
        {"(h)--(a:A),(h)--(b:B),(h)--(c:C),(h)--(d:!%),(h)--(e:A)", 1},
        {"(h)--(a:A),(h)--(b:A|B),(h)--(c),(h)--(d)", 9},
        {"(a:A)-[:A]-(b)-[:B]-(c:B)--(d)--(e)--(a)", 0},
        {"(a:A)-[:A]-(b)-[:B]-(c:B)--(d)--(e)-[:B]-(f)-[:A]-(a)", 0},
        {"(a:A)-[:A]->(b)-[:B]->(c:B)-->(d)-->(e)-->(a)", 0},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Random random = random_seeded(i, 1);
        const bool directed = strchr(CASES[i].spec, '>');
        const NamedPattern pattern = named_pattern_of(CASES[i].spec, directed);
        LabelledMatrix matrix = labelled_random(&random, 10, 0.7, directed, 3, 3);
        memcpy(matrix.of_node, "AABBCA\0C", 8);
        cr_assert_eq(variant_count(&matrix, &pattern), CASES[i].variants, "%s", CASES[i].spec);
        cr_assert_gt(check_everything(&matrix, &pattern), 0, "%s", CASES[i].spec);
    }
}

Test(labelled_count, a_claimed_copy_must_fit_the_labels_under_some_numbering) {
    Random random = random_seeded(1, 2);
    LabelledMatrix clique = labelled_random(&random, 4, 1, false, 0, 0);
    clique.of_node[3] = 'I';
    Network network = labelled_network(&clique);
    Host host = host_of_network(&network);
    const NamedPattern pattern = named_pattern_of("(a:I)--(b)--(c)--(a)", false);
    node_id nodes[] = {0, 1, 3};
    const ClaimedPacking claim = {&pattern.shape, MS_F2, &(CopyList){{nodes, 3}, 3},
                                  &pattern.labels};
    bool maximal;
    assert_ok(verify_packing(&host, claim, UINT64_MAX, NULL, &maximal, &error) && maximal);
    assert_ok(verify_listed(&host, &network, &pattern, claim.copies));
    nodes[2] = 2;
    assert_fails(verify_listed(&host, &network, &pattern, claim.copies), MS_ERROR_MISMATCH,
                 "with the pattern's labels");
    assert_fails(verify_packing(&host, claim, UINT64_MAX, NULL, &maximal, &error),
                 MS_ERROR_MISMATCH, "with the pattern's labels");
    host_free(&host);
    network_free(&network);
}

/* The leaves of node 0 have the labels in turn. */
static Network labelled_star(uint32_t leaves, const char *letters) {
    Network network = {0};
    bool built = true;
    for (node_id node = 0, id; built && node <= leaves; node++) {
        label_id label;
        built = intern_node(&network.names, (Text){(char *)&node, sizeof node}, &id, &error) &&
                labels_intern(&network.labels, (Text){letters + node % strlen(letters), 1}, &label,
                              &error) &&
                (!node || (label_put(&network.labels.of_node, node, label) &&
                           network_add_edge(&network, (Edge){0, node}, &error)));
    }
    assert_ok(built);
    return network;
}

Test(labelled_count, stars_on_a_hub_are_counted_without_visiting_their_copies) {
    enum { EACH = 2000, LEAVES = 4 * EACH };
    const uint64_t n = EACH, triples = 4 * n * (4 * n - 1) * (4 * n - 2) / 6;
    const struct {
        const char *spec;
        uint64_t f1, at_an_a, f2;
    } cases[] = {
        {"(h)--(a:A),(h)--(b:B),(h)--(c:C),(h)--(d:D)", n * n * n * n, n * n * n, n},
        {"(h)--(a:A),(h)--(b),(h)--(c)", triples - 3 * n * (3 * n - 1) * (3 * n - 2) / 6,
         (4 * n - 1) * (4 * n - 2) / 2, n},
        {"(h)--(a:A),(h)--(b:A),(h)--(c:B|C)", n * (n - 1) * n, (n - 1) * 2 * n, n / 2},
    };
    Network network = labelled_star(LEAVES, "ABCD");
    Host host = host_of_network(&network);
    static uint64_t counts[LEAVES + 1];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const NamedPattern pattern = named_pattern_of(cases[i].spec, false);
        const CountOptions options = {ALL_MEASURES, .labels = &pattern.labels};
        CountResult result;
        assert_ok(count_on_host(&host, &pattern.shape, &options, &result, &error) &&
                  count_per_node(&host, &pattern.shape, &options, counts, &error));
        cr_assert(result.f1 == cases[i].f1 && counts[0] == cases[i].f1, "%s", cases[i].spec);
        cr_assert_eq(counts[4], cases[i].at_an_a, "%s", cases[i].spec);
        cr_assert_eq(result.f2.bound, cases[i].f2, "%s", cases[i].spec);
    }
    host_free(&host);
    network_free(&network);
}

Test(labelled_count, the_last_count_at_a_node_within_64_bits_is_exact) {
    const Pattern star = pattern_of("star15", false);
    for (uint32_t leaves = 150; leaves <= 151; leaves++) {
        Network network = labelled_star(leaves, "A");
        Host host = host_of_network(&network);
        uint64_t counts[152];
        const bool done = count_per_node(&host, &star, &(CountOptions){0}, counts, &error);
        if (leaves == 150)
            cr_assert(done && counts[0] == 17910906207136060650U &&
                      counts[1] == counts[0] / 75 * 7);
        else
            assert_fails(done, MS_ERROR_LIMIT, "one node do not fit in 64 bits");
        host_free(&host);
        network_free(&network);
    }
}

Test(labelled_count, every_failed_allocation_is_an_error) {
    Random random = random_seeded(1, 3);
    const LabelledMatrix matrix = labelled_random(&random, 9, 0.5, false, 2, 2);
    Network network = labelled_network(&matrix);
    Host host = host_of_network(&network);
    const NamedPattern pattern = named_pattern_of("(a:A)--(b)-[:B]-(c)--(d)", false);
    for (size_t memory = 0; memory < 2; memory++) {
        const CountOptions options = {MS_F1 | MS_F2, 0, memory, .labels = &pattern.labels};
        bool done = false;
        for (long allowed = 0; !done; allowed++) {
            CountResult result;
            fail_allocation_after(allowed);
            done = count_per_node(&host, &pattern.shape, &options, (uint64_t[9]){0}, &error) &&
                   count_on_host(&host, &pattern.shape, &options, &result, &error);
            cr_assert_eq(done, !allocation_failed());
            cr_assert(done || error.status == MS_ERROR_MEMORY);
        }
    }
    host_free(&host);
    network_free(&network);
}
