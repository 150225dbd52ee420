/* Lists of labelled classes, also of those whose symmetries are too many to try one by one. */
#include "by_label/fitting.h"
#include "support/labelled.h"
#include "support/testing.h"

SUITE(label_fitting);

typedef struct {
    const LabelledMatrix *network;
    const NamedPattern *pattern;
    size_t count;
} Listing;

static bool is_induced(const LabelledMatrix *network, const Pattern *shape, const node_id *nodes) {
    for (unsigned u = 0; u < shape->node_count; u++)
        for (unsigned v = 0; v < shape->node_count; v++)
            if (network->matrix.arc[nodes[u]][nodes[v]] != pattern_has_arc(shape, u, v))
                return false;
    return true;
}

static bool count_instance(void *context, const node_id *nodes, ms_error *error) {
    (void)error;
    Listing *listing = context;
    cr_assert(is_induced(listing->network, &listing->pattern->shape, nodes) &&
              labelled_image_fits(listing->network, listing->pattern, nodes));
    listing->count++;
    return true;
}

static size_t count_listed(const LabelledMatrix *matrix, const NamedPattern *pattern) {
    Network network = labelled_network(matrix);
    Listing listing = {matrix, pattern};
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_of_network(&snapshot, &network, &error) &&
              snapshot_use_labels(&snapshot, &network.labels, &error) &&
              list_fitting(&snapshot, &(CensusOptions){0}, &pattern->shape, &pattern->labels,
                           count_instance, &listing, &error));
    snapshot_free(&snapshot);
    network_free(&network);
    return listing.count;
}

Test(label_fitting, a_list_has_each_induced_copy_that_fits_in_any_way) {
    uint64_t total = 0;
    for (unsigned seed = 0; seed < 80; seed++) {
        Random random = random_seeded(seed, 4);
        const bool directed = seed % 2;
        const LabelledMatrix matrix =
            labelled_random(&random, 11, directed ? 0.2 : 0.4, directed, 2, 2);
        const NamedPattern pattern =
            labelled_pattern_random(&random, 2 + seed / 2 % 4, seed % 3, directed, 2, 2);
        CopyList copies = labelled_copies(&matrix, &pattern);
        size_t induced = 0;
        for (size_t i = 0; i < copy_list_count(&copies); i++)
            induced += is_induced(&matrix, &pattern.shape, copy_list_at(&copies, i));
        copy_list_free(&copies);
        cr_assert_eq(count_listed(&matrix, &pattern), induced, "seed %u", seed);
        total += induced;
    }
    cr_assert_gt(total, 100);
}

Test(label_fitting, a_star_of_fourteen_unlike_leaves_is_settled_without_trying_their_orders) {
    Buffer spec = {0};
    for (unsigned leaf = 1; leaf < 14; leaf++) buffer_printf(&spec, "(h)--(:A|X%u),", leaf);
    buffer_add_string(&spec, "(h)--(:B)");
    const NamedPattern pattern = named_pattern_of(buffer_string(&spec), false);
    buffer_free(&spec);
    for (node_id with_b = 0; with_b <= 14; with_b++) {
        LabelledMatrix star = {{.node_count = 15}};
        for (node_id leaf = 1; leaf <= 14; leaf++) {
            matrix_set(&star.matrix, 0, leaf, true);
            star.of_node[leaf] = 'A';
        }
        star.of_node[with_b] = 'B';
        cr_assert_eq(count_listed(&star, &pattern), with_b != 0, "B on node %u", with_b);
    }
}

/* The network has the pattern's own shape, so its one instance is listed if there is a copy. */
Test(label_fitting, looking_ahead_loses_no_way_to_fit) {
    unsigned outcomes[2] = {0};
    for (unsigned seed = 0; seed < 200; seed++) {
        Random random = random_seeded(seed, 0);
        const bool directed = seed % 2;
        const NamedPattern pattern =
            labelled_pattern_random(&random, 7, seed % 3, directed, seed / 2 % 2, !(seed / 2 % 2));
        LabelledMatrix matrix = labelled_random(&random, 7, 0, directed, 1, 0);
        PatternEdge edges[PATTERN_MAX_EDGES];
        for (unsigned i = pattern_edges(&pattern.shape, edges); i--;)
            labelled_set_edge(&matrix, edges[i].u, edges[i].v, label_random(&random, 1));
        const uint64_t copies = labelled_count(&matrix, &pattern);
        cr_assert_eq(count_listed(&matrix, &pattern), copies, "seed %u", seed);
        outcomes[copies]++;
    }
    cr_assert(outcomes[0] >= 10 && outcomes[1] >= 10, "%u and %u", outcomes[0], outcomes[1]);
}
