/* Decides which lane has which pattern, and moves them there. No change may be deferred meanwhile.
 */
#pragma once

#include "tracker/state.h"

/* Deals the patterns anew, if enough has been measured and another deal is clearly quicker. */
MUST_USE bool review_lanes(struct Tracker *tracker, ms_error *error);

/* Puts each pattern in its `lane`; those must have no gaps. If the system refuses a thread or a
 * copy of the graph, all go to the first. */
MUST_USE bool deal_patterns(struct Tracker *tracker, ms_error *error);

/* Puts them all in the first. */
MUST_USE bool gather_patterns(struct Tracker *tracker, ms_error *error);

/* Forgets what the patterns took, once the start is over. */
void restart_pace(struct Tracker *tracker);

/* False once the graph is too large for more than one lane. */
static inline bool lanes_fit_graph(const struct Tracker *tracker) {
    return graph_edge_limit(&tracker->lead.graph) < tracker->pace.most_edges;
}
