/* Each event that is not carried is tried as the last. The pattern's other events are then given
 * pairs by backtracking, the latest first among those that touch a placed node. Once all have one,
 * the ways to choose their events in order are counted from the last to the first, by sums over
 * each pair's events within delta. The cost is the choices of pairs times the events on them. */
#include "temporal/search.h"

/* A pair at some node, with its other node. */
typedef struct {
    node_id node;
    uint32_t pair;
    Range events; /* places in `on_pair` of those that can come before the last */
} RecentLink;

/* A node's pairs that have an event within delta before the last. */
typedef struct {
    uint32_t for_last; /* one more than the last event that it was listed for */
    size_t first, end; /* in `links` */
} LinkList;

typedef struct {
    const EventBlock *block;
    const TemporalPattern *pattern;
    const LabelHistory *labels;
    const ms_observer *observer;
    ms_error *error;
    unsigned order[ORDERED_EDGES_MAX]; /* the events as they get their pairs */
    LabelSet *sets;                    /* by label */
    ARRAY(LinkList) lists;             /* by node */
    ARRAY(RecentLink) links;
    NumberList listed; /* by pair and end: as `for_last` */
    ARRAY(wide_count) ways[2];

    uint32_t last;
    EventBounds bounds;
    node_id image[TEMPORAL_MAX_NODES]; /* NO_NODE where not placed */
    RecentLink chosen[ORDERED_EDGES_MAX];
    wide_count count;
} InstanceSearch;

static void order_events(InstanceSearch *search) {
    const EdgeOrder *events = &search->pattern->events;
    unsigned nodes = 0, taken = 0;
    for (unsigned step = 0; step < events->count; step++) {
        unsigned best = events->count - 1, best_ends = 0;
        for (unsigned i = 0; i < events->count; i++) {
            const unsigned ends =
                (nodes >> events->edges[i].u & 1) + (nodes >> events->edges[i].v & 1);
            if (taken >> i & 1 || ends < best_ends) continue;
            best = i;
            best_ends = ends;
        }
        search->order[step] = best;
        taken |= 1U << best;
        nodes |= 1U << events->edges[best].u | 1U << events->edges[best].v;
    }
}

static RecentLink link_along(const InstanceSearch *search, node_id from, uint32_t pair) {
    const EventBlock *block = search->block;
    const event_entry *entries = block->on_pair.entries.items;
    const Range all = entry_range(&block->on_pair, pair);
    const uint32_t end = all.start + all.count;
    const uint32_t first = entry_seek(entries, all.start, end, search->bounds.first);
    const Edge ends = block->pair_ends.items[pair];
    return (RecentLink){ends.u ^ ends.v ^ from,
                        pair,
                        {first, entry_seek(entries, first, end, search->bounds.tied) - first}};
}

static bool list_links(InstanceSearch *search, node_id node) {
    LinkList *list = &search->lists.items[node];
    if (list->for_last == search->last + 1) return true;
    const EventBlock *block = search->block;
    const event_entry *entries = block->at_node.entries.items;
    const Range all = entry_range(&block->at_node, node);
    const uint32_t end = all.start + all.count;
    *list = (LinkList){search->last + 1, search->links.count};
    for (uint32_t at = entry_seek(entries, all.start, end, search->bounds.first);
         at < end && entries[at] / 2 < search->bounds.tied; at++) {
        const uint32_t pair = block->pair_of.items[entries[at] / 2] / 2;
        uint32_t *listed =
            &search->listed.items[2 * pair + (block->pair_ends.items[pair].u == node)];
        if (*listed != list->for_last &&
            !array_push(&search->links, link_along(search, node, pair)))
            return fail_memory(search->error);
        *listed = list->for_last;
    }
    list->end = search->links.count;
    return true;
}

static bool runs_as_asked(const InstanceSearch *search, unsigned event, event_entry entry) {
    const Edge ends = search->block->pair_ends.items[search->chosen[event].pair];
    return !search->pattern->named.shape.directed ||
           (entry % 2 ? ends.v : ends.u) == search->image[search->pattern->events.edges[event].u];
}

/* ways[i] is how many ways there are to finish from the pair's event i or a later one. A sum stops
 * growing at 64 bits. */
static bool count_choices(InstanceSearch *search) {
    const EventBlock *block = search->block;
    const event_entry *entries = block->on_pair.entries.items;
    const unsigned events = search->pattern->events.count - 1;
    for (unsigned event = events; event--;) {
        const Range own = search->chosen[event].events;
        const Range next = event + 1 < events ? search->chosen[event + 1].events : (Range){0};
        if (!array_reserve(&search->ways[event % 2], (size_t)own.count + 1))
            return fail_memory(search->error);
        wide_count *ways = search->ways[event % 2].items;
        const wide_count *next_ways = search->ways[!(event % 2)].items;
        ways[own.count] = 0;
        for (uint32_t i = own.count, after = next.count; i--;) {
            const event_entry entry = entries[own.start + i];
            while (after &&
                   entries[next.start + after - 1] / 2 >= block->bounds.items[entry / 2].later)
                after--;
            const wide_count from_here = !runs_as_asked(search, event, entry) ? 0
                                         : event + 1 < events                 ? next_ways[after]
                                                                              : 1;
            ways[i] = SMALLER(ways[i + 1] + from_here, UINT64_MAX);
        }
        if (!ways[0]) return true;
    }
    search->count += search->ways[0].items[0];
    return true;
}

