/* The events within one delta, in the order of time, and the graph of the *pairs* of nodes that
 * they lie on. The newest events may be *waiting*: they are held, but do not yet come before any
 * other, as under --ties strict until the time moves on. The rest are *past*. Zeroed, it is empty.
 */
#pragma once

#include "base/list.h"
#include "graph/event_log.h"

typedef uint32_t pair_id;
#define NO_PAIR MAP_ABSENT

/* Events are numbered as they come, and the numbers wrap around. */
typedef uint32_t event_number;

typedef struct {
    Instant time;
    pair_id pair;
    event_number tie;  /* the first of the events that have no order with it; perhaps itself */
    event_number next; /* on its pair */
    uint8_t way;       /* the place of its source among the pair's ends */
} RecentEvent;

typedef struct {
    node_id ends[2];
    uint32_t held;    /* its events, waiting or past */
    uint32_t past[2]; /* by way */
    event_number oldest, newest;
} RecentPair;

typedef struct {
    List pairs; /* of 2 * pair + the node's place among its ends */
    uint32_t degree;
} RecentNode;

typedef struct {
    ARRAY(RecentEvent) ring; /* its count is a power of two */
    event_number first, first_waiting, end;
    ARRAY(RecentPair) pairs;
    ARRAY(ListLinks) links;
    ARRAY(pair_id) unused_pairs;
    Map by_ends;
    ARRAY(RecentNode) nodes;
} RecentEvents;

/* Some consecutive events. */
typedef struct {
    event_number first, end;
} EventRun;

static inline RecentEvent *recent_event(const RecentEvents *recent, event_number number) {
    return &recent->ring.items[number & (recent->ring.count - 1)];
}

/* One event comes before another exactly if its rank is lower. */
static inline uint32_t recent_rank(const RecentEvents *recent, const RecentEvent *event) {
    return event->tie - recent->first;
}

static inline uint32_t recent_past(const RecentPair *pair) {
    return pair->past[0] + pair->past[1];
}

static inline pair_id recent_find(const RecentEvents *recent, node_id a, node_id b) {
    return map_get(&recent->by_ends, edge_key((Edge){a, b}, false));
}

/* A node's pairs are met through its *links*, which end with LIST_END. */
static inline uint32_t recent_first_link(const RecentEvents *recent, node_id node) {
    return list_first(recent->nodes.items[node].pairs);
}

static inline uint32_t recent_next_link(const RecentEvents *recent, uint32_t link) {
    return recent->links.items[link].next;
}

static inline node_id recent_neighbour(const RecentEvents *recent, uint32_t link) {
    return recent->pairs.items[link / 2].ends[~link & 1];
}

/* Adds a waiting event, which is tied with any others that wait. */
MUST_USE bool recent_add(RecentEvents *recent, Edge ends, Instant time, ms_error *error);

/* The oldest event, which must be past, and those that are tied with it. */
static inline EventRun recent_oldest_tie(const RecentEvents *recent) {
    EventRun run = {recent->first, recent->first + 1};
    while (run.end != recent->first_waiting && recent_event(recent, run.end)->tie == run.first)
        run.end++;
    return run;
}

/* Forgets the oldest event, which its pair no longer has among the past. Returns whether the pair
 * went with it. Its ends can be read until the next event is added. */
bool recent_drop_oldest(RecentEvents *recent);

void recent_free(RecentEvents *recent);
