/* Counts a pattern in a whole graph by a *cut*: its formula for one of its edges alone, added up
 * over the graph's edges. Each copy has that edge somewhere, so the cheapest one will do. */
#pragma once

#include "graph/graph.h"
#include "pattern/pattern.h"
#include "tracker/match/heartbeat.h"

typedef struct {
    const Pattern *pattern;
    wide_count copies;
} CutCount;

/* The graph has no unused edge id, and each pattern has a cheap cut. The heartbeat's hook and its
 * observer's progress are used on the calling thread alone. */
MUST_USE bool count_by_cuts(const Graph *graph, CutCount *cuts, size_t count, unsigned threads,
                            Heartbeat heartbeat, ms_error *error);
