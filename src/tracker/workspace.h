/* What the patterns of one tracker share. */
#pragma once

#include "tracker/counters/degree_sums.h"
#include "tracker/match/matcher.h"
#include "tracker/tracker.h"

typedef struct {
    TrackerOptions options;
    Graph graph;
    Matcher matcher;
    DegreeSums degree_sums;
    bool needs_triangles, needs_paths; /* the closed forms that cost more than two degrees */
    size_t bitmap_bytes;               /* in use by all patterns */
    size_t starting_edges; /* so that a bitmap is judged against the whole starting network */
} Workspace;
