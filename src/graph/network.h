/* A network as it is read or generated: named nodes and a list of edges. A node's id is its name's.
 * Once finished it has no loop and no repeated edge. Start from `(Network){.directed = ...}`. */
#pragma once

#include "graph/ids.h"
#include "graph/labels.h"

typedef struct {
    Names names;
    EdgeList edges; /* in order of first appearance */
    bool directed;
    uint64_t self_loops, duplicates; /* dropped */
    Labels labels;                   /* an edge's id is its place in `edges` */
} Network;

static inline uint32_t network_node_count(const Network *network) {
    return names_id_limit(&network->names);
}

/* Finds or creates a node, within NODES_MAX. */
MUST_USE bool intern_node(Names *names, Text name, node_id *node, ms_error *error);

MUST_USE bool network_add_edge(Network *network, Edge edge, ms_error *error);

/* The label is one of the network's, or NO_LABEL. */
MUST_USE bool network_add_labelled_edge(Network *network, Edge edge, label_id label,
                                        ms_error *error);

/* Drops and counts the repeated edges, of which each keeps the first label that it was given. Call
 * it after the last edge is added. */
MUST_USE bool network_finish(Network *network, ms_error *error);

/* May change the label of `first`. Both edges have a place in the list of labels. */
typedef bool LabelMerger(void *context, edge_id first, edge_id repeat, ms_error *error);

/* The same, but where edges have labels `merge` first meets the repeats of each, in their order. */
MUST_USE bool network_finish_merging(Network *network, LabelMerger *merge, void *context,
                                     ms_error *error);
void network_free(Network *network);
