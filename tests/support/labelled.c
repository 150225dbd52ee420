#include "support/labelled.h"

#include "base/map.h"
#include "support/testing.h"

static Text text_of_label(const char *label) {
    return (Text){label, *label != 0};
}

char label_random(Random *random, unsigned kinds) {
    return (char)(kinds && random_below(random, 6) ? 'A' + random_below(random, kinds) : 0);
}

void labelled_set_edge(LabelledMatrix *network, node_id u, node_id v, char label) {
    matrix_set(&network->matrix, u, v, true);
    network->of_edge[u][v] = label;
    if (!network->matrix.directed) network->of_edge[v][u] = label;
}

LabelledMatrix labelled_random(Random *random, unsigned node_count, double density, bool directed,
                               unsigned node_kinds, unsigned edge_kinds) {
    LabelledMatrix network = {matrix_random(random, node_count, density, directed)};
    for (node_id u = 0; u < node_count; u++) {
        network.of_node[u] = label_random(random, node_kinds);
        for (node_id v = directed ? 0 : u; v < node_count; v++)
            if (network.matrix.arc[u][v])
                labelled_set_edge(&network, u, v, label_random(random, edge_kinds));
    }
    return network;
}

static void put_label(Labels *labels, LabelList *list, size_t index, const char *letter) {
    label_id label;
    ms_error error;
    if (!labels_intern(labels, text_of_label(letter), &label, &error) ||
        !label_put(list, index, label))
        cr_assert_fail("cannot store a label");
}

Network labelled_network(const LabelledMatrix *network) {
    Network made = matrix_network(&network->matrix);
    for (node_id node = 0; node < network->matrix.node_count; node++)
        put_label(&made.labels, &made.labels.of_node, node, &network->of_node[node]);
    for (size_t i = 0; i < made.edges.count; i++)
        put_label(&made.labels, &made.labels.of_edge, i,
                  &network->of_edge[made.edges.items[i].u][made.edges.items[i].v]);
    return made;
}

NamedPattern named_pattern_of(const char *spec, bool directed) {
    PatternList list = {0};
    ms_error error;
    assert_ok(pattern_list_add(&list, text_of(spec), directed, NULL, &error));
    const NamedPattern pattern = list.items[0];
    array_free(&list);
    return pattern;
}

static LabelSet set_random(Random *random, PatternLabels *labels, unsigned kinds) {
    static const unsigned ALTERNATIVES[] = {0, 0, 1, 1, 1, 2};
    LabelSet set = 0, one;
    for (unsigned left = kinds ? ALTERNATIVES[random_below(random, 6)] : 0; left > 0; left--) {
        const char label = label_random(random, kinds);
        ms_error error;
        if (!pattern_labels_add(labels, text_of_label(&label), &one, &error))
            cr_assert_fail("%s", error.message);
        set |= one;
    }
    return set;
}

NamedPattern labelled_pattern_random(Random *random, unsigned node_count, unsigned extra_edges,
                                     bool directed, unsigned node_kinds, unsigned edge_kinds) {
    NamedPattern pattern = {pattern_random(random, node_count, extra_edges, directed), {"p"}};
    PatternLabels *labels = &pattern.labels;
    for (unsigned u = 0; u < node_count; u++) {
        labels->of_node[u] = set_random(random, labels, node_kinds);
        for (unsigned v = directed ? 0 : u; v < node_count; v++) {
            if (!pattern_has_arc(&pattern.shape, u, v)) continue;
            labels->of_edge[u][v] = set_random(random, labels, edge_kinds);
            if (!directed) labels->of_edge[v][u] = labels->of_edge[u][v];
        }
    }
    return pattern;
}

static bool admits(const NamedPattern *pattern, LabelSet set, const char *label) {
    return !set || set & pattern_label_set(&pattern->labels, text_of_label(label));
}

