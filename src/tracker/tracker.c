/* A tracker's end, and the questions that it answers. */
#include "tracker/tracker.h"

#include "tracker/match/embedding.h"
#include "tracker/state.h"

void tracker_free(Tracker *tracker) {
    if (!tracker) return;
    for (size_t i = 0; i < tracker->sides.count; i++) side_lane_stop(tracker->sides.items[i]);
    for (size_t i = 0; i < tracker->tracked.count; i++)
        tracked_pattern_free(&tracker->tracked.items[i]);
    for (size_t i = 0; i < tracker->sides.count; i++) side_lane_free(tracker->sides.items[i]);
    lane_free(&tracker->lead);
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

const Graph *tracker_graph(const Tracker *tracker) {
    return &tracker->lead.graph;
}

const Names *tracker_names(const Tracker *tracker) {
    return &tracker->lead.graph.names;
}

size_t tracker_edge_count(const Tracker *tracker) {
    return tracker->lead.graph.edge_count;
}

bool tracker_list_edges(const Tracker *tracker, EdgeList *edges, ms_error *error) {
    const Graph *graph = &tracker->lead.graph;
    if (!array_reserve(edges, edges->count + graph->edge_count)) return fail_memory(error);
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge)) edges->items[edges->count++] = graph_ends(graph, edge);
    return true;
}

bool tracker_stores_copies(const Tracker *tracker, size_t pattern) {
    return tracker->tracked.items[pattern].stores;
}

const Bitmap *tracker_bitmap(const Tracker *tracker, size_t pattern) {
    return tracker->tracked.items[pattern].counter->bitmap;
}

bool tracker_list_packing(const Tracker *tracker, size_t pattern, ms_measure measure,
                          CopyList *copies, ms_error *error) {
    const bool second = measure == MS_F3 && tracker->options.measures & MS_F2;
    const Packing *packing = tracker->tracked.items[pattern].packings[second];
    copies->width = tracker->patterns.items[pattern].shape.node_count;
    return packing->kind->list(packing, copies) || fail_memory(error);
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
    const Graph *graph = &tracker->lead.graph;
    TrackedPattern *tracked = &tracker->tracked.items[pattern];
    const PlanSet *plans = &tracked->matcher.plans;
    const Bitmap *bitmap = tracked->counter->bitmap;
    const Edge ends = {names_find(&graph->names, u), names_find(&graph->names, v)};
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
