/* The pass for bicliques, chorded bicliques and wheels. */
#pragma once

#include "graphlets/passes.h"

void sum_node_pairs(const GraphletRun *run, GraphletWorker *worker, node_id node);
