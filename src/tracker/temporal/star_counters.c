/* A star's three events share a centre, and two of them share a pair. With the last on the pair
 * (c, x), the two before it are
 *
 *   both on one other pair     those on any one pair of c, less those on (c, x)
 *   first on (c, x)            for each event of (c, x), the later events of c, less the same
 *   second on (c, x)           for each event of (c, x), the earlier events of c, less the same
 *
 * The events of c before or after one of its events are a difference of running totals, so each
 * pair keeps just the sum of those totals over its events. Events expire in the order in which they
 * came, so the total of expired events then equals the total that was added, and no event stores
 * it.
 *
 * Paranjape, Benson and Leskovec (2017) count stars in one pass too, but look a delta ahead. These
 * counters only look back, so that an instance is counted at its last event. */
#include "tracker/temporal/star_counters.h"

#include "base/cpu.h"

bool star_counters_fit(StarCounters *stars, const RecentEvents *recent) {
    return (stars->pairs.count == recent->pairs.count ||
            array_resize(&stars->pairs, recent->pairs.count)) &&
           (stars->nodes.count == recent->nodes.count ||
            array_resize(&stars->nodes, recent->nodes.count));
}

/* An event is inward at the end `side` of its pair exactly if way ^ side is 1. */
ALWAYS_INLINE void read_end(const StarCounters *stars, const RecentPair *pair,
                            const RecentEvent *event, unsigned end, Slots *slots) {
    const unsigned side = end ^ event->way;
    const PairSums *sums = &stars->pairs.items[event->pair];
    const NodeSums *centre = &stars->nodes.items[pair->ends[side]];
    FOR_BOTH (inward) {
        const unsigned third = arc_to_third(end, inward), its_way = inward ^ side;
        slots->of[slot_of_one(third)] =
            centre->arrived[inward] - centre->expired[inward] - pair->past[its_way];
        FOR_BOTH (arc) {
            const unsigned way = arc ^ event->way;
            slots->of[slot_of_two(third, arc_to_third(!end, arc))] = 0;
            slots->of[slot_of_two(third, arc_to_third(end, arc))] =
                centre->on_one_pair[inward][arc] - sums->in_order[its_way][arc ^ side];
            slots->of[slot_of_two(arc, third)] = pair->past[way] * centre->arrived[inward] -
                                                 sums->with[side][way][inward] -
                                                 sums->in_order[way][its_way];
            slots->of[slot_of_two(third, arc)] = sums->before[side][way][inward] -
                                                 pair->past[way] * centre->expired[inward] -
                                                 sums->in_order[its_way][way];
        }
    }
}

void star_counters_read(const StarCounters *stars, const RecentEvents *recent,
                        const RecentEvent *event, Slots *slots) {
    const RecentPair *pair = &recent->pairs.items[event->pair];
    FOR_BOTH (first) {
        slots->of[slot_of_one(first)] = pair->past[first ^ event->way];
        FOR_BOTH (second)
            slots->of[slot_of_two(first, second)] =
                stars->pairs.items[event->pair].in_order[first ^ event->way][second ^ event->way];
    }
    read_end(stars, pair, event, 0, slots);
    read_end(stars, pair, event, 1, slots);
}

/* All that one event touches. */
typedef struct {
    unsigned way;
    RecentPair *pair;
    PairSums *sums;
    NodeSums *ends[2];
} Touched;

ALWAYS_INLINE Touched touched_by(const StarCounters *stars, const RecentEvents *recent,
                                 event_number number) {
    const RecentEvent *event = recent_event(recent, number);
    RecentPair *pair = &recent->pairs.items[event->pair];
    return (Touched){event->way,
                     pair,
                     &stars->pairs.items[event->pair],
                     {&stars->nodes.items[pair->ends[0]], &stars->nodes.items[pair->ends[1]]}};
}

ALWAYS_INLINE void add_in_order(Touched at, unsigned first, unsigned second, uint64_t count) {
    at.sums->in_order[first][second] += count;
    at.ends[0]->on_one_pair[first][second] += count;
    at.ends[1]->on_one_pair[!first][!second] += count;
}

/* Each of the three steps is taken for the whole tie before the next, so that its events do not
 * count as before or after each other. */
void star_counters_enter(StarCounters *stars, RecentEvents *recent, EventRun tie) {
    for (event_number number = tie.first; number != tie.end; number++) {
        const Touched at = touched_by(stars, recent, number);
        FOR_BOTH (i) {
            add_in_order(at, i, at.way, at.pair->past[i]);
            FOR_BOTH (side) at.sums->before[side][at.way][i] += at.ends[side]->arrived[i];
        }
    }
    for (event_number number = tie.first; number != tie.end; number++) {
        const Touched at = touched_by(stars, recent, number);
        at.pair->past[at.way]++;
        FOR_BOTH (side) at.ends[side]->arrived[at.way ^ side]++;
    }
    for (event_number number = tie.first; number != tie.end; number++) {
        const Touched at = touched_by(stars, recent, number);
        FOR_BOTH (side)
            FOR_BOTH (i) at.sums->with[side][at.way][i] += at.ends[side]->arrived[i];
    }
}

void star_counters_leave(StarCounters *stars, RecentEvents *recent, EventRun tie) {
    for (event_number number = tie.first; number != tie.end; number++) {
        const Touched at = touched_by(stars, recent, number);
        FOR_BOTH (side)
            FOR_BOTH (i) at.sums->before[side][at.way][i] -= at.ends[side]->expired[i];
    }
    for (event_number number = tie.first; number != tie.end; number++) {
        const Touched at = touched_by(stars, recent, number);
        at.pair->past[at.way]--;
        FOR_BOTH (side) at.ends[side]->expired[at.way ^ side]++;
    }
    for (event_number number = tie.first; number != tie.end; number++) {
        const Touched at = touched_by(stars, recent, number);
        FOR_BOTH (i) {
            add_in_order(at, at.way, i, -(uint64_t)at.pair->past[i]);
            FOR_BOTH (side) at.sums->with[side][at.way][i] -= at.ends[side]->expired[i];
        }
    }
}

void star_counters_free(StarCounters *stars) {
    array_free(&stars->pairs);
    array_free(&stars->nodes);
}
