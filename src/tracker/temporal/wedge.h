/* The past events of two pairs that share a node, the *apex*. The two are its *legs*, 0 and 1. */
#pragma once

#include "base/cpu.h"
#include "tracker/temporal/recent_events.h"
#include "tracker/temporal/slots.h"

/* Events are told apart by whether they are inward at the apex. */
typedef struct {
    uint64_t in_order[2][2][2]; /* one event of each leg, by the first one's leg, and by each */
    uint32_t past[2][2];        /* by leg, and by event */
} Wedge;

/* From the pairs' events, in time linear in their number. */
void wedge_merge(Wedge *wedge, const RecentEvents *recent, node_id apex, pair_id leg0,
                 pair_id leg1);

/* Adds the triangles that an event closes between the legs' far ends. `end_of_leg0` is 0 if that
 * leg leads to the event's source, and else 1. */
static inline void wedge_add_triangles(const Wedge *wedge, unsigned end_of_leg0, Slots *slots) {
    FOR_BOTH (end)
        FOR_BOTH (first)
            FOR_BOTH (second)
                slots->of[slot_of_two(arc_to_third(end, !first), arc_to_third(!end, !second))] +=
                    wedge->in_order[end ^ end_of_leg0][first][second];
}
