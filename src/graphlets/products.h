/* The passes for the graphlets that degrees and the triangles on each edge determine. */
#pragma once

#include "graphlets/passes.h"

void sum_degree_products(const GraphletRun *run, GraphletWorker *worker, node_id node);

void sum_support_products(const GraphletRun *run, GraphletWorker *worker, node_id node);
