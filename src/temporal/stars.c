/* One pass over each node's events, with a window of those that can come before the present one.
 * It takes constant time an event, whatever delta is.
 *
 * With the present event on the leaf x, two events of the window have their first on x, their
 * second on x, or both on one leaf. Each of those three totals includes the choices that have both
 * on x, and what is left without those is one kind of star. This is the idea of Paranjape, Benson
 * and Leskovec (2017), but their pass also looks ahead, and counts two kinds at an event other than
 * the last. */
#include "temporal/stars.h"

#include "base/numbers.h"

/* An event's way is 1 if it is inward at the centre. An array's index is the way of the earlier
 * event, unless it says otherwise. */
typedef struct LeafSums {
    ByWay events;
    ByWay in_order[2];
    ByWay passed_before[2], passed_after[2]; /* by own event: sums of `CentreSweep.passed` */
} LeafSums;

static const LeafSums EMPTY_LEAF;

enum { FIRST_ON_LEAF, SECOND_ON_LEAF, BOTH_ON_ONE_LEAF, BOTH_ON_LEAF, STAR_TOTALS };

/* By the way of the last event first. They go into the tally before they can overflow. */
typedef struct {
    ByWay of_three[2][STAR_TOTALS][2]; /* for SECOND_ON_LEAF, by the way of the second event */
    ByWay on_leaf[2], anywhere[2];     /* of two events */
    uint64_t ceiling;                  /* none of them is above this */
} StarTotals;

enum { WINDOW_START, WINDOW_END };

typedef struct {
    const EventBlock *block;
    const event_entry *entries; /* the centre's */
    const node_id *neighbours;  /* beside those */
    LeafSums *leaves;           /* by node; all zero between centres */
    uint32_t entered, left;     /* the window */
    ByWay passed[2];            /* the events before its start, and before its end */
    ByWay on_one_leaf[2];
} CentreSweep;

static inline LeafSums *leaf_at(const CentreSweep *sweep, uint32_t place) {
    return &sweep->leaves[sweep->neighbours[place]];
}

/* The events from `place` that are tied with it end here. None lies past `limit`. */
static inline uint32_t end_of_tie(const CentreSweep *sweep, uint32_t place, uint32_t limit) {
    const uint32_t later = sweep->block->bounds.items[sweep->entries[place] / 2].later;
    while (++place < limit && sweep->entries[place] / 2 < later) {
    }
    return place;
}

ALWAYS_INLINE void enter_tie(CentreSweep *sweep, uint32_t first, uint32_t end) {
    const ByWay before = sweep->passed[WINDOW_END];
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const ByWay own = one_way(sweep->entries[place] % 2);
        FOR_BOTH (earlier) {
            leaf->in_order[earlier] += leaf->events[earlier] & -own;
            sweep->on_one_leaf[earlier] += leaf->events[earlier] & -own;
        }
        sweep->passed[WINDOW_END] += own;
    }
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const unsigned own = sweep->entries[place] % 2;
        leaf->events += one_way(own);
        leaf->passed_before[own] += before;
        leaf->passed_after[own] += sweep->passed[WINDOW_END];
    }
}

ALWAYS_INLINE void leave_tie(CentreSweep *sweep, uint32_t first, uint32_t end) {
    const ByWay before = sweep->passed[WINDOW_START];
    for (uint32_t place = first; place < end; place++) {
        leaf_at(sweep, place)->events -= one_way(sweep->entries[place] % 2);
        sweep->passed[WINDOW_START] += one_way(sweep->entries[place] % 2);
    }
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const unsigned own = sweep->entries[place] % 2;
        leaf->in_order[own] -= leaf->events;
        sweep->on_one_leaf[own] -= leaf->events;
        leaf->passed_before[own] -= before;
        leaf->passed_after[own] -= sweep->passed[WINDOW_START];
    }
}

ALWAYS_INLINE void complete_at(const CentreSweep *sweep, uint32_t place, StarTotals *totals) {
    const LeafSums *leaf = leaf_at(sweep, place);
    const unsigned last = sweep->entries[place] % 2;
    const ByWay start = sweep->passed[WINDOW_START], end = sweep->passed[WINDOW_END];
    ByWay(*three)[2] = totals->of_three[last];
    totals->on_leaf[last] += leaf->events;
    totals->anywhere[last] += end - start;
    FOR_BOTH (way) {
        three[FIRST_ON_LEAF][way] += leaf->events[way] * end - leaf->passed_after[way];
        three[SECOND_ON_LEAF][way] += leaf->passed_before[way] - leaf->events[way] * start;
        three[BOTH_ON_ONE_LEAF][way] += sweep->on_one_leaf[way];
        three[BOTH_ON_LEAF][way] += leaf->in_order[way];
    }
}

