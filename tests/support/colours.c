#include "support/colours.h"

#include <stdio.h>

#include "support/testing.h"

void add_numbered_labels(Labels *labels, unsigned count) {
    for (unsigned i = 1; i <= count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%c%u", 'z' - i % 26, i);
        label_id label;
        ms_error error;
        assert_ok(labels_intern(labels, text_of(text), &label, &error));
    }
}

ColouredNetwork *coloured_network(Random *random, const Matrix *matrix, unsigned node_kinds,
                                  unsigned edge_kinds) {
    cr_assert_leq(matrix->node_count, COLOURED_MAX_NODES);
    ColouredNetwork *coloured = allocate(1, sizeof *coloured);
    coloured->matrix = *matrix;
    coloured->network = matrix_network(matrix);
    Labels *labels = &coloured->network.labels;
    add_numbered_labels(labels, LARGER(node_kinds, edge_kinds));
    bool done = true;
    for (node_id node = 0; node < matrix->node_count; node++)
        done &= label_put(&labels->of_node, node, (label_id)random_below(random, node_kinds));
    for (edge_id id = 0; id < coloured->network.edges.count; id++) {
        const Edge edge = coloured->network.edges.items[id];
        const label_id label = (label_id)random_below(random, edge_kinds);
        done &= label_put(&labels->of_edge, id, label);
        coloured->of_edge[edge.u][edge.v] = label;
        if (!matrix->directed) coloured->of_edge[edge.v][edge.u] = label;
    }
    cr_assert(done);
    return coloured;
}

void coloured_network_free(ColouredNetwork *coloured) {
    network_free(&coloured->network);
    free(coloured);
}

Snapshot coloured_snapshot(const ColouredNetwork *coloured) {
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_of_network(&snapshot, &coloured->network, &error) &&
              snapshot_use_labels(&snapshot, &coloured->network.labels, &error));
    return snapshot;
}

ColouredPattern coloured_induced(const ColouredNetwork *coloured, const node_id *nodes,
                                 unsigned size) {
    ColouredPattern pattern = {{.node_count = size, .directed = coloured->matrix.directed}};
    for (unsigned u = 0; u < size; u++) {
        pattern.of_node[u] = label_at(&coloured->network.labels.of_node, nodes[u]);
        for (unsigned v = 0; v < size; v++)
            if (coloured->matrix.arc[nodes[u]][nodes[v]])
                coloured_add_edge(&pattern, u, v, coloured->of_edge[nodes[u]][nodes[v]]);
    }
    return pattern;
}

static void exchange(NodeMap *place, unsigned a, unsigned b) {
    const uint8_t former = place->of[a];
    place->of[a] = place->of[b];
    place->of[b] = former;
}

bool next_numbering(NodeMap *place, unsigned size) {
    unsigned tail = size - 1, larger = size - 1;
    while (tail && place->of[tail - 1] > place->of[tail]) tail--;
    if (!tail) return false;
    while (place->of[larger] < place->of[tail - 1]) larger--;
    exchange(place, tail - 1, larger);
    for (unsigned end = size - 1; tail < end; tail++, end--) exchange(place, tail, end);
    return true;
}

ColouredPattern brute_canonical(const ColouredPattern *pattern) {
    ColouredPattern least = *pattern;
    for (NodeMap place = {{0, 1, 2, 3, 4, 5, 6, 7}};
         next_numbering(&place, pattern->shape.node_count);) {
        const ColouredPattern moved = coloured_renumbered(pattern, &place);
        if (memcmp(&moved, &least, sizeof moved) < 0) least = moved;
    }
    return least;
}
