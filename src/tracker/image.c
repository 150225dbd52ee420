#include "tracker/image.h"

#include "tracker/match/embedding.h"
#include "tracker/state.h"

static bool save_edge(const Graph *graph, const node_id *dense, edge_id edge, Network *network) {
    const Edge ends = graph_ends(graph, edge);
    return array_push(&network->edges, (Edge){dense[ends.u], dense[ends.v]});
}

static bool save_graph(const Tracker *tracker, node_id *dense, TrackerImage *image) {
    const Graph *graph = &tracker->workspace.graph;
    const Window *window = &tracker->window;
    for (node_id node = 0; node < graph_node_limit(graph); node++) {
        if (!names_is_live(&graph->names, node)) continue;
        dense[node] = names_intern(&image->network.names, names_text(&graph->names, node));
        if (dense[node] == NO_NAME) return false;
    }
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge) && !window_lists(window, edge) &&
            !save_edge(graph, dense, edge, &image->network))
            return false;
    for (edge_id edge = NO_EDGE; (edge = window_next(window, edge)) != NO_EDGE;)
        if (!save_edge(graph, dense, edge, &image->network) ||
            !array_push(&image->last_seen, window_last_seen(window, edge)))
            return false;
    return true;
}

static bool save_packings(const Tracker *tracker, const node_id *dense, TrackerImage *image) {
    for (size_t i = 0; i < tracker->motifs.count; i++) {
        const Motif *motif = &tracker->motifs.items[i];
        for (unsigned j = 0; j < motif->packing_count; j++) {
            if (!array_push(&image->packings, (CopyList){.width = motif->plans.pattern.node_count}))
                return false;
            CopyList *copies = &image->packings.items[image->packings.count - 1];
            if (!motif->packings[j]->kind->list(motif->packings[j], copies)) return false;
            for (size_t at = 0; at < copies->nodes.count; at++)
                copies->nodes.items[at] = dense[copies->nodes.items[at]];
        }
    }
    return true;
}

bool tracker_save(const Tracker *tracker, TrackerImage *image, ms_error *error) {
    *image = (TrackerImage){
        .network = {.directed = tracker->workspace.options.directed},
        .clock_started = tracker->window.clock_started,
        .clock = tracker->window.clock,
    };
    node_id *dense = allocate(graph_node_limit(&tracker->workspace.graph), sizeof *dense);
    const bool done =
        dense && save_graph(tracker, dense, image) && save_packings(tracker, dense, image);
    free(dense);
    if (!done) tracker_image_free(image);
    return done || fail_memory(error);
}

static bool misfit(ms_error *error, const char *what) {
    return fail(error, MS_ERROR_INPUT, "the stored %s does not fit the stored network", what);
}

/* The rest of the tracker takes these for granted. */
static bool check_network(Network *network, ms_error *error) {
    const size_t edge_count = network->edges.count;
    for (size_t i = 0; i < edge_count; i++) {
        const Edge edge = network->edges.items[i];
        if (edge.u == edge.v || LARGER(edge.u, edge.v) >= network_node_count(network))
            return misfit(error, "edge list");
    }
    return network_finish(network, error) &&
           (network->edges.count == edge_count || misfit(error, "edge list"));
}

static bool is_copy(const Packing *packing, const node_id *image) {
    for (unsigned i = 0; i < packing->plans->pattern.node_count; i++) {
        if (image[i] >= graph_node_limit(packing->graph)) return false;
        for (unsigned j = 0; j < i; j++)
            if (image[i] == image[j]) return false;
    }
    edge_id edges[PATTERN_MAX_EDGES];
    return embedding_edges(packing->plans, &packing->graph->adjacency, image, edges);
}

static bool restore_packing(Packing *packing, const CopyList *copies, ms_error *error) {
    if (copies->nodes.count && copies->width != packing->plans->pattern.node_count)
        return misfit(error, "packing");
    for (size_t i = 0; i < copy_list_count(copies); i++) {
        const node_id *image = copy_list_at(copies, i);
        const Adoption adoption =
            is_copy(packing, image) ? packing->kind->adopt(packing, image) : ADOPTION_CLASHES;
        if (adoption != ADOPTED)
            return adoption == ADOPTION_CLASHES ? misfit(error, "packing") : fail_memory(error);
    }
    return true;
}

static bool restore_packings(Tracker *tracker, const TrackerImage *image, ms_error *error) {
    size_t used = 0;
    for (size_t i = 0; i < tracker->motifs.count; i++) {
        const Motif *motif = &tracker->motifs.items[i];
        for (unsigned j = 0; j < motif->packing_count; j++) {
            if (used == image->packings.count) return misfit(error, "packing");
            if (!restore_packing(motif->packings[j], &image->packings.items[used++], error))
                return false;
        }
    }
    /* No search: the sizes are to be the stored ones. */
    return tracker_complete_packings(tracker, 0, error);
}

static bool restore_window(Tracker *tracker, const TrackerImage *image, ms_error *error) {
    const size_t edge_count = tracker_edge_count(tracker);
    if (image->last_seen.count > edge_count) return misfit(error, "window");
    tracker->window.clock_started = image->clock_started;
    tracker->window.clock = image->clock;
    const size_t first = edge_count - image->last_seen.count;
    for (size_t i = 0; i < image->last_seen.count; i++)
        if (!tracker_see_edge(tracker, (edge_id)(first + i), image->last_seen.items[i], error))
            return false;
    return true;
}

Tracker *tracker_restore(const TrackerOptions *options, const PatternList *patterns,
                         TrackerImage *image, ms_error *error) {
    image->network.directed = options->directed;
    Tracker *tracker = check_network(&image->network, error)
                           ? tracker_load(options, patterns, &image->network, error)
                           : NULL;
    if (tracker &&
        !(restore_window(tracker, image, error) && restore_packings(tracker, image, error))) {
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
}
