#include "tracker/temporal/recent_events.h"

enum { RING_LEAST = 64 };

/* An event's place is its number modulo the size, so doubling the ring copies it once. */
static bool grow_ring(RecentEvents *recent, ms_error *error) {
    const size_t size = recent->ring.count;
    if (size > EVENTS_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d events within --delta; give a shorter one",
                    EVENTS_MAX);
    if (!array_resize(&recent->ring, LARGER(2 * size, RING_LEAST))) return fail_memory(error);
    memcpy(recent->ring.items + size, recent->ring.items, size * sizeof *recent->ring.items);
    return true;
}

static bool add_pair(RecentEvents *recent, Edge ends, pair_id *pair) {
    const size_t nodes = (size_t)LARGER(ends.u, ends.v) + 1, pairs = recent->pairs.count;
    if (nodes > recent->nodes.count && !array_resize(&recent->nodes, nodes)) return false;
    if (recent->unused_pairs.count)
        *pair = recent->unused_pairs.items[--recent->unused_pairs.count];
    else if (array_resize(&recent->pairs, pairs + 1) &&
             array_resize(&recent->links, 2 * (pairs + 1)) &&
             array_reserve(&recent->unused_pairs, pairs + 1))
        *pair = (pair_id)pairs;
    else
        return false;
    RecentPair *own = &recent->pairs.items[*pair];
    *own = (RecentPair){{ends.u, ends.v}, .oldest = recent->end, .newest = recent->end};
    for (uint32_t side = 0; side < 2; side++) {
        RecentNode *node = &recent->nodes.items[own->ends[side]];
        list_push(&node->pairs, recent->links.items, 2 * *pair + side);
        node->degree++;
    }
    return map_put(&recent->by_ends, edge_key(ends, false), *pair);
}

bool recent_add(RecentEvents *recent, Edge ends, Instant time, ms_error *error) {
    if (recent->end - recent->first == recent->ring.count && !grow_ring(recent, error))
        return false;
    pair_id pair = recent_find(recent, ends.u, ends.v);
    if (pair == NO_PAIR && !add_pair(recent, ends, &pair)) return fail_memory(error);
    RecentPair *own = &recent->pairs.items[pair];
    recent_event(recent, own->newest)->next = recent->end;
    *recent_event(recent, recent->end) =
        (RecentEvent){time, pair, recent->first_waiting, .way = own->ends[0] != ends.u};
    own->newest = recent->end++;
    own->held++;
    return true;
}

bool recent_drop_oldest(RecentEvents *recent) {
    const RecentEvent *event = recent_event(recent, recent->first++);
    RecentPair *own = &recent->pairs.items[event->pair];
    own->oldest = event->next;
    if (--own->held) return false;
    for (uint32_t side = 0; side < 2; side++) {
        RecentNode *node = &recent->nodes.items[own->ends[side]];
        list_remove(&node->pairs, recent->links.items, 2 * event->pair + side);
        node->degree--;
    }
    map_remove(&recent->by_ends, edge_key((Edge){own->ends[0], own->ends[1]}, false));
    recent->unused_pairs.items[recent->unused_pairs.count++] = event->pair;
    return true;
}

void recent_free(RecentEvents *recent) {
    array_free(&recent->ring);
    array_free(&recent->pairs);
    array_free(&recent->links);
    array_free(&recent->unused_pairs);
    map_free(&recent->by_ends);
    array_free(&recent->nodes);
}
