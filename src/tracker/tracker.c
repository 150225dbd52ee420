/* A tracker's start, its end, and the questions that it answers. */
#include "tracker/match/embedding.h"
#include "tracker/state.h"

/* The connected directed patterns of four nodes. */
enum { INDUCED_CLASSES_MAX = 199 };

TrackerOptions tracker_defaults(void) {
    return (TrackerOptions){
        .measures = MS_F1 | MS_F2,
        .effort = EFFORT_DEFAULT,
        .bitmap_budget = (size_t)1 << 30,
        .seed = 1,
        .cpu = cpu_detect(),
    };
}

static bool add_census(Tracker *tracker, ms_error *error) {
    const Workspace *workspace = &tracker->workspace;
    tracker->census = induced_create(&workspace->graph, workspace->options.census_size, error);
    if (!tracker->census) return false;
    const PatternList *classes = induced_classes(tracker->census);
    for (size_t i = 0; i < classes->count; i++)
        if (!array_push(&tracker->counters, (Counter){&classes->items[i], COUNTER_INDUCED}))
            return fail_memory(error);
    if (!array_resize(&tracker->values, tracker->counters.count)) return fail_memory(error);
    tracker_publish_census(tracker);
    return true;
}

static bool add_motifs(Tracker *tracker, const PatternList *patterns, ms_error *error) {
    const unsigned measures = tracker->workspace.options.measures;
    const size_t count = patterns ? patterns->count : 0, value_count = count * count_bits(measures);
    /* The motifs point into the values, which must not move when the census joins them. */
    if (!array_resize(&tracker->patterns, count) || !array_resize(&tracker->motifs, count) ||
        !array_reserve(&tracker->values, value_count + INDUCED_CLASSES_MAX) ||
        !array_resize(&tracker->values, value_count))
        return fail_memory(error);
    for (size_t i = 0; i < count; i++) {
        NamedPattern *pattern = &tracker->patterns.items[i];
        *pattern = patterns->items[i];
        if (!motif_init(&tracker->motifs.items[i], pattern, &tracker->workspace,
                        tracker->values.items + tracker->counters.count, error))
            return false;
        for (CounterKind kind = COUNTER_F1; kind <= COUNTER_F3; kind++)
            if (measures >> kind & 1 && !array_push(&tracker->counters, (Counter){pattern, kind}))
                return fail_memory(error);
    }
    return true;
}

static bool load_network(Tracker *tracker, Network *start, ms_error *error) {
    Workspace *workspace = &tracker->workspace;
    workspace->starting_edges = start->edges.count;
    if (!graph_take_nodes(&workspace->graph, start, error)) return false;
    if (!matcher_fit(&workspace->matcher, &workspace->graph.adjacency)) return fail_memory(error);
    edge_id edge;
    for (size_t i = 0; i < start->edges.count; i++)
        if (!tracker_insert_edge(tracker, start->edges.items[i], &edge, error)) return false;
    return true;
}

Tracker *tracker_load(const TrackerOptions *options, const PatternList *patterns, Network *start,
                      ms_error *error) {
    Tracker *tracker = allocate(1, sizeof *tracker);
    bool done = tracker || fail_memory(error);
    if (done) {
        tracker->workspace.options = *options;
        tracker->workspace.graph = graph_empty(options->directed, options->cpu);
        done =
            add_motifs(tracker, patterns, error) && (!start || load_network(tracker, start, error));
    }
    if (start) network_free(start);
    if (done && options->census_size) done = add_census(tracker, error);
    for (size_t i = 0; done && i < tracker->motifs.count; i++)
        done = motif_create_packings(&tracker->motifs.items[i], &tracker->workspace, error);
    if (done) return tracker;
    tracker_free(tracker);
    return NULL;
}

bool tracker_complete_packings(Tracker *tracker, unsigned effort, ms_error *error) {
    for (size_t i = 0; i < tracker->motifs.count; i++) {
        const Motif *motif = &tracker->motifs.items[i];
        for (unsigned j = 0; j < motif->packing_count; j++) {
            Packing *packing = motif->packings[j];
            if (!packing->kind->complete(packing, effort)) return fail_memory(error);
            motif->sizes[j] = packing->size;
        }
    }
    return true;
}

