/* A tracker's start. The graph is built first, with only the bitmaps following its edges. All other
 * counts are then taken from the finished network, and last it is packed. */
#include "graph/kernel_choice.h"
#include "tracker/dealing.h"
#include "tracker/events.h"
#include "tracker/forecast.h"
#include "tracker/start_count.h"
#include "tracker/tracker.h"

/* The arrays have room, and must not move. Each view has a budget of its own for its bitmap: an
 * equal share of the whole, which it takes from the first lane's. */
static bool add_pattern(Tracker *tracker, const NamedPattern *pattern, ms_error *error) {
    Lane *lead = &tracker->lead;
    if (pattern_has_labels(&pattern->labels)) {
        View *view = memset(&tracker->views.items[tracker->views.count++], 0, sizeof *view);
        TrackerOptions own = tracker->options;
        own.bitmap_budget /= tracker->patterns.count;
        lead->budget.limit -= own.bitmap_budget;
        tracker->by_pattern.items[tracker->by_pattern.count++] = &view->tracked;
        return view_init(view, pattern, &own, &tracker->kernels, error);
    }
    TrackedPattern *tracked =
        memset(&tracker->tracked.items[tracker->tracked.count++], 0, sizeof *tracked);
    tracker->by_pattern.items[tracker->by_pattern.count++] = tracked;
    tracked->first_value = tracker->quantities.count;
    const CounterTask task = {.pattern = pattern, .budget = &lead->budget};
    return tracked_pattern_init(tracked, lane_task(lead, task), error);
}

static bool add_patterns(Tracker *tracker, const PatternList *patterns, ms_error *error) {
    const unsigned measures = tracker->options.measures;
    size_t labelled = 0;
    for (size_t i = 0; i < patterns->count; i++)
        labelled += pattern_has_labels(&patterns->items[i].labels);
    if (!array_copy(&tracker->patterns, patterns) || !array_reserve(&tracker->views, labelled) ||
        !array_reserve(&tracker->tracked, patterns->count - labelled) ||
        !array_reserve(&tracker->by_pattern, patterns->count))
        return fail_memory(error);
    for (size_t i = 0; i < patterns->count; i++) {
        const NamedPattern *pattern = &tracker->patterns.items[i];
        if (!add_pattern(tracker, pattern, error)) return false;
        for (QuantityKind kind = QUANTITY_F1; kind <= QUANTITY_F3; kind++)
            if (measures >> kind & 1 &&
                !array_push(&tracker->quantities, (Quantity){pattern, kind}))
                return fail_memory(error);
    }
    return array_resize(&tracker->lead.values, tracker->quantities.count) || fail_memory(error);
}

static bool add_census(Tracker *tracker, ms_error *error) {
    if (!tracker->options.census_size) return true;
    if (!lane_add_census(&tracker->lead, tracker->options.census_size, error)) return false;
    const PatternList *classes = tracker->lead.census->classes;
    for (size_t i = 0; i < classes->count; i++)
        if (!array_push(&tracker->quantities, (Quantity){&classes->items[i], QUANTITY_INDUCED}))
            return fail_memory(error);
    return true;
}

static bool follow_only_bitmaps(Tracker *tracker, ms_error *error) {
    lane_give_up_patterns(&tracker->lead);
    for (size_t i = 0; i < tracker->tracked.count; i++)
        if (tracker->tracked.items[i].stores &&
            !lane_take_pattern(&tracker->lead, &tracker->tracked.items[i], error))
            return false;
    return true;
}

static bool has_dropped_bitmap(const Lane *lane) {
    for (size_t i = 0; i < lane->patterns.count; i++)
        if (!lane->patterns.items[i]->stores) return true;
    return false;
}

static bool build_graph(Tracker *tracker, Network *start, ms_error *error) {
    Lane *lead = &tracker->lead;
    const size_t count = lead->budget.starting_edges = start->edges.count;
    StartWatch watch = start_watch("storing the copies of the starting network",
                                   "--measures f2 with --bitmap off needs no list of them");
    bool done = graph_take_nodes(&lead->graph, start, error) &&
                follow_only_bitmaps(tracker, error) && lane_fit_nodes(lead, 0, error);
    for (edge_id i = 0, edge; done && i < count; i++) {
        if (i % EDGES_BETWEEN_PROGRESS == 0 && lead->patterns.count)
            start_watch_show(&watch, lead, i / (double)count);
        done = lane_insert_edge(lead, start->edges.items[i], &edge, error) &&
               (!has_dropped_bitmap(lead) || follow_only_bitmaps(tracker, error));
    }
    start_watch_show(&watch, lead, 1);
    return done;
}

