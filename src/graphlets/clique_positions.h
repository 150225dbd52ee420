/* The passes for the orbits of five nodes that are found from triangles and cliques. */
#pragma once

#include "graphlets/passes.h"

/* Also fills the edges' sums but `cycles` and `earlier`. */
void place_in_cliques(const GraphletRun *run, GraphletWorker *worker, node_id node);

/* Reads the edges' sums. */
void place_in_triangles(const GraphletRun *run, GraphletWorker *worker, node_id node);
