/* The passes for the cliques, and for the graphlets that are cut at a triangle or a 4-clique. */
#pragma once

#include "graphlets/passes.h"

void sum_cliques(const GraphletRun *run, GraphletWorker *worker, node_id node);

void sum_bipyramids(const GraphletRun *run, GraphletWorker *worker, node_id node);

/* The graphlets for which sum_cliques reads the supports. */
#define WEIGHED_BY_SUPPORT                                                                         \
    (GRAPHLET_BIT(G_KITE) | GRAPHLET_BIT(G_GEM) | GRAPHLET_BIT(G_HATTED_CLIQUE))
