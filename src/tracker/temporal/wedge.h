/* The past events of two pairs that share a node, the *apex*. The two are its *legs*, 0 and 1. */
#pragma once

#include "base/cpu.h"
#include "base/numbers.h"
#include "tracker/temporal/recent_events.h"
#include "tracker/temporal/slots.h"

/* Events are told apart by whether they are inward at the apex. */
typedef struct {
    ByWay in_order[2][2]; /* one event of each leg, by the first one's leg, and by each */
    ByWay past[2];        /* by leg */
} Wedge;

/* From the pairs' events, in time linear in their number. */
void wedge_merge(Wedge *wedge, const RecentEvents *recent, node_id apex, pair_id leg0,
                 pair_id leg1);

/* The triangles that an event closes: by the end of the event that the first of the other two is
 * at, 0 being its source, and by whether each of those is inward at the third node. */
typedef struct {
    ByWay of[2][2];
} ClosedTriangles;

/* `end_of_leg0` is the end of the event that this leg leads to. */
ALWAYS_INLINE void wedge_close(const Wedge *wedge, unsigned end_of_leg0, ClosedTriangles *closed) {
    FOR_BOTH (end)
        FOR_BOTH (first) closed->of[end][first] += wedge->in_order[end ^ end_of_leg0][first];
}

ALWAYS_INLINE void slots_set_triangles(Slots *slots, const ClosedTriangles *closed) {
    FOR_BOTH (end)
        FOR_BOTH (first)
            FOR_BOTH (second)
                slots->of[slot_of_two(arc_to_third(end, !first), arc_to_third(!end, !second))] =
                    closed->of[end][first][second];
}
