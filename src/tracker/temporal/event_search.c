/* The pattern's nodes are placed on the graph of recent pairs by backtracking, from the last event
 * outwards. A placing gives each earlier event a pair, and its instances are the chains that take
 * one event from each of those in order. They are counted by running totals, one pair after
 * another, and are never listed. So the cost is the placings times the events on their pairs.
 *
 * An undirected pattern on three or more nodes has no symmetry that keeps each event in its place,
 * so no instance is found twice. One on two nodes is tried the other way round only if its labels
 * did not fit. */
#include "tracker/temporal/event_search.h"

typedef struct {
    EventSearch *search;
    const RecentEvents *recent;
    NodeTallies tallies;
    node_id image[TEMPORAL_MAX_NODES];
    const RecentPair *pairs[ORDERED_EDGES_MAX]; /* by event; NULL until its ends are placed */
    uint64_t found;
    bool out_of_memory;
} Placing;

static uint64_t add_saturating(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

/* Later events go first, since the order of time then prunes sooner. */
static void plan(EventSearch *search) {
    const EdgeOrder *events = &search->pattern->events;
    const PatternEdge last = events->edges[events->count - 1];
    search->order[0] = last.u;
    search->order[1] = last.v;
    unsigned placed = 1U << last.u | 1U << last.v, closed = 0;
    for (unsigned place = 1; place < search->pattern->named.shape.node_count; place++) {
        for (unsigned i = 0; place > 1 && i < events->count; i++) {
            const PatternEdge event = events->edges[i];
            if ((placed >> event.u ^ placed >> event.v) & 1)
                search->order[place] = placed >> event.u & 1 ? event.v : event.u;
        }
        placed |= 1U << search->order[place];
        for (unsigned i = 0; i + 1 < events->count; i++)
            if (placed >> events->edges[i].u & placed >> events->edges[i].v & ~closed >> i & 1)
                search->closes[place] |= (uint8_t)(1U << i);
        closed |= search->closes[place];
    }
}

EventSearch event_search_for(const TemporalPattern *pattern, const Labels *labels,
                             const LabelList *node_labels, Heartbeat *heartbeat) {
    EventSearch search = {pattern, labels, node_labels, heartbeat};
    plan(&search);
    return search;
}

/* The ways, as bits, in which the pair's events can serve as that event of the pattern. */
static unsigned ways_for(const Placing *placing, unsigned event, const RecentPair *pair) {
    const TemporalPattern *pattern = placing->search->pattern;
    if (!pattern->named.shape.directed) return 3;
    return pair->ends[0] == placing->image[pattern->events.edges[event].u] ? 1 : 2;
}

/* Extends the chains of the events before this one. There is room for the pair's events. */
static size_t extend_chains(const Placing *placing, unsigned event, const ChainTotal *before,
                            size_t before_count, ChainTotal *chains) {
    const RecentPair *pair = placing->pairs[event];
    const unsigned ways = ways_for(placing, event, pair);
    size_t count = 0, passed = 0;
    uint64_t total = 0;
    event_number number = pair->oldest;
    for (uint32_t left = recent_past(pair); left; left--) {
        const RecentEvent *own = recent_event(placing->recent, number);
        const uint32_t rank = recent_rank(placing->recent, own);
        number = own->next;
        while (passed < before_count && before[passed].rank < rank) passed++;
        if (!(ways >> own->way & 1) || (event && !passed)) continue;
        total = add_saturating(total, event ? before[passed - 1].total : 1);
        chains[count++] = (ChainTotal){rank, total};
    }
    return count;
}

static bool count_chains(Placing *placing) {
    EventSearch *search = placing->search;
    const unsigned events = search->pattern->events.count - 1;
    size_t count = 0;
    for (unsigned event = 0; event < events; event++) {
        const uint32_t past = recent_past(placing->pairs[event]);
        placing->out_of_memory = !array_reserve(&search->chains[event % 2], past);
        if (placing->out_of_memory || !heartbeat_spend(search->heartbeat, past)) return false;
        count = extend_chains(placing, event, search->chains[!(event % 2)].items, count,
                              search->chains[event % 2].items);
        if (!count) return true;
    }
    const uint64_t found = search->chains[!(events % 2)].items[count - 1].total;
    placing->found = add_saturating(placing->found, found);
    const NodeTallies tallies = placing->tallies;
    for (unsigned i = 0; tallies.counts && i < search->pattern->named.shape.node_count; i++)
        tallies.counts[placing->image[i] * tallies.stride] += found;
    return true;
}

static bool can_precede(const RecentEvents *recent, const RecentPair *a, const RecentPair *b) {
    return !a || !b ||
           recent_rank(recent, recent_event(recent, a->oldest)) <
               recent_rank(recent, recent_event(recent, b->newest));
}

static bool give_pair(Placing *placing, unsigned event, pair_id id) {
    if (id == NO_PAIR) return false;
    const RecentPair *pair = &placing->recent->pairs.items[id];
    const unsigned ways = ways_for(placing, event, pair);
    if (!(ways & 1 && pair->past[0]) && !(ways & 2 && pair->past[1])) return false;
    for (unsigned other = 0; other + 1 < placing->search->pattern->events.count; other++)
        if (other < event ? !can_precede(placing->recent, placing->pairs[other], pair)
                          : !can_precede(placing->recent, pair, placing->pairs[other]))
            return false;
    placing->pairs[event] = pair;
    return true;
}

static bool has_fitting_label(const EventSearch *search, unsigned own, node_id node) {
    const PatternLabels *labels = &search->pattern->named.labels;
    return !labels->of_node[own] ||
           labels->of_node[own] & search->set_of_label.items[label_at(search->node_labels, node)];
}

static node_id far_end(const Placing *placing, unsigned event, unsigned own) {
    const PatternEdge ends = placing->search->pattern->events.edges[event];
    return placing->image[ends.u == own ? ends.v : ends.u];
}

static bool place_next(Placing *placing, unsigned place);

/* `pair` joins the node to `anchor`. False ends the search. */
static bool place_node(Placing *placing, unsigned place, node_id node, node_id anchor,
                       pair_id pair) {
    const EventSearch *search = placing->search;
    const unsigned own = search->order[place];
    bool fits = has_fitting_label(search, own, node), goes_on = true;
    for (unsigned i = 0; fits && i < place; i++) fits = placing->image[search->order[i]] != node;
    placing->image[own] = node;
    for (unsigned rest = search->closes[place]; fits && rest; rest &= rest - 1) {
        const unsigned event = lowest_bit(rest);
        const node_id other = place == 1 ? anchor : far_end(placing, event, own);
        fits = give_pair(placing, event,
                         other == anchor ? pair : recent_find(placing->recent, node, other));
    }
    if (fits) goes_on = place_next(placing, place + 1);
    for (unsigned rest = search->closes[place]; rest; rest &= rest - 1)
        placing->pairs[lowest_bit(rest)] = NULL;
    return goes_on;
}

static bool place_next(Placing *placing, unsigned place) {
    const EventSearch *search = placing->search;
    const RecentEvents *recent = placing->recent;
    if (place == search->pattern->named.shape.node_count) return count_chains(placing);
    node_id anchor = far_end(placing, lowest_bit(search->closes[place]), search->order[place]);
    for (unsigned rest = search->closes[place]; (rest &= rest - 1);) {
        const node_id other = far_end(placing, lowest_bit(rest), search->order[place]);
        if (recent->nodes.items[other].degree < recent->nodes.items[anchor].degree) anchor = other;
    }
    bool goes_on = heartbeat_spend(search->heartbeat, recent->nodes.items[anchor].degree);
    for (uint32_t link = recent_first_link(recent, anchor); goes_on && link != LIST_END;
         link = recent_next_link(recent, link))
        goes_on = place_node(placing, place, recent_neighbour(recent, link), anchor, link / 2);
    return goes_on;
}

static bool learn_new_labels(EventSearch *search) {
    for (size_t label = search->set_of_label.count; label < labels_limit(search->labels); label++)
        if (!array_push(&search->set_of_label,
                        pattern_label_set(&search->pattern->named.labels,
                                          label_text(search->labels, (label_id)label))))
            return false;
    return true;
}

bool event_search_count(EventSearch *search, const RecentEvents *recent, const RecentEvent *last,
                        NodeTallies tallies, uint64_t *found, ms_error *error) {
    const Pattern *shape = &search->pattern->named.shape;
    const node_id *ends = recent->pairs.items[last->pair].ends;
    Placing placing = {search, recent, tallies, .out_of_memory = !learn_new_labels(search)};
    bool goes_on = !placing.out_of_memory;
    search->heartbeat->subject = search->pattern->named.name.string;
    for (unsigned turned = 0; goes_on && turned < (shape->directed ? 1U : 2U); turned++) {
        const node_id source = ends[last->way ^ turned], target = ends[last->way == turned];
        if (!has_fitting_label(search, search->order[0], source)) continue;
        placing.image[search->order[0]] = source;
        goes_on = place_node(&placing, 1, target, source, last->pair);
        if (shape->node_count == 2 && placing.found) break;
    }
    *found = placing.found;
    return placing.out_of_memory ? fail_memory(error)
                                 : goes_on || observer_go_on(search->heartbeat->observer, error);
}

void event_search_free(EventSearch *search) {
    array_free(&search->set_of_label);
    array_free(&search->chains[0]);
    array_free(&search->chains[1]);
}
