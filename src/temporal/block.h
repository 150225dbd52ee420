/* A stretch of a log, indexed by pair and by node. Its first events are *carried*: they may begin
 * an instance, but the instances that they complete belong to an earlier block. Events, nodes and
 * pairs are numbered within the block. A zeroed one is empty, and may be built again and again. */
#pragma once

#include "graph/event_log.h"

/* An event's number times two, plus one if it runs against its pair, or into its node. */
typedef uint32_t event_entry;

typedef ARRAY(uint32_t) NumberList;

/* Lists of entries, one after another, each in the order of time. */
typedef struct {
    NumberList starts; /* one more than there are lists */
    ARRAY(event_entry) entries;
} EntryLists;

/* The events around one event, by their numbers. Unless ties are strict, it is tied only with
 * itself. */
typedef struct {
    uint32_t first; /* from here on they are within delta before it, */
    uint32_t tied;  /* from here on they are not before it, */
    uint32_t later; /* from here on they are after it, */
    uint32_t end;   /* and from here on they are more than delta after it */
} EventBounds;

typedef struct {
    const EventLog *log;
    size_t start; /* in the log */
    uint32_t carried, count;

    Map node_numbers, pair_numbers;
    NodeList log_nodes; /* by node */
    EdgeList pair_ends; /* by pair */
    NumberList pair_of; /* by event: twice its pair, plus one if it runs against that */
    EntryLists on_pair, at_node;
    NodeList neighbours;       /* by place in `at_node`: the event's other node */
    NumberList against_before; /* by place in `on_pair`: the entries before it that run against */
    ARRAY(EventBounds) bounds; /* by event */
    bool has_ties;             /* ties are strict, so several events may be tied */
} EventBlock;

/* For the log's events from `start` until `end`, of which those before `from` are carried. */
MUST_USE bool block_build(EventBlock *block, const EventLog *log, size_t start, size_t from,
                          size_t end);

/* Fills `bounds`, which must be done before counting, and again for each further delta. */
void block_set_delta(EventBlock *block, Instant delta, bool strict_ties);

static inline Range entry_range(const EntryLists *lists, uint32_t list) {
    const uint32_t *starts = lists->starts.items;
    return (Range){starts[list], starts[list + 1] - starts[list]};
}

/* The first place from `low` until `high` whose event is not below that one. It is quickest when
 * that is near `low`. */
static inline uint32_t entry_seek(const event_entry *entries, uint32_t low, uint32_t high,
                                  uint32_t event) {
    uint32_t stride = 1;
    for (; stride <= high - low && entries[low + stride - 1] / 2 < event; stride *= 2)
        low += stride;
    for (high = SMALLER(high - low, stride - 1) + low; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (entries[middle] / 2 < event)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void block_free(EventBlock *block);
