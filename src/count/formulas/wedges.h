/* Counts the triangles and the 4-paths of an undirected host. */
#pragma once

#include "base/observer.h"
#include "host/host.h"

/* `support`, if given, is zeroed and receives the number of triangles on each edge. */
MUST_USE bool count_triangles(const Host *host, const ms_observer *observer, uint32_t *support,
                              wide_count *count, ms_error *error);

MUST_USE bool count_paths(const Host *host, const ms_observer *observer, wide_count *count,
                          ms_error *error);