/* The centre is node 0, and the last event's leaf is node 1. Events on one pair are met from both
 * its ends, so they are taken only at the source of the last. */
static void add_totals(const StarTotals *totals, ShapeTally *tally) {
    static const unsigned LEAVES[STAR_TOTALS][2] = {{1, 2}, {2, 1}, {2, 2}, {1, 1}};
    for (unsigned ways = 0; ways < 8; ways++) {
        const unsigned a = ways & 1, b = ways >> 1 & 1, last = ways >> 2;
        const PatternEdge last_event = arc_between(0, 1, last);
        const ByWay(*three)[2] = totals->of_three[last];
        const uint64_t both = three[BOTH_ON_LEAF][a][b];
        const uint64_t counts[STAR_TOTALS] = {
            three[FIRST_ON_LEAF][a][b] - both, three[SECOND_ON_LEAF][b][a] - both,
            three[BOTH_ON_ONE_LEAF][a][b] - both, last ? 0 : both};
        for (unsigned kind = 0; kind < STAR_TOTALS; kind++) {
            const PatternEdge first = arc_between(0, LEAVES[kind][0], a),
                              second = arc_between(0, LEAVES[kind][1], b);
            shape_tally_add(tally, (EdgeOrder){3, {first, second, last_event}}, counts[kind]);
        }
        if (b) continue;
        shape_tally_add(tally, (EdgeOrder){2, {arc_between(0, 2, a), last_event}},
                        totals->anywhere[last][a] - totals->on_leaf[last][a]);
        if (!last)
            shape_tally_add(tally, (EdgeOrder){2, {arc_between(0, 1, a), last_event}},
                            totals->on_leaf[last][a]);
    }
}

/* Without ties each step is compiled for a single event, which is quicker. */
static void sweep_centre(CentreSweep sweep, uint32_t count, StarTotals *totals, ShapeTally *tally) {
    const EventBlock *block = sweep.block;
    for (uint32_t place = entry_seek(sweep.entries, 0, count, block->carried); place < count;
         place++) {
        const EventBounds bounds = block->bounds.items[sweep.entries[place] / 2];
        while (sweep.left < sweep.entered && sweep.entries[sweep.left] / 2 < bounds.first) {
            const uint32_t first = sweep.left;
            if (block->has_ties)
                leave_tie(&sweep, first, sweep.left = end_of_tie(&sweep, first, sweep.entered));
            else
                leave_tie(&sweep, first, ++sweep.left);
        }
        while (sweep.entries[sweep.entered] / 2 < bounds.first) sweep.left = ++sweep.entered;
        while (sweep.entries[sweep.entered] / 2 < bounds.tied) {
            const uint32_t first = sweep.entered;
            if (block->has_ties)
                enter_tie(&sweep, first, sweep.entered = end_of_tie(&sweep, first, place));
            else
                enter_tie(&sweep, first, ++sweep.entered);
        }
        const uint64_t width = sweep.entered - sweep.left;
        if (!width) continue;
        complete_at(&sweep, place, totals);
        if ((totals->ceiling += width * width) <= INT64_MAX) continue;
        add_totals(totals, tally);
        *totals = (StarTotals){0};
    }
    for (uint32_t place = sweep.left; place < sweep.entered; place++)
        *leaf_at(&sweep, place) = EMPTY_LEAF;
}

bool tally_stars(const EventBlock *block, LeafList *leaves, ShapeTally *tally) {
    if (leaves->count < block->log_nodes.count && !array_resize(leaves, block->log_nodes.count))
        return false;
    StarTotals totals = {0};
    for (node_id centre = 0; centre < block->log_nodes.count; centre++) {
        const Range own = entry_range(&block->at_node, centre);
        sweep_centre((CentreSweep){block, block->at_node.entries.items + own.start,
                                   block->neighbours.items + own.start, leaves->items},
                     own.count, &totals, tally);
    }
    add_totals(&totals, tally);
    return true;
}
