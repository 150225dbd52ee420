#include "tracker/match/embedding.h"

bool embedding_edges(const PlanSet *plans, const Adjacency *adjacency, const node_id *image,
                     edge_id *edges) {
    for (unsigned i = 0; i < plans->edge_count; i++) {
        edges[i] = adjacency_find(adjacency, image[plans->edges[i].u], image[plans->edges[i].v]);
        if (edges[i] == NO_EDGE) return false;
    }
    return true;
}

/* Spreads from the first edge, laid one way; false if that way contradicts another edge. */
static bool spread(const PlanSet *plans, const Graph *graph, const edge_id *edges, node_id start,
                   node_id *image) {
    for (unsigned node = 0; node < plans->pattern.node_count; node++) image[node] = NO_NODE;
    image[plans->edges[0].u] = start;
    for (bool grew = true; grew;) {
        grew = false;
        for (unsigned i = 0; i < plans->edge_count; i++) {
            const PatternEdge edge = plans->edges[i];
            const unsigned known = image[edge.u] != NO_NODE ? edge.u : edge.v;
            const unsigned other = (unsigned)(edge.u ^ edge.v) ^ known;
            if (image[known] == NO_NODE) continue;
            const Edge ends = graph_ends(graph, edges[i]);
            if (image[known] != ends.u && image[known] != ends.v) return false;
            grew |= image[other] == NO_NODE;
            image[other] = ends.u ^ ends.v ^ image[known];
        }
    }
    return true;
}

void embedding_image(const PlanSet *plans, const Graph *graph, const edge_id *edges,
                     node_id *image) {
    const Edge first = graph_ends(graph, edges[0]);
    if (!spread(plans, graph, edges, first.u, image)) spread(plans, graph, edges, first.v, image);
}
