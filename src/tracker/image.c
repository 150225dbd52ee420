#include "tracker/image.h"

#include "tracker/events.h"
#include "tracker/match/embedding.h"

/* Only the labels that are in use get into the image, under new ids. */
static bool save_label(const Labels *labels, label_id label, Labels *saved, LabelList *list,
                       size_t index) {
    return !label || (labels_intern(saved, label_text(labels, label), &label, &(ms_error){0}) &&
                      label_put(list, index, label));
}

static bool save_edge(const Tracker *tracker, const node_id *dense, edge_id edge,
                      Network *network) {
    const Edge ends = graph_ends(&tracker->lead.graph, edge);
    return save_label(&tracker->labels, label_at(&tracker->labels.of_edge, edge), &network->labels,
                      &network->labels.of_edge, network->edges.count) &&
           array_push(&network->edges, (Edge){dense[ends.u], dense[ends.v]});
}

static bool save_node_labels(const Labels *labels, const node_id *dense, Labels *saved) {
    for (node_id node = 0; node < labels->of_node.count; node++)
        if (!save_label(labels, labels->of_node.items[node], saved, &saved->of_node, dense[node]))
            return false;
    for (name_id id = 0; id < labels->roster.count; id++)
        if (!roster_put(saved, names_text(&labels->roster, id), NO_LABEL) ||
            !save_label(labels, label_at(&labels->of_roster, id), saved, &saved->of_roster, id))
            return false;
    return true;
}

static bool save_graph(const Tracker *tracker, const Window *window, node_id *dense,
                       TrackerImage *image) {
    const Graph *graph = &tracker->lead.graph;
    for (node_id node = 0; node < graph_node_limit(graph); node++) {
        if (!names_is_live(&graph->names, node)) continue;
        dense[node] = names_intern(&image->network.names, names_text(&graph->names, node));
        if (dense[node] == NO_NAME) return false;
    }
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge) && !window_lists(window, edge) &&
            !save_edge(tracker, dense, edge, &image->network))
            return false;
    for (edge_id edge = window_oldest(window); edge != LIST_END; edge = window_newer(window, edge))
        if (!save_edge(tracker, dense, edge, &image->network) ||
            !array_push(&image->last_seen, window->entries.items[edge].last_seen))
            return false;
    return save_node_labels(&tracker->labels, dense, &image->network.labels);
}

static bool save_packings(const Tracker *tracker, const node_id *dense, TrackerImage *image) {
    for (size_t i = 0; i < tracker->patterns.count; i++) {
        const TrackedPattern *tracked = tracker->by_pattern.items[i];
        for (unsigned j = 0; j < tracked->packing_count; j++) {
            if (!array_push(&image->packings,
                            (CopyList){.width = tracked->matcher.plans.pattern.node_count}))
                return false;
            CopyList *copies = &image->packings.items[image->packings.count - 1];
            if (!tracked->packings[j]->kind->list(tracked->packings[j], copies)) return false;
            for (size_t at = 0; at < copies->nodes.count; at++)
                copies->nodes.items[at] = dense[copies->nodes.items[at]];
        }
    }
    return true;
}

bool tracker_save(const Tracker *tracker, const Window *window, TrackerImage *image,
                  ms_error *error) {
    *image = (TrackerImage){
        .network = {.directed = tracker->options.directed},
        .clock_started = window->clock_started,
        .clock = window->clock,
    };
    node_id *dense = allocate(graph_node_limit(&tracker->lead.graph), sizeof *dense);
    const bool done =
        ((dense && save_graph(tracker, window, dense, image) &&
          save_packings(tracker, dense, image)) ||
         fail_memory(error)) &&
        (!tracker->temporal ||
         temporal_counter_save(tracker->temporal, &tracker->labels, &image->temporal, error));
    free(dense);
    if (!done) tracker_image_free(image);
    return done;
}

static bool refuse_stored(ms_error *error, const char *what) {
    return fail(error, MS_ERROR_INPUT, "the stored %s does not fit the stored network", what);
}

