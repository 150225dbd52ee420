/* The passes for bicliques, chorded bicliques and wheels. */
#pragma once

#include "graphlets/passes.h"

void sum_node_pairs(const GraphletRun *run, GraphletWorker *worker, node_id node);

/* For their orbits. */
void place_in_node_pairs(const GraphletRun *run, GraphletWorker *worker, node_id node);
