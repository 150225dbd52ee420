#include "temporal/block.h"

static bool number_node(EventBlock *block, node_id node, node_id *number) {
    if ((*number = map_get(&block->node_numbers, node)) != MAP_ABSENT) return true;
    *number = (node_id)block->log_nodes.count;
    return map_put(&block->node_numbers, node, *number) && array_push(&block->log_nodes, node);
}

static bool number_pairs(EventBlock *block) {
    for (uint32_t event = 0; event < block->count; event++) {
        const Edge ends = block->log->events.items[block->start + event];
        const uint64_t key = edge_key(ends, false);
        uint32_t pair = map_get(&block->pair_numbers, key);
        if (pair == MAP_ABSENT) {
            Edge own;
            pair = (uint32_t)block->pair_ends.count;
            if (!number_node(block, SMALLER(ends.u, ends.v), &own.u) ||
                !number_node(block, LARGER(ends.u, ends.v), &own.v) ||
                !map_put(&block->pair_numbers, key, pair) || !array_push(&block->pair_ends, own))
                return false;
        }
        block->pair_of.items[event] = 2 * pair + (ends.u > ends.v);
    }
    return true;
}

static bool empty_lists(EntryLists *lists, size_t list_count, size_t entry_count) {
    lists->starts.count = 0;
    return array_resize(&lists->starts, list_count + 1) &&
           array_reserve(&lists->entries, entry_count);
}

static void sum_up(NumberList *sizes) {
    for (size_t i = 1; i < sizes->count; i++) sizes->items[i] += sizes->items[i - 1];
}

/* Each list is filled from its end, which leaves `starts` at the starts. */
static void fill_lists(EventBlock *block) {
    uint32_t *pair_starts = block->on_pair.starts.items, *node_starts = block->at_node.starts.items;
    for (uint32_t event = 0; event < block->count; event++)
        pair_starts[block->pair_of.items[event] / 2]++;
    for (size_t pair = 0; pair < block->pair_ends.count; pair++) {
        node_starts[block->pair_ends.items[pair].u] += pair_starts[pair];
        node_starts[block->pair_ends.items[pair].v] += pair_starts[pair];
    }
    sum_up(&block->on_pair.starts);
    sum_up(&block->at_node.starts);
    for (uint32_t event = block->count; event--;) {
        const uint32_t pair = block->pair_of.items[event] / 2;
        const uint32_t against = block->pair_of.items[event] % 2;
        const Edge ends = block->pair_ends.items[pair];
        block->on_pair.entries.items[--pair_starts[pair]] = 2 * event + against;
        block->at_node.entries.items[--node_starts[ends.u]] = 2 * event + against;
        block->at_node.entries.items[--node_starts[ends.v]] = 2 * event + !against;
        block->neighbours.items[node_starts[ends.u]] = ends.v;
        block->neighbours.items[node_starts[ends.v]] = ends.u;
    }
    uint32_t *against_before = block->against_before.items;
    against_before[0] = 0;
    for (uint32_t place = 0; place < block->count; place++)
        against_before[place + 1] = against_before[place] + block->on_pair.entries.items[place] % 2;
}

bool block_build(EventBlock *block, const EventLog *log, size_t start, size_t from, size_t end) {
    const size_t count = end - start;
    block->log = log;
    block->start = start;
    block->carried = (uint32_t)(from - start);
    block->count = (uint32_t)count;
    block->log_nodes.count = block->pair_ends.count = 0;
    map_clear(&block->node_numbers);
    map_clear(&block->pair_numbers);
    if (!array_reserve(&block->pair_of, count) || !array_reserve(&block->bounds, count) ||
        !array_reserve(&block->against_before, count + 1) ||
        !array_reserve(&block->neighbours, 2 * count) || !number_pairs(block) ||
        !empty_lists(&block->on_pair, block->pair_ends.count, count) ||
        !empty_lists(&block->at_node, block->log_nodes.count, 2 * count))
        return false;
    fill_lists(block);
    return true;
}

/* Sets `first` and `end`, by merging the events with the moments at which they grow too old. Which
 * comes next is hard to predict, so each step writes both, and the last write of each is the right
 * one. `spare` is delta less the time between the two events, rounded down. */
static void set_reach(EventBlock *block, Instant delta) {
    const Instant *times = block->log->times.items + block->start;
    EventBounds *bounds = block->bounds.items;
    uint32_t oldest = 0;
    for (uint32_t event = 0; event < block->count;) {
        const Instant now = times[event], then = times[oldest];
        const int64_t fraction = (int64_t)now.billionths - then.billionths - delta.billionths;
        const int64_t spare = delta.whole - (now.whole - then.whole) +
                              (fraction <= -BILLIONTHS_PER_UNIT) - (fraction > 0);
        bounds[event].first = oldest;
        bounds[oldest].end = event;
        oldest += spare < 0;
        event += spare >= 0;
    }
    while (oldest < block->count) bounds[oldest++].end = block->count;
}

void block_set_delta(EventBlock *block, Instant delta, bool strict_ties) {
    const Instant *times = block->log->times.items + block->start;
    block->has_ties = strict_ties;
    set_reach(block, delta);
    for (uint32_t event = 0, tied = 0, later = 0; event < block->count; event++) {
        if (event == later) {
            tied = later++;
            while (strict_ties && later < block->count &&
                   !instant_before(times[event], times[later]))
                later++;
        }
        block->bounds.items[event].tied = tied;
        block->bounds.items[event].later = later;
    }
}

void block_free(EventBlock *block) {
    map_free(&block->node_numbers);
    map_free(&block->pair_numbers);
    array_free(&block->log_nodes);
    array_free(&block->pair_ends);
    array_free(&block->pair_of);
    array_free(&block->on_pair.starts);
    array_free(&block->on_pair.entries);
    array_free(&block->at_node.starts);
    array_free(&block->at_node.entries);
    array_free(&block->neighbours);
    array_free(&block->against_before);
    array_free(&block->bounds);
}