/* The tracker assumes that edges join two existing nodes and are not repeated. */
static bool check_network(Network *network, ms_error *error) {
    const size_t edge_count = network->edges.count;
    for (size_t i = 0; i < edge_count; i++) {
        const Edge edge = network->edges.items[i];
        if (edge.u == edge.v || LARGER(edge.u, edge.v) >= network_node_count(network))
            return refuse_stored(error, "edge list");
    }
    return network_finish(network, error) &&
           (network->edges.count == edge_count || refuse_stored(error, "edge list"));
}

static bool is_copy(const Packing *packing, const View *view, const node_id *image) {
    for (unsigned i = 0; i < packing->plans->pattern.node_count; i++) {
        if (image[i] >= graph_node_limit(packing->graph)) return false;
        for (unsigned j = 0; j < i; j++)
            if (image[i] == image[j]) return false;
    }
    edge_id edges[PATTERN_MAX_EDGES];
    return view ? view_holds_copy(view, image)
                : embedding_edges(packing->plans, &packing->graph->adjacency, image, edges);
}

static bool restore_packing(Packing *packing, const View *view, const CopyList *copies,
                            ms_error *error) {
    if (copies->nodes.count && copies->width != packing->plans->pattern.node_count)
        return refuse_stored(error, "packing");
    for (size_t i = 0; i < copy_list_count(copies); i++) {
        const node_id *image = copy_list_at(copies, i);
        const Adoption adoption =
            is_copy(packing, view, image) ? packing->kind->adopt(packing, image) : ADOPTION_CLASHES;
        if (adoption != ADOPTED)
            return adoption == ADOPTION_CLASHES ? refuse_stored(error, "packing")
                                                : fail_memory(error);
    }
    return true;
}

static bool restore_packings(Tracker *tracker, const TrackerImage *image, ms_error *error) {
    if (image->packings.count == 0)
        return tracker_complete_packings(tracker, starting_effort(&tracker->options), error);
    size_t used = 0;
    for (size_t i = 0; i < tracker->patterns.count; i++) {
        const TrackedPattern *tracked = tracker->by_pattern.items[i];
        for (unsigned j = 0; j < tracked->packing_count; j++) {
            if (used == image->packings.count) return refuse_stored(error, "packing");
            if (!restore_packing(tracked->packings[j], view_of(tracker, i),
                                 &image->packings.items[used++], error))
                return false;
        }
    }
    /* No search: the sizes are to be the stored ones. */
    return tracker_complete_packings(tracker, 0, error);
}

static bool restore_window(Window *window, const Tracker *tracker, const TrackerImage *image,
                           ms_error *error) {
    const size_t edge_count = tracker_edge_count(tracker);
    if (image->last_seen.count > edge_count) return refuse_stored(error, "window");
    window->clock_started = image->clock_started;
    window->clock = image->clock;
    const size_t first = edge_count - image->last_seen.count;
    for (size_t i = 0; i < image->last_seen.count; i++)
        if (!window_see(window, tracker, (edge_id)(first + i), image->last_seen.items[i], error))
            return false;
    return true;
}

Tracker *tracker_restore(const TrackerOptions *options, const PatternList *patterns,
                         TrackerImage *image, Window *window, ms_error *error) {
    image->network.directed = options->directed;
    TrackerOptions resumed = *options;
    resumed.temporal.events_only = image->temporal.events_only;
    resumed.temporal.by_node |= image->temporal.by_node;
    Tracker *tracker = check_network(&image->network, error)
                           ? tracker_load(&resumed, patterns, &image->network, error)
                           : NULL;
    if (tracker && !(restore_window(window, tracker, image, error) &&
                     restore_packings(tracker, image, error) &&
                     events_restore(tracker, &image->temporal, error))) {
        tracker_free(tracker);
        tracker = NULL;
    }
    tracker_image_free(image);
    return tracker;
}

void tracker_image_free(TrackerImage *image) {
    network_free(&image->network);
    array_free(&image->last_seen);
    for (size_t i = 0; i < image->packings.count; i++) copy_list_free(&image->packings.items[i]);
    array_free(&image->packings);
    temporal_image_free(&image->temporal);
    *image = (TrackerImage){0};
}
