/* The static count of the starting network. It shares nothing with the checkpoints' recount. */
#pragma once

#include "tracker/state.h"

/* A smaller network is done before a thread has started. */
enum { THREADED_EDGES_LEAST = 2048 };

static inline unsigned start_threads(const struct Tracker *tracker) {
    return tracker->lead.graph.edge_count < THREADED_EDGES_LEAST ? 1 : tracker->options.threads;
}

/* Sets the census, and F1 of each pattern that has no bitmap. The first lane has the whole graph,
 * with no unused edge id. */
MUST_USE bool count_start(struct Tracker *tracker, ms_error *error);
