/* The pass for 4-cycles, 5-cycles, banners and houses. */
#pragma once

#include "graphlets/passes.h"

void sum_cycles(const GraphletRun *run, GraphletWorker *worker, node_id node);
