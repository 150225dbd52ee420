/* A tracker's end, and the questions that it answers. */
#include "tracker/tracker.h"

#include "tracker/copy_changes.h"
#include "tracker/match/embedding.h"
#include "tracker/state.h"

void tracker_free(Tracker *tracker) {
    if (!tracker) return;
    for (size_t i = 0; i < tracker->sides.count; i++) side_lane_stop(tracker->sides.items[i]);
    for (size_t i = 0; i < tracker->tracked.count; i++)
        tracked_pattern_free(&tracker->tracked.items[i]);
    for (size_t i = 0; i < tracker->sides.count; i++) side_lane_free(tracker->sides.items[i]);
    for (size_t i = 0; i < tracker->views.count; i++) view_free(&tracker->views.items[i]);
    copy_changes_free(tracker->copy_changes);
    temporal_counter_free(tracker->temporal);
    lane_free(&tracker->lead);
    labels_free(&tracker->labels);
    array_free(&tracker->views);
    array_free(&tracker->by_pattern);
    array_free(&tracker->sides);
    array_free(&tracker->patterns);
    array_free(&tracker->tracked);
    array_free(&tracker->quantities);
    free(tracker->bulk.changes);
    free(tracker->bulk.lead_counts);
    free(tracker);
}

size_t tracker_quantity_count(const Tracker *tracker) {
    return tracker->quantities.count;
}

const Quantity *tracker_quantities(const Tracker *tracker) {
    return tracker->quantities.items;
}

const uint64_t *tracker_values(const Tracker *tracker) {
    return tracker->lead.values.items;
}

const PatternList *tracker_patterns(const Tracker *tracker) {
    return &tracker->patterns;
}

const TrackerOptions *tracker_options(const Tracker *tracker) {
    return &tracker->options;
}

TemporalCounter *tracker_temporal(const Tracker *tracker) {
    return tracker->temporal;
}

bool tracker_has_only_events(const Tracker *tracker) {
    return tracker->temporal && tracker->temporal->events_only;
}

const Graph *tracker_graph(const Tracker *tracker) {
    return &tracker->lead.graph;
}

const Labels *tracker_labels(const Tracker *tracker) {
    return &tracker->labels;
}

edge_id tracker_find_edge(const Tracker *tracker, Text u, Text v) {
    const Graph *graph = &tracker->lead.graph;
    const Edge ends = {names_find(&graph->names, u), names_find(&graph->names, v)};
    return ends.u == NO_NODE || ends.v == NO_NODE
               ? NO_EDGE
               : adjacency_find(&graph->adjacency, ends.u, ends.v);
}

const Names *tracker_names(const Tracker *tracker) {
    return &tracker->lead.graph.names;
}

size_t tracker_edge_count(const Tracker *tracker) {
    return tracker->lead.graph.edge_count;
}

bool tracker_list_edges(const Tracker *tracker, EdgeList *edges, Labels *labels, ms_error *error) {
    const Graph *graph = &tracker->lead.graph;
    if (!array_reserve(edges, graph->edge_count) ||
        (labels && !labels_copy(labels, &tracker->labels)))
        return fail_memory(error);
    if (labels) labels->of_edge.count = 0;
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++) {
        if (!graph_edge_is_live(graph, edge)) continue;
        edges->items[edges->count++] = graph_ends(graph, edge);
        if (labels && edge < tracker->labels.of_edge.count)
            labels->of_edge.items[labels->of_edge.count++] = tracker->labels.of_edge.items[edge];
    }
    return true;
}

bool tracker_stores_copies(const Tracker *tracker, size_t pattern) {
    return tracker->by_pattern.items[pattern]->stores;
}

const Bitmap *tracker_bitmap(const Tracker *tracker, size_t pattern) {
    return tracker->by_pattern.items[pattern]->counter->bitmap;
}

const Graph *tracker_pattern_graph(const Tracker *tracker, size_t pattern) {
    const View *view = view_of(tracker, pattern);
    return view ? &view->lane.graph : &tracker->lead.graph;
}

bool tracker_count_at_node(Tracker *tracker, size_t pattern, Text node, uint64_t *count,
                           ms_error *error) {
    TrackedPattern *tracked = tracker->by_pattern.items[pattern];
    const node_id id = names_find(&tracker->lead.graph.names, node);
    const Adjacency *adjacency = &tracker_pattern_graph(tracker, pattern)->adjacency;
    const wide_count found =
        id == NO_NODE ? 0 : matcher_count_at_node(&tracked->matcher, adjacency, id);
    *count = (uint64_t)found;
    return observer_go_on(tracker->options.observer, error) &&
           (found <= UINT64_MAX || fail_count_overflow(tracked->counter, error));
}

bool tracker_list_packing(const Tracker *tracker, size_t pattern, ms_measure measure,
                          CopyList *copies, ms_error *error) {
    const bool second = measure == MS_F3 && tracker->options.measures & MS_F2;
    const Packing *packing = tracker->by_pattern.items[pattern]->packings[second];
    copies->width = tracker->patterns.items[pattern].shape.node_count;
    return (tracker->copy_changes
                ? copy_changes_list(tracker->copy_changes, pattern, second, copies)
                : packing->kind->list(packing, copies)) ||
           fail_memory(error);
}

typedef struct {
    CopyList *copies;
    size_t most;
    bool out_of_memory;
} CopyCollector;

static bool list_copy(void *context, const node_id *image) {
    CopyCollector *listing = context;
    if (copy_list_count(listing->copies) == listing->most) return false;
    listing->out_of_memory = !copy_list_add(listing->copies, image);
    return !listing->out_of_memory;
}

bool tracker_list_copies(Tracker *tracker, size_t pattern, Text u, Text v, size_t most,
                         CopyList *copies, ms_error *error) {
    const Graph *graph = tracker_pattern_graph(tracker, pattern);
    const Names *names = tracker_names(tracker);
    TrackedPattern *tracked = tracker->by_pattern.items[pattern];
    const PlanSet *plans = &tracked->matcher.plans;
    const Bitmap *bitmap = tracked->counter->bitmap;
    const Edge ends = {names_find(names, u), names_find(names, v)};
    copies->width = plans->pattern.node_count;
    if (ends.u == NO_NODE || ends.v == NO_NODE) return true;
    const edge_id edge = adjacency_find(&graph->adjacency, ends.u, ends.v);
    if (edge == NO_EDGE) return true;
    CopyCollector listing = {copies, most};
    if (bitmap) {
        node_id image[PATTERN_MAX_NODES];
        const Range list = bitmap_list(bitmap, edge);
        for (uint32_t place = list.count; place--;) {
            embedding_image(plans, graph, bitmap_copy(bitmap, list, place), image);
            if (!list_copy(&listing, image)) break;
        }
    } else {
        const MatchQuery query = {&graph->adjacency, ends};
        matcher_visit(&tracked->matcher, &query, list_copy, &listing);
    }
    return listing.out_of_memory ? fail_memory(error)
                                 : observer_go_on(tracker->options.observer, error);
}
