/* Of a triangle of pairs (pair_triangles.h), the side with most events is the *base*, and the other
 * two are its *legs*, which meet at the *apex*. Only the legs' events are merged. For an event of
 * each leg, the events of the base before, between and after them are differences of places in the
 * base's list, so a window over the legs needs only the sums of those places. A triangle costs the
 * events of its legs, times at most a logarithm, whatever delta is.
 *
 * Paranjape, Benson and Leskovec (2017) spare the heaviest side too, by merging all the triangles
 * on it at once. */
#include "temporal/triangles.h"

#include "base/numbers.h"
#include "temporal/pair_triangles.h"

/* An event of a leg, with the place in the base's list of each of its EventBounds. The last two
 * places are moved past the carried events, which may not come last in an instance. */
typedef struct {
    uint32_t event;
    uint8_t leg, is_inward;                                      /* at the apex */
    uint32_t first, tied, later, later_uncarried, end_uncarried; /* places in `on_pair` */
} LegEvent;

/* Over the window's events of one leg and direction. */
typedef struct {
    uint64_t count;
    ByWay tied, later, end_uncarried;
} LegSums;

typedef struct {
    const EventBlock *block;
    ARRAY(LegEvent) merged;
    /* By the place of the base's event in the instance, the leg of the earlier of the other two,
     * the ways of those two, and the way of the base's. */
    ByWay totals[3][2][2][2];
    uint64_t ceiling; /* with it below 2^63, one more term cannot make them overflow */
    ShapeTally *tally;
} TriangleSweep;

/* A leg, or the base, as its entries that are still ahead. */
typedef struct {
    uint32_t place, end;
    unsigned is_turned; /* its pair starts at the other end than the apex */
} SideCursor;

static SideCursor cursor_on(const EventBlock *block, uint32_t pair, node_id apex) {
    const Range range = entry_range(&block->on_pair, pair);
    return (SideCursor){range.start, range.start + range.count,
                        block->pair_ends.items[pair].u != apex};
}

/* Leaves out the events that have none of the other leg within delta. There is room. */
static void merge_legs(TriangleSweep *sweep, SideCursor legs[2]) {
    const EventBlock *block = sweep->block;
    const event_entry *entries = block->on_pair.entries.items;
    uint32_t passed[2] = {0, 0}; /* one more than each leg's last event */
    sweep->merged.count = 0;
    for (;;) {
        const uint32_t next[2] = {
            legs[0].place < legs[0].end ? entries[legs[0].place] / 2 : UINT32_MAX,
            legs[1].place < legs[1].end ? entries[legs[1].place] / 2 : UINT32_MAX};
        const unsigned leg = next[1] < next[0];
        if (next[leg] == UINT32_MAX) return;
        const EventBounds *bounds = &block->bounds.items[next[leg]];
        if (passed[!leg] > bounds->first || next[!leg] < bounds->end)
            sweep->merged.items[sweep->merged.count++] =
                (LegEvent){next[leg], (uint8_t)leg,
                           (uint8_t)(entries[legs[leg].place] % 2 ^ legs[leg].is_turned)};
        else if (next[!leg] == UINT32_MAX)
            return;
        passed[leg] = next[leg] + 1;
        legs[leg].place++;
    }
}

static void find_in_base(TriangleSweep *sweep, SideCursor base) {
    const EventBlock *block = sweep->block;
    const event_entry *entries = block->on_pair.entries.items;
    const uint32_t uncarried = entry_seek(entries, base.place, base.end, block->carried);
    uint32_t first = base.place, tied = first, later = first, end = uncarried;
    for (size_t i = 0; i < sweep->merged.count; i++) {
        LegEvent *own = &sweep->merged.items[i];
        const EventBounds bounds = block->bounds.items[own->event];
        own->first = first = entry_seek(entries, first, base.end, bounds.first);
        own->tied = tied = entry_seek(entries, LARGER(tied, first), base.end, bounds.tied);
        own->later = later = block->has_ties
                                 ? entry_seek(entries, LARGER(later, tied), base.end, bounds.later)
                                 : tied;
        own->later_uncarried = LARGER(later, uncarried);
        own->end_uncarried = end = entry_seek(entries, LARGER(end, later), base.end, bounds.end);
    }
}

static inline ByWay events_before(const EventBlock *block, uint32_t place) {
    const uint32_t against = block->against_before.items[place];
    return (ByWay){place - against, against};
}

