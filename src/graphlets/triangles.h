/* The pass that counts triangles, and under `keeps_support` those on each edge. */
#pragma once

#include "graphlets/passes.h"

void sum_triangles(const GraphletRun *run, GraphletWorker *worker, node_id node);
