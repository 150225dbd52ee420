/* A frozen network in compressed sparse rows, safe to share among threads.
 * A node's row lists each neighbour once, in increasing order, whichever way the arcs run. */
#pragma once

#include "graph/network.h"

typedef struct {
    uint32_t node_count, edge_count;
    bool directed;
    Edge *edges;     /* by edge id, as given */
    uint32_t *first; /* node's row is first[node] .. first[node + 1] in the three arrays below */
    node_id *neighbours; /* by place */
    edge_id *edge_out;   /* by place: the edge from the node to that neighbour, or NO_EDGE */
    edge_id *edge_in;    /* the edge from the neighbour; the same array when undirected */
    /* NULL unless labels are in use. It is borrowed, and only its texts and node labels hold here,
     * since a random network has edges of its own. */
    const Labels *labels;
    LabelList edge_labels; /* by edge id; empty if no edge has one */
} Snapshot;

/* The edges must hold no loop and no repeat. They are copied. */
MUST_USE bool snapshot_build(Snapshot *snapshot, uint32_t node_count, const EdgeList *edges,
                             bool directed, ms_error *error);

MUST_USE static inline bool snapshot_of_network(Snapshot *snapshot, const Network *network,
                                                ms_error *error) {
    return snapshot_build(snapshot, network_node_count(network), &network->edges, network->directed,
                          error);
}

/* Puts to use the labels of the network that the snapshot was built from, which must outlast it.
 * Fails as labels_check does. Free the snapshot either way. */
MUST_USE bool snapshot_use_labels(Snapshot *snapshot, const Labels *labels, ms_error *error);

void snapshot_free(Snapshot *snapshot);

/* Distinct neighbours. */
static inline uint32_t snapshot_degree(const Snapshot *snapshot, node_id node) {
    return snapshot->first[node + 1] - snapshot->first[node];
}
