/* The recent events of one delta, with the counters that follow them. Start from its first three
 * members, and `triangles` as triangle_counters_within gives it. */
#pragma once

#include "tracker/temporal/star_counters.h"
#include "tracker/temporal/triangle_counters.h"

typedef struct {
    Instant delta;
    bool strict_ties, counts_triangles;
    RecentEvents recent;
    StarCounters stars;
    TriangleCounters triangles;
} DeltaWindow;

/* Hears of each node that has lost its last event. */
typedef struct {
    void (*call)(void *context, node_id node);
    void *context;
} IdleListener;

/* Makes the events past that come before one at this time, and forgets those that are too old for
 * it. A time before the last forgets them all, since the clock was set back. */
void delta_window_advance(DeltaWindow *window, Instant now, IdleListener listener);

/* After that: adds the event, which waits, and sets the slots that it completes. NULL on failure.
 */
MUST_USE const RecentEvent *delta_window_add(DeltaWindow *window, Edge ends, Instant now,
                                             Slots *slots, ms_error *error);

void delta_window_free(DeltaWindow *window);
