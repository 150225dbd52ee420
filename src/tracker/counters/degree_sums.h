/* The sum of a node's neighbours' degrees in an undirected graph, which the count of 4-paths needs.
 * It is added up on demand, except for heavy nodes, whose sums are kept current. Heavy means a
 * degree of several times the square root of the edges, so neither way costs more than that root.
 */
#pragma once

#include "graph/graph.h"

typedef struct {
    node_id node;
    uint32_t sum;
} HeavyNode;

typedef struct {
    ARRAY(HeavyNode) heavy;
} DegreeSums;

uint32_t degree_sums_of_heavy(DegreeSums *sums, const Graph *graph, node_id node);
void degree_sums_shift(DegreeSums *sums, const Graph *graph, Edge edge, int sign);

enum { HEAVY_DEGREE_LEAST = 256 };

static inline uint32_t degree_sums_get(DegreeSums *sums, const Graph *graph, node_id node) {
    const Adjacency *adjacency = &graph->adjacency;
    const NodeSpan list = adjacency_nodes(adjacency, node);
    if (list.count >= HEAVY_DEGREE_LEAST) return degree_sums_of_heavy(sums, graph, node);
    return adjacency->kernels->sum(list, adjacency->degrees.items);
}

/* Call it while the edge is present: just after its insertion (+1) or before its removal (-1). */
static inline void degree_sums_update(DegreeSums *sums, const Graph *graph, Edge edge, int sign) {
    if (sums->heavy.count) degree_sums_shift(sums, graph, edge, sign);
}
