#include "tracker/counters/degree_sums.h"

enum { HEAVY_SQUARE_PER_EDGE = 32 };

static uint64_t degree_squared(const Graph *graph, node_id node) {
    const uint64_t degree = graph->adjacency.degrees.items[node];
    return degree * degree;
}

uint32_t degree_sums_of_heavy(DegreeSums *sums, const Graph *graph, node_id node) {
    for (size_t i = 0; i < sums->heavy.count; i++)
        if (sums->heavy.items[i].node == node) return sums->heavy.items[i].sum;
    const Adjacency *adjacency = &graph->adjacency;
    const HeavyNode found = {
        node, adjacency->kernels->sum(adjacency_nodes(adjacency, node), adjacency->degrees.items)};
    /* Without the memory to keep it, the sum is simply added up again next time. */
    if (degree_squared(graph, node) >= HEAVY_SQUARE_PER_EDGE * (uint64_t)graph->edge_count)
        (void)array_push(&sums->heavy, found);
    return found.sum;
}

static bool adjacent(const Adjacency *adjacency, node_id heavy, node_id other) {
    return adjacency_row(adjacency, heavy) ? adjacency_list_has(adjacency, heavy, other)
                                           : adjacency_find(adjacency, heavy, other) != NO_EDGE;
}

void degree_sums_shift(DegreeSums *sums, const Graph *graph, Edge edge, int sign) {
    const Adjacency *adjacency = &graph->adjacency;
    for (size_t i = sums->heavy.count; i--;) {
        HeavyNode *heavy = &sums->heavy.items[i];
        const uint32_t change = heavy->node == edge.u || heavy->node == edge.v
                                    ? adjacency->degrees.items[edge.u ^ edge.v ^ heavy->node]
                                    : (uint32_t)adjacent(adjacency, heavy->node, edge.u) +
                                          (uint32_t)adjacent(adjacency, heavy->node, edge.v);
        heavy->sum += sign > 0 ? change : -change;
        if (4 * degree_squared(graph, heavy->node) <
                HEAVY_SQUARE_PER_EDGE * (uint64_t)graph->edge_count ||
            adjacency->degrees.items[heavy->node] < HEAVY_DEGREE_LEAST / 2)
            *heavy = sums->heavy.items[--sums->heavy.count];
    }
}
