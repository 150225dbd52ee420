/* The passes for the orbits of five nodes that are found from cycles. */
#pragma once

#include "graphlets/passes.h"

/* Fills the edges' `earlier` from their `topped`. */
void sum_earlier_triangles(const GraphletRun *run, GraphletWorker *worker, node_id node);

/* Reads `earlier`, and fills the edges' `cycles`. */
void place_in_cycles(const GraphletRun *run, GraphletWorker *worker, node_id node);
