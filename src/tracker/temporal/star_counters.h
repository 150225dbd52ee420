/* The slots of pairs and stars, in constant time an event. Zeroed, they suit empty RecentEvents. */
#pragma once

#include "tracker/temporal/recent_events.h"
#include "tracker/temporal/slots.h"

/* All sums are over past events. They may wrap around, but the differences that are used do not. */
typedef struct {
    uint64_t in_order[2][2]; /* two of its events, by the way of the first and of the second */
    /* By end, way of the pair's event, and whether the end's events are inward: the sum of how many
     * of those the end had ever had, before that event and with it. */
    uint64_t before[2][2][2], with[2][2][2];
} PairSums;

typedef struct {
    uint64_t arrived[2], expired[2]; /* by whether they are inward */
    uint64_t on_one_pair[2][2];      /* the sum of its pairs' `in_order`, likewise */
} NodeSums;

typedef struct {
    ARRAY(PairSums) pairs;
    ARRAY(NodeSums) nodes;
} StarCounters;

/* After an event was added. False when memory ran out. */
MUST_USE bool star_counters_fit(StarCounters *stars, const RecentEvents *recent);

/* Sets the slots for a waiting event, those of triangles to 0. */
void star_counters_read(const StarCounters *stars, const RecentEvents *recent,
                        const RecentEvent *event, Slots *slots);

/* For tied events that become past, or expire. These also change the pairs' `past`. */
void star_counters_enter(StarCounters *stars, RecentEvents *recent, EventRun tie);
void star_counters_leave(StarCounters *stars, RecentEvents *recent, EventRun tie);

void star_counters_free(StarCounters *stars);
