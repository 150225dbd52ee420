/* Counts the copies of the graphlets of four nodes that hold each node. */
#pragma once

#include "graphlets/passes.h"

/* The passes for these leave the supports and the tallies. */
#define PER_NODE_NEEDS (GRAPHLET_BIT(G_CYCLE4) | GRAPHLET_BIT(G_DIAMOND) | GRAPHLET_BIT(G_CLIQUE4))

/* Fills `at_nodes`, after the passes. */
MUST_USE bool count_at_nodes(const GraphletRun *run, ms_error *error);
