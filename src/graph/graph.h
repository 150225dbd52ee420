/* The dynamic graph: named nodes, numbered edges and their adjacency. The ids of removed nodes and
 * edges are handed out again first, so arrays indexed by them follow the live graph. */
#pragma once

#include "graph/adjacency.h"
#include "graph/network.h"

typedef struct {
    Names names;
    EdgeList ends; /* by edge, as inserted; an unused id has u = NO_NODE, and v chains them */
    edge_id first_unused;
    uint32_t edge_count;
    Adjacency adjacency;
} Graph;

Graph graph_empty(bool directed, const Kernels *kernels);
void graph_free(Graph *graph);

/* Gives an empty graph the network's nodes, by taking its names, and room for its edges. */
MUST_USE bool graph_take_nodes(Graph *graph, Network *network, ms_error *error);

/* Makes a zeroed graph equal to another in all but the names, which it does not get. The caller
 * frees it either way; false when memory ran out. */
MUST_USE bool graph_copy_edges(Graph *copy, const Graph *graph);

/* Finds or creates the node. */
MUST_USE bool graph_intern_node(Graph *graph, Text name, node_id *node, ms_error *error);

/* The edge must be absent, and no loop. */
MUST_USE bool graph_insert_edge(Graph *graph, Edge ends, edge_id *edge, ms_error *error);

/* An undirected edge's ends may come in either order. */
void graph_remove_edge(Graph *graph, edge_id edge, Edge ends);

/* Every id in use is below these. */
static inline uint32_t graph_node_limit(const Graph *graph) {
    return adjacency_node_limit(&graph->adjacency);
}

static inline uint32_t graph_edge_limit(const Graph *graph) {
    return (uint32_t)graph->ends.count;
}

/* The id that the next inserted edge will get. */
static inline edge_id graph_next_edge(const Graph *graph) {
    return graph->first_unused != NO_EDGE ? graph->first_unused : graph_edge_limit(graph);
}

static inline bool graph_edge_is_live(const Graph *graph, edge_id edge) {
    return graph->ends.items[edge].u != NO_NODE;
}

static inline Edge graph_ends(const Graph *graph, edge_id edge) {
    return graph->ends.items[edge];
}

static inline node_id graph_other_end(const Graph *graph, edge_id edge, node_id end) {
    return graph->ends.items[edge].u ^ graph->ends.items[edge].v ^ end;
}