static bool label_fits(const InstanceSearch *search, unsigned own, node_id node) {
    const EventBlock *block = search->block;
    const LabelSet wanted = search->pattern->named.labels.of_node[own];
    return !wanted ||
           wanted & search->sets[label_history_at(search->labels, block->log_nodes.items[node],
                                                  block->start + search->last)];
}

/* A quick test of the pair that this step has chosen: some of its events run the right way, and
 * some are on the right side, in time, of an event on each pair chosen before. */
static bool may_serve(const InstanceSearch *search, unsigned step) {
    const event_entry *entries = search->block->on_pair.entries.items;
    const unsigned event = search->order[step];
    const Range own = search->chosen[event].events;
    const uint32_t *against = search->block->against_before.items + own.start;
    if (!(against[own.count] - against[0] < own.count && runs_as_asked(search, event, 0)) &&
        !(against[own.count] > against[0] && runs_as_asked(search, event, 1)))
        return false;
    for (unsigned earlier = 1; earlier < step; earlier++) {
        const unsigned other = search->order[earlier];
        const Range first = search->chosen[SMALLER(event, other)].events;
        const Range second = search->chosen[LARGER(event, other)].events;
        if (entries[first.start] / 2 >= entries[second.start + second.count - 1] / 2) return false;
    }
    return true;
}

static bool is_placed(const InstanceSearch *search, node_id node) {
    for (unsigned own = 0; own < TEMPORAL_MAX_NODES; own++)
        if (search->image[own] == node) return true;
    return false;
}

static bool choose_pairs(InstanceSearch *search, unsigned step) {
    if (step == search->pattern->events.count) return count_choices(search);
    const EventBlock *block = search->block;
    const unsigned event = search->order[step];
    const PatternEdge ends = search->pattern->events.edges[event];
    const bool has_source = search->image[ends.u] != NO_NODE;
    const unsigned far = has_source ? ends.v : ends.u;
    const node_id near = search->image[has_source ? ends.u : ends.v];
    if (search->image[far] != NO_NODE) {
        const Edge in_log = {block->log_nodes.items[near],
                             block->log_nodes.items[search->image[far]]};
        const uint32_t pair = map_get(&block->pair_numbers, edge_key(in_log, false));
        if (pair == MAP_ABSENT) return true;
        search->chosen[event] = link_along(search, near, pair);
        return !may_serve(search, step) || choose_pairs(search, step + 1);
    }
    if (!observer_go_on(search->observer, search->error) || !list_links(search, near)) return false;
    for (size_t at = search->lists.items[near].first; at < search->lists.items[near].end; at++) {
        const RecentLink link = search->chosen[event] = search->links.items[at];
        if (is_placed(search, link.node) || !label_fits(search, far, link.node)) continue;
        search->image[far] = link.node;
        if (may_serve(search, step) && !choose_pairs(search, step + 1)) return false;
        search->image[far] = NO_NODE;
    }
    return true;
}

/* An undirected last event is laid both ways. Only on two nodes do both give the same instances. */
static bool search_from_last(InstanceSearch *search) {
    const Pattern *shape = &search->pattern->named.shape;
    const PatternEdge own = search->pattern->events.edges[search->order[0]];
    const uint32_t on_pair = search->block->pair_of.items[search->last];
    const Edge ends = search->block->pair_ends.items[on_pair / 2];
    search->bounds = search->block->bounds.items[search->last];
    search->links.count = 0;
    for (unsigned turn = 0; turn < (shape->directed ? 1U : 2U); turn++) {
        search->image[own.u] = on_pair % 2 == turn ? ends.u : ends.v;
        search->image[own.v] = on_pair % 2 == turn ? ends.v : ends.u;
        if (!label_fits(search, own.u, search->image[own.u]) ||
            !label_fits(search, own.v, search->image[own.v]))
            continue;
        if (!choose_pairs(search, 1)) return false;
        if (shape->node_count == 2) break;
    }
    return observer_go_on(search->observer, search->error);
}

bool search_instances(const EventBlock *block, const TemporalPattern *pattern,
                      const LabelHistory *labels, const ms_observer *observer, wide_count *count,
                      ms_error *error) {
    InstanceSearch search = {block, pattern, labels, observer, error};
    search.sets = pattern_label_sets(&pattern->named.labels, &block->log->labels);
    bool done = (search.sets && array_resize(&search.lists, block->log_nodes.count) &&
                 array_resize(&search.listed, 2 * block->pair_ends.count)) ||
                fail_memory(error);
    for (unsigned own = 0; own < TEMPORAL_MAX_NODES; own++) search.image[own] = NO_NODE;
    order_events(&search);
    for (search.last = block->carried; done && search.last < block->count; search.last++)
        done = search_from_last(&search);
    *count = search.count;
    free(search.sets);
    array_free(&search.lists);
    array_free(&search.links);
    array_free(&search.listed);
    array_free(&search.ways[0]);
    array_free(&search.ways[1]);
    return done;
}
