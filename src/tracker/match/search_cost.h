/* Estimates what matcher_count will cost, without doing its work. */
#pragma once

#include "base/random.h"
#include "graph/graph.h"
#include "pattern/plan.h"

/* In steps, each of which is one partial copy. */
typedef struct {
    double per_edit; /* the mean over the network's edges */
    double start;    /* of inserting all those edges in turn */
} SearchCost;

/* The graph has at least one edge. */
SearchCost search_cost(const PlanSet *plans, const Graph *graph, Random *random);
