#include "temporal/instances.h"

#include "pattern/temporal_notation.h"
#include "support/testing.h"

static void add_random_pattern(Trial *trial, Random *random, unsigned most_events) {
    static const char *const LABELS[] = {":S", ":I", ":S|I", ":!%", "", "", ""};
    for (ms_error error;;) {
        const unsigned events = 2 + (unsigned)random_below(random, most_events - 1);
        const unsigned nodes = 2 + (unsigned)random_below(random, SMALLER(events, 4));
        const bool is_labelled = random_below(random, 3) == 0;
        const char *labels[TEMPORAL_MAX_NODES];
        for (unsigned node = 0; node < TEMPORAL_MAX_NODES; node++)
            labels[node] = is_labelled ? LABELS[random_below(random, COUNT_OF(LABELS))] : "";
        Buffer spec = {0};
        buffer_printf(&spec, "r%zu=", trial->query.patterns.count);
        for (unsigned i = 0; i < events; i++) {
            const uint64_t u = random_below(random, nodes), v = random_below(random, nodes);
            buffer_printf(&spec, "%s(n%u%s)--%s(n%u%s)", i ? "," : "", (unsigned)u, labels[u],
                          trial->directed ? ">" : "", (unsigned)v, labels[v]);
        }
        const bool is_sound =
            temporal_list_add(&trial->query.patterns, buffer_text(&spec), trial->directed, &error);
        buffer_free(&spec);
        if (is_sound) return;
    }
}

static void add_random_events(EventLog *log, Random *random, size_t count) {
    ms_error error;
    label_id label;
    assert_ok(labels_intern(&log->labels, text_of("S"), &label, &error) &&
              labels_intern(&log->labels, text_of("I"), &label, &error) &&
              labels_intern(&log->labels, text_of("R"), &label, &error));
    log->node_count = 3 + (uint32_t)random_below(random, TRIAL_NODES_MAX - 2);
    for (node_id node = 0; node < log->node_count; node++)
        cr_assert(label_put(&log->labels.of_node, node, (label_id)random_below(random, 4)));
    for (Instant time = {-20}; log->events.count < count;) {
        const uint64_t kind = random_below(random, 40);
        const uint32_t among = kind % 2 ? 3 : log->node_count;
        const Edge ends = {(node_id)random_below(random, among),
                           (node_id)random_below(random, among)};
        time =
            instant_add(time, kind == 0 ? (Instant){6} : (Instant){0, kind < 20 ? 500000000 : 0});
        if (ends.u != ends.v)
            assert_ok(event_log_add(log, ends, time, &error));
        else if (kind > 30)
            cr_assert(array_push(&log->changes, (LabelChange){log->events.count, ends.u,
                                                              (label_id)random_below(random, 4)}));
    }
}

Trial random_trial(uint64_t seed, size_t events, unsigned most_events) {
    Random random = random_seeded(seed, 0);
    Trial trial = {seed % 2,
                   {.deltas = {{{1, 500000000}, "1.5"}, {{most_events > 3 ? 4 : 12}, "long"}},
                    .delta_count = 2,
                    .strict_ties = seed / 2 % 2}};
    ms_error error;
    assert_ok(temporal_list_add(&trial.query.patterns, text_of("all"), trial.directed, &error));
    for (unsigned i = 0; i < 8; i++) add_random_pattern(&trial, &random, most_events);
    add_random_events(&trial.log, &random, events);
    return trial;
}

void trial_free(Trial *trial) {
    array_free(&trial->query.patterns);
    event_log_free(&trial->log);
}

typedef struct {
    const Trial *trial;
    const TemporalPattern *pattern;
    Instant delta;
    size_t chosen[ORDERED_EDGES_MAX];
    uint64_t *at_node;
} EventChoice;

static bool has_label(const EventChoice *choice, unsigned own, node_id node) {
    const EventLog *log = &choice->trial->log;
    const PatternLabels *wanted = &choice->pattern->named.labels;
    label_id label = label_at(&log->labels.of_node, node);
    for (size_t i = 0; i < log->changes.count; i++)
        if (log->changes.items[i].node == node &&
            log->changes.items[i].from_event <= choice->chosen[choice->pattern->events.count - 1])
            label = log->changes.items[i].label;
    return pattern_node_labels(wanted, own) &
           pattern_label_set(wanted, label_text(&log->labels, label));
}

/* The nodes of the pattern's events from `first` on, as bits by node of the pattern and of the log.
 */
typedef struct {
    unsigned images[TEMPORAL_MAX_NODES], used;
} Assignment;

static bool assign(const EventChoice *choice, Assignment *map, unsigned own, node_id node) {
    if (map->images[own]) return map->images[own] == 1U << node;
    if (map->used >> node & 1) return false;
    map->images[own] = 1U << node;
    map->used |= 1U << node;
    return has_label(choice, own, node);
}

/* The log's nodes that the chosen events from `first` on hold; 0 if they fit in no way. */
static unsigned fit_from(const EventChoice *choice, unsigned first, Assignment map) {
    if (first == choice->pattern->events.count) return map.used;
    const PatternEdge own = choice->pattern->events.edges[first];
    const Edge ends = choice->trial->log.events.items[choice->chosen[first]];
    for (unsigned turned = 0; turned < (choice->trial->directed ? 1U : 2U); turned++) {
        Assignment more = map;
        if (!assign(choice, &more, own.u, turned ? ends.v : ends.u) ||
            !assign(choice, &more, own.v, turned ? ends.u : ends.v))
            continue;
        const unsigned nodes = fit_from(choice, first + 1, more);
        if (nodes) return nodes;
    }
    return 0;
}

static uint64_t choose_before(EventChoice *choice, unsigned first) {
    const unsigned nodes = fit_from(choice, first, (Assignment){{0}});
    if (!nodes) return 0;
    if (first == 0) {
        for (node_id node = 0; choice->at_node && node < TRIAL_NODES_MAX; node++)
            choice->at_node[node] += nodes >> node & 1;
        return 1;
    }
    const Instant *times = choice->trial->log.times.items;
    const Instant last = times[choice->chosen[choice->pattern->events.count - 1]];
    uint64_t count = 0;
    for (size_t event = choice->chosen[first];
         event-- && !instant_before(instant_add(times[event], choice->delta), last);) {
        choice->chosen[first - 1] = event;
        if (!choice->trial->query.strict_ties ||
            instant_before(times[event], times[choice->chosen[first]]))
            count += choose_before(choice, first - 1);
    }
    return count;
}

uint64_t instances_ending_at(const Trial *trial, size_t count, size_t last, uint64_t *at_node) {
    const TemporalPatternList *patterns = &trial->query.patterns;
    EventChoice choice = {trial, &patterns->items[count % patterns->count],
                          trial->query.deltas[count / patterns->count].span};
    choice.at_node = at_node;
    choice.chosen[choice.pattern->events.count - 1] = last;
    return choose_before(&choice, choice.pattern->events.count - 1);
}
