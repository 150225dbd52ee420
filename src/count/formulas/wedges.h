/* Counts triangles by closing wedges, and 4-paths from degrees and triangles; undirected only.
 * Each wedge is walked towards better connected nodes, so no hub's row is ever scanned whole. */
#pragma once

#include "base/observer.h"
#include "count/match/host.h"

/* `support`, if given, is zeroed and receives the number of triangles on each edge. */
MUST_USE bool count_triangles(const Host *host, const ms_observer *observer, uint32_t *support,
                              wide_count *count, ms_error *error);

MUST_USE bool count_paths(const Host *host, const ms_observer *observer, wide_count *count,
                          ms_error *error);
