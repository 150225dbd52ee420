/* Converts between the two forms of a copy: the image of each pattern node, and the id of each
 * pattern edge. */
#pragma once

#include "graph/graph.h"
#include "pattern/plan.h"

/* False if the adjacency lacks one of the edges. */
bool embedding_edges(const PlanSet *plans, const Adjacency *adjacency, const node_id *image,
                     edge_id *edges);

/* The edges must be a copy's, in the order of the pattern's. */
void embedding_image(const PlanSet *plans, const Graph *graph, const edge_id *edges,
                     node_id *image);
