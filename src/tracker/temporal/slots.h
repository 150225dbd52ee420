/* The instances of up to three events and nodes that one event u>v completes, by kind. With w for
 * any third node, an earlier event lies on one of six *arcs*:
 *
 *   0 u>v   1 v>u   2 u>w   3 w>u   4 v>w   5 w>v
 *
 * So two earlier events fall into one of 36 *slots*, and a single one into one of six. */
#pragma once

#include "pattern/temporal_pattern.h"

enum { SLOT_ARCS = 6, SLOT_COUNT = SLOT_ARCS * (SLOT_ARCS + 1) };

/* A window has under 2^31 events, so no slot overflows. */
typedef struct {
    uint64_t of[SLOT_COUNT];
} Slots;

/* Bit i is slot i. */
typedef uint64_t SlotSet;

/* `end` is 0 for u and 1 for v. */
static inline unsigned arc_to_third(unsigned end, unsigned is_inward) {
    return 2 + 2 * end + is_inward;
}

static inline unsigned slot_of_two(unsigned first_arc, unsigned second_arc) {
    return SLOT_ARCS * first_arc + second_arc;
}

static inline unsigned slot_of_one(unsigned arc) {
    return slot_of_two(SLOT_ARCS, arc);
}

/* One for a directed pattern, and several for an undirected one. None if it has labels, or is too
 * large. */
SlotSet slots_of_pattern(const TemporalPattern *pattern);

bool slots_have_triangles(SlotSet set);