/* The paper starts from a well-made static packing, so effort 0 does too. */
Tracker *tracker_new(const TrackerOptions *options, const PatternList *patterns, Network *start,
                     ms_error *error) {
    Tracker *tracker = tracker_load(options, patterns, start, error);
    if (!tracker ||
        tracker_complete_packings(tracker, LARGER(options->effort, EFFORT_DEFAULT), error))
        return tracker;
    tracker_free(tracker);
    return NULL;
}

void tracker_free(Tracker *tracker) {
    if (!tracker) return;
    for (size_t i = 0; i < tracker->motifs.count; i++) motif_free(&tracker->motifs.items[i]);
    induced_free(tracker->census);
    graph_free(&tracker->workspace.graph);
    matcher_free(&tracker->workspace.matcher);
    array_free(&tracker->workspace.degree_sums.heavy);
    array_free(&tracker->patterns);
    array_free(&tracker->motifs);
    array_free(&tracker->counters);
    array_free(&tracker->values);
    array_free(&tracker->window.entries);
    buffer_free(&tracker->expiry_names);
    free(tracker);
}

size_t tracker_counter_count(const Tracker *tracker) {
    return tracker->counters.count;
}

const Counter *tracker_counters(const Tracker *tracker) {
    return tracker->counters.items;
}

const uint64_t *tracker_values(const Tracker *tracker) {
    return tracker->values.items;
}

const PatternList *tracker_patterns(const Tracker *tracker) {
    return &tracker->patterns;
}

const TrackerOptions *tracker_options(const Tracker *tracker) {
    return &tracker->workspace.options;
}

const Names *tracker_names(const Tracker *tracker) {
    return &tracker->workspace.graph.names;
}

size_t tracker_edge_count(const Tracker *tracker) {
    return tracker->workspace.graph.edge_count;
}

bool tracker_list_edges(const Tracker *tracker, EdgeList *edges, ms_error *error) {
    const Graph *graph = &tracker->workspace.graph;
    if (!array_reserve(edges, edges->count + graph->edge_count)) return fail_memory(error);
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge)) edges->items[edges->count++] = graph_ends(graph, edge);
    return true;
}

bool tracker_list_packing(const Tracker *tracker, size_t pattern, ms_measure measure,
                          CopyList *copies, ms_error *error) {
    const Packing *packing =
        motif_packing(&tracker->motifs.items[pattern], &tracker->workspace, measure);
    copies->width = tracker->patterns.items[pattern].shape.node_count;
    return !packing || packing->kind->list(packing, copies) || fail_memory(error);
}

typedef struct {
    CopyList *copies;
    size_t most;
    bool out_of_memory;
} Listing;

static bool list_copy(void *context, const node_id *image) {
    Listing *listing = context;
    if (copy_list_count(listing->copies) == listing->most) return false;
    listing->out_of_memory = !copy_list_add(listing->copies, image);
    return !listing->out_of_memory;
}

bool tracker_list_copies(Tracker *tracker, size_t pattern, Text u, Text v, size_t most,
                         CopyList *copies, ms_error *error) {
    const Graph *graph = &tracker->workspace.graph;
    const Motif *motif = &tracker->motifs.items[pattern];
    const Edge ends = {names_find(&graph->names, u), names_find(&graph->names, v)};
    copies->width = motif->plans.pattern.node_count;
    if (ends.u == NO_NODE || ends.v == NO_NODE) return true;
    const edge_id edge = adjacency_find(&graph->adjacency, ends.u, ends.v);
    if (edge == NO_EDGE) return true;
    Listing listing = {copies, most};
    if (motif->stored) {
        node_id image[PATTERN_MAX_NODES];
        for (incidence_id at = bitmap_first(&motif->bitmap, edge); at != NO_INCIDENCE;
             at = bitmap_next(&motif->bitmap, at)) {
            embedding_image(&motif->plans, graph, bitmap_copy(&motif->bitmap, at), image);
            if (!list_copy(&listing, image)) break;
        }
    } else {
        const MatchQuery query = {&motif->plans, &graph->adjacency, ends};
        matcher_visit(&tracker->workspace.matcher, &query, list_copy, &listing);
    }
    return !listing.out_of_memory || fail_memory(error);
}
