/* One pass over each node's events, with a window of those that can come before the present one.
 * It takes constant time an event, whatever delta is.
 *
 * With the present event on the leaf x, two events of the window have their first on x, their
 * second on x, or both on one leaf. Each of those three totals takes in the pairs that have both on
 * x, and less those it is one kind of star. This is the idea of Paranjape, Benson and Leskovec
 * (2017), but their pass also looks ahead, and counts two kinds at an event other than the last. */
#include "temporal/stars.h"

/* Everything here is by whether events are inward at the centre. */
typedef struct {
    uint64_t events[2];
    uint64_t in_order[2][2];
    uint64_t passed_before[2][2], passed_after[2][2]; /* by own event: sums of `Sweep.passed` */
} LeafSums;

enum { FIRST_ON_LEAF, SECOND_ON_LEAF, BOTH_ON_ONE_LEAF, BOTH_ON_LEAF, STAR_TOTALS };

/* By the inwardness of the last event first. */
typedef struct {
    wide_count of_three[2][STAR_TOTALS][2][2];
    wide_count on_leaf[2][2], anywhere[2][2]; /* of two events */
} StarTotals;

typedef struct {
    const EventBlock *block;
    const event_entry *entries; /* the centre's */
    LeafSums *leaves;           /* by pair; all zero between centres */
    uint32_t entered, left;     /* the window */
    uint64_t passed[2][2];      /* the events before its start, and before its end */
    uint64_t on_one_leaf[2][2];
} CentreSweep;

enum { WINDOW_START, WINDOW_END };

static inline LeafSums *leaf_at(const CentreSweep *sweep, uint32_t place) {
    return &sweep->leaves[sweep->block->pair_of.items[sweep->entries[place] / 2] / 2];
}

/* The events from `place` that are tied with it end here. None lies past `limit`. */
static inline uint32_t end_of_tie(const CentreSweep *sweep, uint32_t place, uint32_t limit) {
    const uint32_t later = sweep->block->bounds.items[sweep->entries[place] / 2].later;
    while (++place < limit && sweep->entries[place] / 2 < later) {
    }
    return place;
}

static inline void enter_tie(CentreSweep *sweep, uint32_t first, uint32_t end) {
    uint64_t *passed = sweep->passed[WINDOW_END];
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const unsigned own = sweep->entries[place] % 2;
        for (unsigned other = 0; other < 2; other++) {
            leaf->in_order[other][own] += leaf->events[other];
            sweep->on_one_leaf[other][own] += leaf->events[other];
            leaf->passed_before[own][other] += passed[other];
        }
    }
    for (uint32_t place = first; place < end; place++) passed[sweep->entries[place] % 2]++;
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const unsigned own = sweep->entries[place] % 2;
        leaf->events[own]++;
        for (unsigned other = 0; other < 2; other++)
            leaf->passed_after[own][other] += passed[other];
    }
}

static inline void leave_tie(CentreSweep *sweep, uint32_t first, uint32_t end) {
    uint64_t *passed = sweep->passed[WINDOW_START];
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const unsigned own = sweep->entries[place] % 2;
        leaf->events[own]--;
        for (unsigned other = 0; other < 2; other++)
            leaf->passed_before[own][other] -= passed[other];
    }
    for (uint32_t place = first; place < end; place++) passed[sweep->entries[place] % 2]++;
    for (uint32_t place = first; place < end; place++) {
        LeafSums *leaf = leaf_at(sweep, place);
        const unsigned own = sweep->entries[place] % 2;
        for (unsigned other = 0; other < 2; other++) {
            leaf->in_order[own][other] -= leaf->events[other];
            sweep->on_one_leaf[own][other] -= leaf->events[other];
            leaf->passed_after[own][other] -= passed[other];
        }
    }
}