/* Adds the event to its window, or takes it out. */
ALWAYS_INLINE void change_window(const EventBlock *block, const LegEvent *own, bool enters,
                                 LegSums window[2][2]) {
    LegSums *sums = &window[own->leg][own->is_inward];
    const uint64_t sign = enters ? 1 : UINT64_MAX;
    *sums = (LegSums){sums->count + sign, sums->tied + sign * events_before(block, own->tied),
                      sums->later + sign * events_before(block, own->later),
                      sums->end_uncarried + sign * events_before(block, own->end_uncarried)};
}

/* The base joins nodes 0 and 1, and the apex is node 2. */
static void flush_totals(TriangleSweep *sweep) {
    for (unsigned place = 0; place < 3; place++)
        for (unsigned bits = 0; bits < 16; bits++) {
            const unsigned leg = bits >> 3, first = bits >> 2 & 1, second = bits >> 1 & 1;
            EdgeOrder events = {3};
            events.edges[place] = arc_between(0, 1, bits & 1);
            events.edges[place == 0] = arc_between(2, leg, first);
            events.edges[place == 2 ? 1 : 2] = arc_between(2, !leg, second);
            shape_tally_add(sweep->tally, events,
                            sweep->totals[place][leg][first][second][bits & 1]);
        }
    memset(sweep->totals, 0, sizeof sweep->totals);
    sweep->ceiling = 0;
}

ALWAYS_INLINE void add_instances(TriangleSweep *sweep, const LegEvent *second, unsigned is_inward,
                                 const LegSums *firsts) {
    const EventBlock *block = sweep->block;
    const unsigned leg = !second->leg, own = second->is_inward;
    if ((sweep->ceiling += firsts->count * block->count) > INT64_MAX) flush_totals(sweep);
    sweep->totals[2][leg][is_inward][own] +=
        firsts->end_uncarried - firsts->count * events_before(block, second->later_uncarried);
    if (second->event < block->carried) return;
    sweep->totals[0][leg][is_inward][own] +=
        firsts->tied - firsts->count * events_before(block, second->first);
    sweep->totals[1][leg][is_inward][own] +=
        firsts->count * events_before(block, second->tied) - firsts->later;
}

static void sweep_legs(TriangleSweep *sweep) {
    const EventBlock *block = sweep->block;
    const LegEvent *merged = sweep->merged.items;
    LegSums window[2][2] = {0};
    for (size_t i = 0, entered = 0, left = 0; i < sweep->merged.count; i++) {
        const EventBounds bounds = block->bounds.items[merged[i].event];
        while (merged[entered].event < bounds.tied)
            change_window(block, &merged[entered++], true, window);
        while (merged[left].event < bounds.first)
            change_window(block, &merged[left++], false, window);
        FOR_BOTH (is_inward)
            if (window[!merged[i].leg][is_inward].count)
                add_instances(sweep, &merged[i], is_inward, &window[!merged[i].leg][is_inward]);
    }
}

/* Leg 0 is the one at the first end of the base's pair. */
static bool count_triangle(void *context, const node_id corners[3], const uint32_t sides[3]) {
    TriangleSweep *sweep = context;
    const EventBlock *block = sweep->block;
    unsigned apex = 0;
    for (unsigned i = 1; i < 3; i++)
        if (entry_range(&block->on_pair, sides[i]).count >
            entry_range(&block->on_pair, sides[apex]).count)
            apex = i;
    const unsigned next = (apex + 1) % 3, last = (apex + 2) % 3;
    const bool starts_at_next = block->pair_ends.items[sides[apex]].u == corners[next];
    SideCursor legs[2] = {cursor_on(block, sides[starts_at_next ? last : next], corners[apex]),
                          cursor_on(block, sides[starts_at_next ? next : last], corners[apex])};
    if (!array_reserve(&sweep->merged,
                       (size_t)(legs[0].end - legs[0].place) + (legs[1].end - legs[1].place)))
        return false;
    merge_legs(sweep, legs);
    if (!sweep->merged.count) return true;
    find_in_base(sweep, cursor_on(block, sides[apex], corners[apex]));
    sweep_legs(sweep);
    return true;
}

bool tally_triangles(const EventBlock *block, const ms_observer *observer, ShapeTally *tally,
                     ms_error *error) {
    TriangleSweep sweep = {block, .tally = tally};
    const bool done = visit_pair_triangles(block, observer, count_triangle, &sweep, error);
    flush_totals(&sweep);
    array_free(&sweep.merged);
    return done;
}
