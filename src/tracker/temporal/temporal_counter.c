#include "tracker/temporal/temporal_counter.h"

#include "graph/network.h"
#include "pattern/temporal_notation.h"
#include "tracker/temporal/third_nodes.h"

static bool prepare(TemporalCounter *counter, const TemporalQuery *asked, const Labels *labels,
                    size_t memory) {
    TemporalQuery *query = &counter->query;
    const size_t patterns = asked->patterns.count;
    *query = *asked;
    query->patterns = (TemporalPatternList){0};
    if (!array_copy(&query->patterns, &asked->patterns) ||
        !array_resize(&counter->counted, temporal_count_total(query)))
        return false;
    SlotSet wanted = 0;
    for (size_t i = 0; i < patterns; i++) {
        const TemporalPattern *pattern = &query->patterns.items[i];
        const SlotSet own = slots_of_pattern(pattern);
        wanted |= own;
        for (SlotSet rest = own; rest; rest &= rest - 1)
            if (!array_push(&counter->slot_uses, (SlotUse){(uint32_t)i, lowest_bit(rest)}))
                return false;
        if (!own &&
            !array_push(&counter->searches, event_search_for(pattern, labels, &counter->node_labels,
                                                             &counter->heartbeat)))
            return false;
    }
    for (size_t i = 0; i < counter->counted.count; i++) {
        counter->counted.items[i] = query->patterns.items[i % patterns].named;
        temporal_count_name(query, i, &counter->counted.items[i].name);
    }
    for (size_t i = 0; i < query->delta_count; i++)
        counter->windows[i] =
            (DeltaWindow){query->deltas[i].span, query->strict_ties, slots_have_triangles(wanted),
                          .triangles = triangle_counters_within(memory / query->delta_count)};
    return true;
}

TemporalCounter *temporal_counter_new(TemporalOptions options, const Labels *labels, size_t memory,
                                      Heartbeat heartbeat, ms_error *error) {
    TemporalCounter *counter = allocate(1, sizeof *counter);
    if (!counter || !prepare(counter, options.query, labels, memory))
        return temporal_counter_free(counter), fail_memory(error), NULL;
    counter->by_node = options.by_node;
    counter->events_only = options.events_only;
    counter->has_labels = temporal_has_labels(options.query);
    counter->widest = temporal_widest(options.query);
    counter->heartbeat = heartbeat;
    return counter;
}

void temporal_counter_free(TemporalCounter *counter) {
    if (!counter) return;
    for (size_t i = 0; i < counter->searches.count; i++)
        event_search_free(&counter->searches.items[i]);
    for (size_t i = 0; i < DELTAS_MAX; i++) delta_window_free(&counter->windows[i]);
    array_free(&counter->query.patterns);
    array_free(&counter->counted);
    array_free(&counter->slot_uses);
    array_free(&counter->searches);
    names_free(&counter->names);
    array_free(&counter->node_labels);
    array_free(&counter->at_node);
    free(counter);
}

bool temporal_counter_intern(TemporalCounter *counter, Text name, node_id *node, ms_error *error) {
    if ((*node = names_find(&counter->names, name)) != NO_NODE) return true;
    counter->names_added++;
    return intern_node(&counter->names, name, node, error) &&
           (!counter->by_node ||
            array_resize(&counter->at_node,
                         names_id_limit(&counter->names) * counter->counted.count) ||
            fail_memory(error));
}

static void release_if_unneeded(void *context, node_id node) {
    TemporalCounter *counter = context;
    if (!counter->by_node && !label_at(&counter->node_labels, node))
        names_remove(&counter->names, node);
}

bool temporal_counter_label(TemporalCounter *counter, Text node, label_id label, ms_error *error) {
    if (!counter->has_labels) return true;
    node_id id;
    if (!temporal_counter_intern(counter, node, &id, error)) return false;
    if (!label_put(&counter->node_labels, id, label)) return fail_memory(error);
    const RecentEvents *recent = temporal_counter_events(counter);
    if (id >= recent->nodes.count || !recent->nodes.items[id].degree)
        release_if_unneeded(counter, id);
    return true;
}

/* The counts of one delta. */
typedef struct {
    TemporalCounter *counter;
    size_t first;
} DeltaCounts;

static void credit_node(void *context, node_id node, const Slots *slots) {
    const DeltaCounts *own = context;
    uint64_t *counts = temporal_counter_at(own->counter, node) + own->first;
    const SlotUse *uses = own->counter->slot_uses.items;
    for (size_t i = 0, count = own->counter->slot_uses.count; i < count; i++)
        counts[uses[i].pattern] += slots->of[uses[i].slot];
}

static inline bool add_instances(const TemporalCounter *counter, uint64_t *count, uint64_t found,
                                 ms_error *error) {
    if (found >= UINT64_MAX - *count)
        return temporal_refuse_overflow(&counter->counted.items[count - counter->counts].name,
                                        error);
    *count += found;
    return true;
}

static bool count_completed(TemporalCounter *counter, size_t delta, const RecentEvent *event,
                            const Slots *slots, ms_error *error) {
    const DeltaWindow *window = &counter->windows[delta];
    const size_t first = delta * counter->query.patterns.count;
    uint64_t *counts = counter->counts + first;
    const SlotUse *uses = counter->slot_uses.items;
    for (size_t i = 0, count = counter->slot_uses.count; i < count; i++)
        if (!add_instances(counter, &counts[uses[i].pattern], slots->of[uses[i].slot], error))
            return false;
    for (size_t i = 0; i < counter->searches.count; i++) {
        EventSearch *search = &counter->searches.items[i];
        const size_t pattern = (size_t)(search->pattern - counter->query.patterns.items);
        const NodeTallies tallies = {counter->by_node ? counter->at_node.items + first + pattern
                                                      : NULL,
                                     counter->counted.count};
        uint64_t found;
        if (!event_search_count(search, &window->recent, event, tallies, &found, error) ||
            !add_instances(counter, &counts[pattern], found, error))
            return false;
    }
    if (!counter->by_node || !counter->slot_uses.count) return true;
    DeltaCounts own = {counter, first};
    for (unsigned side = 0; side < 2; side++)
        credit_node(&own, window->recent.pairs.items[event->pair].ends[side], slots);
    third_nodes_visit(&window->stars, &window->recent, event, credit_node, &own);
    return true;
}

/* The names are found after the windows have moved, which may release them. */
static bool take_event(TemporalCounter *counter, Text u, Text v, Instant time, bool is_new,
                       ms_error *error) {
    const size_t deltas = counter->query.delta_count;
    for (size_t i = 0; i < deltas; i++)
        delta_window_advance(
            &counter->windows[i], time,
            (IdleListener){i == counter->widest ? release_if_unneeded : NULL, counter});
    Edge ends;
    if (!temporal_counter_intern(counter, u, &ends.u, error) ||
        !temporal_counter_intern(counter, v, &ends.v, error))
        return false;
    for (size_t i = 0; i < deltas; i++) {
        Slots slots;
        const RecentEvent *event =
            delta_window_add(&counter->windows[i], ends, time, &slots, error);
        if (!event || (is_new && !count_completed(counter, i, event, &slots, error))) return false;
    }
    return true;
}

bool temporal_counter_add(TemporalCounter *counter, Text u, Text v, Instant time, ms_error *error) {
    return take_event(counter, u, v, time, true, error);
}

bool temporal_counter_recall(TemporalCounter *counter, Text u, Text v, Instant time,
                             ms_error *error) {
    return take_event(counter, u, v, time, false, error);
}
