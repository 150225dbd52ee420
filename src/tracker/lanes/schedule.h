/* Deals patterns to lanes so that the slowest lane is as quick as can be. */
#pragma once

#include "base/array.h"

/* Each further lane costs a copy of the graph, so even very many cores get no more than this. */
enum { LANES_MAX = 16 };

typedef struct {
    double seconds; /* for one change */
    uint32_t pattern;
    uint32_t lane;
} PatternLoad;

/* `lead_seconds` is what a change costs lane 0 besides its patterns. The loads come with their
 * present lanes, and may leave in any order. True if they now have others, numbered without gaps:
 * those are clearly quicker, or the present ones are more than `most_lanes`. */
bool schedule_improve(PatternLoad *loads, size_t count, double lead_seconds, unsigned most_lanes);