/* A view's copies are counted, or stored, at their last edges. */
static bool build_view(Tracker *tracker, View *view, ms_error *error) {
    const Graph *graph = &tracker->lead.graph;
    const Labels *labels = &tracker->labels;
    StartWatch watch = start_watch("counting the starting network", F1_REMEDY);
    view->lane.budget.starting_edges = graph->edge_count;
    if (!view_fit(view, graph_node_limit(graph), labels, error)) return false;
    for (node_id node = 0; node < labels->of_node.count; node++)
        view->bits.of_node.items[node] = view->of_label.items[labels->of_node.items[node]].on_node;
    bool done = true;
    for (edge_id edge = 0; done && edge < graph->edge_count; edge++) {
        if (edge % EDGES_BETWEEN_PROGRESS == 0)
            start_watch_show(&watch, &view->lane, edge / (double)graph->edge_count);
        done = view_insert_edge(view, graph_ends(graph, edge), label_at(&labels->of_edge, edge),
                                error);
    }
    start_watch_show(&watch, &view->lane, 1);
    view->lane.timing_stride = UINT32_MAX;
    return done;
}

/* Labels that a file carried unasked, and that cannot be used, matter only to labelled patterns. */
static bool take_labels(Tracker *tracker, Network *start, ms_error *error) {
    if (start->labels.flaw.length)
        return !tracker_wants_labels(&tracker->options, &tracker->patterns) ||
               labels_check(&start->labels, error);
    tracker->labels = start->labels;
    start->labels = (Labels){0};
    return true;
}

static bool fill_tracker(Tracker *tracker, const PatternList *patterns, Network *start,
                         ms_error *error) {
    const TrackerOptions *options = &tracker->options;
    if (!add_patterns(tracker, patterns, error) || !take_labels(tracker, start, error) ||
        !build_graph(tracker, start, error))
        return false;
    network_free(start);
    if (!add_census(tracker, error) || !count_start(tracker, error) ||
        !events_start(tracker, error) || !gather_patterns(tracker, error))
        return false;
    for (size_t i = 0; i < patterns->count; i++) {
        View *view = view_of(tracker, i);
        if (view) view->published = tracker->lead.values.items + i * count_bits(options->measures);
        if ((view && !build_view(tracker, view, error)) ||
            !tracked_pattern_add_packings(tracker->by_pattern.items[i], options, error))
            return false;
    }
    restart_pace(tracker);
    return true;
}

Tracker *tracker_load(const TrackerOptions *options, const PatternList *patterns, Network *start,
                      ms_error *error) {
    Network empty = {0};
    if (!start) start = &empty;
    Tracker *tracker = allocate(1, sizeof *tracker);
    if (tracker) {
        *tracker = (Tracker){*options, kernels_quickest(options->cpu),
                             lane_empty(options, &tracker->kernels, true)};
    }
    const bool done = tracker ? fill_tracker(tracker, patterns, start, error) : fail_memory(error);
    network_free(start);
    if (done) return tracker;
    tracker_free(tracker);
    return NULL;
}

typedef struct {
    Tracker *tracker;
    unsigned effort;
} Completion;

static const char PACKING_TASK[] = "packing the starting network";

/* Only the caller's thread may use its hook and its progress. */
static bool complete_pattern(void *context, size_t index, unsigned worker, ms_error *error) {
    const Completion *completion = context;
    const Tracker *tracker = completion->tracker;
    TrackedPattern *tracked = tracker->by_pattern.items[index];
    if (worker)
        tracked->matcher.heartbeat.hook = (BusyHook){0};
    else
        observer_progress(tracker->options.observer, PACKING_TASK,
                          (double)index / (double)tracker->patterns.count);
    for (unsigned j = 0; j < tracked->packing_count; j++) {
        Packing *packing = tracked->packings[j];
        if (!packing->kind->complete(packing, completion->effort)) return fail_memory(error);
        tracked->sizes[j] = packing->size;
    }
    tracked->matcher.heartbeat.hook = tracker->options.while_busy;
    return observer_go_on(tracker->options.observer, error);
}

bool tracker_complete_packings(Tracker *tracker, unsigned effort, ms_error *error) {
    if (tracker->options.measures == MS_F1) return true;
    const bool done = parallel_for(start_threads(tracker), tracker->patterns.count,
                                   complete_pattern, &(Completion){tracker, effort}, error);
    for (size_t i = 0; i < tracker->views.count; i++) view_publish(&tracker->views.items[i]);
    observer_progress(tracker->options.observer, PACKING_TASK, 1);
    return done;
}

Tracker *tracker_new(const TrackerOptions *options, const PatternList *patterns, Network *start,
                     ms_error *error) {
    Tracker *tracker = tracker_load(options, patterns, start, error);
    if (!tracker || tracker_complete_packings(tracker, starting_effort(options), error))
        return tracker;
    tracker_free(tracker);
    return NULL;
}