static inline void complete_at(const CentreSweep *sweep, uint32_t place, StarTotals *totals) {
    const LeafSums *leaf = leaf_at(sweep, place);
    const unsigned last = sweep->entries[place] % 2;
    const uint64_t *start = sweep->passed[WINDOW_START], *end = sweep->passed[WINDOW_END];
    wide_count(*three)[2][2] = totals->of_three[last];
    for (unsigned a = 0; a < 2; a++) {
        totals->on_leaf[last][a] += leaf->events[a];
        totals->anywhere[last][a] += end[a] - start[a];
        for (unsigned b = 0; b < 2; b++) {
            three[FIRST_ON_LEAF][a][b] += leaf->events[a] * end[b] - leaf->passed_after[a][b];
            three[SECOND_ON_LEAF][a][b] += leaf->passed_before[b][a] - leaf->events[b] * start[a];
            three[BOTH_ON_ONE_LEAF][a][b] += sweep->on_one_leaf[a][b];
            three[BOTH_ON_LEAF][a][b] += leaf->in_order[a][b];
        }
    }
}

static void sweep_centre(CentreSweep sweep, uint32_t count, StarTotals *totals) {
    const EventBlock *block = sweep.block;
    for (uint32_t place = entry_seek(sweep.entries, 0, count, block->carried); place < count;
         place++) {
        const EventBounds bounds = block->bounds.items[sweep.entries[place] / 2];
        while (sweep.left < sweep.entered && sweep.entries[sweep.left] / 2 < bounds.first) {
            const uint32_t first = sweep.left;
            leave_tie(&sweep, first, sweep.left = end_of_tie(&sweep, first, sweep.entered));
        }
        while (sweep.entries[sweep.entered] / 2 < bounds.first) sweep.left = ++sweep.entered;
        while (sweep.entries[sweep.entered] / 2 < bounds.tied) {
            const uint32_t first = sweep.entered;
            enter_tie(&sweep, first, sweep.entered = end_of_tie(&sweep, first, place));
        }
        if (sweep.left < sweep.entered) complete_at(&sweep, place, totals);
    }
    for (uint32_t place = sweep.left; place < sweep.entered; place++)
        *leaf_at(&sweep, place) = (LeafSums){{0}};
}

/* The centre is node 0, and the last event's leaf is node 1. Events on one pair are met from both
 * its ends, so they are taken only at the source of the last. */
static void add_totals(const StarTotals *totals, ShapeTally *tally) {
    static const unsigned LEAVES[STAR_TOTALS][2] = {{1, 2}, {2, 1}, {2, 2}, {1, 1}};
    for (unsigned ways = 0; ways < 8; ways++) {
        const unsigned a = ways & 1, b = ways >> 1 & 1, last = ways >> 2;
        const PatternEdge last_event = arc_between(0, 1, last);
        const wide_count both = totals->of_three[last][BOTH_ON_LEAF][a][b];
        for (unsigned kind = 0; kind < (last ? BOTH_ON_LEAF : STAR_TOTALS); kind++)
            shape_tally_add(tally,
                            (EdgeOrder){3,
                                        {arc_between(0, LEAVES[kind][0], a),
                                         arc_between(0, LEAVES[kind][1], b), last_event}},
                            kind == BOTH_ON_LEAF ? both
                                                 : totals->of_three[last][kind][a][b] - both);
        if (b) continue;
        shape_tally_add(tally, (EdgeOrder){2, {arc_between(0, 2, a), last_event}},
                        totals->anywhere[last][a] - totals->on_leaf[last][a]);
        if (!last)
            shape_tally_add(tally, (EdgeOrder){2, {arc_between(0, 1, a), last_event}},
                            totals->on_leaf[last][a]);
    }
}

bool tally_stars(const EventBlock *block, ShapeTally *tally) {
    LeafSums *leaves = allocate(block->pair_ends.count, sizeof *leaves);
    if (!leaves) return false;
    StarTotals totals = {0};
    for (node_id centre = 0; centre < block->log_nodes.count; centre++) {
        const Range own = entry_range(&block->at_node, centre);
        sweep_centre((CentreSweep){block, block->at_node.entries.items + own.start, leaves},
                     own.count, &totals);
    }
    free(leaves);
    add_totals(&totals, tally);
    return true;
}