static bool arc_fits(const LabelledMatrix *network, const NamedPattern *pattern,
                     const node_id *image, unsigned u, unsigned v) {
    return !pattern_has_arc(&pattern->shape, u, v) ||
           (network->matrix.arc[image[u]][image[v]] &&
            admits(pattern, pattern->labels.of_edge[u][v], &network->of_edge[image[u]][image[v]]));
}

/* Given that the earlier ones do. */
static bool node_fits(const LabelledMatrix *network, const NamedPattern *pattern,
                      const node_id *image, unsigned node) {
    if (image[node] >= network->matrix.node_count) return false;
    for (unsigned i = 0; i < node; i++)
        if (image[i] == image[node] || !arc_fits(network, pattern, image, i, node) ||
            !arc_fits(network, pattern, image, node, i))
            return false;
    return admits(pattern, pattern->labels.of_node[node], &network->of_node[image[node]]);
}

bool labelled_image_fits(const LabelledMatrix *network, const NamedPattern *pattern,
                         const node_id *image) {
    for (unsigned node = 0; node < pattern->shape.node_count; node++)
        if (!node_fits(network, pattern, image, node)) return false;
    return true;
}

/* Two sets of edges are taken to be the same if their 64-bit hashes are. */
static void keep_if_new(const Pattern *shape, const node_id *image, Map *seen, CopyList *copies) {
    uint64_t hash = 0;
    for (unsigned u = 0; u < shape->node_count; u++)
        for (unsigned v = 0; v < shape->node_count; v++)
            if (pattern_has_arc(shape, u, v)) hash += mix_bits((uint64_t)image[u] << 32 | image[v]);
    if (!map_reserve(seen, seen->count + 1)) cr_assert_fail("out of memory");
    if (map_probe(seen, hash)->value != MAP_ABSENT) return;
    map_add(seen, hash, 0);
    if (!copy_list_add(copies, image)) cr_assert_fail("out of memory");
}

static void list_maps(const LabelledMatrix *network, const NamedPattern *pattern, node_id *image,
                      unsigned placed, Map *seen, CopyList *copies) {
    if (placed == pattern->shape.node_count) {
        keep_if_new(&pattern->shape, image, seen, copies);
        return;
    }
    for (image[placed] = 0; image[placed] < network->matrix.node_count; image[placed]++)
        if (node_fits(network, pattern, image, placed))
            list_maps(network, pattern, image, placed + 1, seen, copies);
}

CopyList labelled_copies(const LabelledMatrix *network, const NamedPattern *pattern) {
    CopyList copies = {.width = pattern->shape.node_count};
    Map seen = {0};
    if (!array_reserve(&copies.nodes, PATTERN_MAX_NODES)) cr_assert_fail("out of memory");
    list_maps(network, pattern, (node_id[PATTERN_MAX_NODES]){0}, 0, &seen, &copies);
    map_free(&seen);
    return copies;
}

uint64_t labelled_count(const LabelledMatrix *network, const NamedPattern *pattern) {
    CopyList copies = labelled_copies(network, pattern);
    const uint64_t count = copy_list_count(&copies);
    copy_list_free(&copies);
    return count;
}

void labelled_check_packing(const LabelledMatrix *network, const NamedPattern *pattern,
                            ms_measure measure, const CopyList *copies) {
    LabelledMatrix left = *network;
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned edge_count = pattern_edges(&pattern->shape, edges);
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        const node_id *image = copy_list_at(copies, copy);
        if (!labelled_image_fits(&left, pattern, image))
            cr_assert_fail("packed copy %zu does not fit, or overlaps another", copy);
        for (unsigned i = 0; i < edge_count; i++)
            matrix_set(&left.matrix, image[edges[i].u], image[edges[i].v], false);
        for (unsigned i = 0; measure == MS_F3 && i < copies->width; i++)
            for (node_id other = 0; other < left.matrix.node_count; other++)
                left.matrix.arc[image[i]][other] = left.matrix.arc[other][image[i]] = false;
    }
    if (labelled_count(&left, pattern)) cr_assert_fail("another copy would fit");
}
