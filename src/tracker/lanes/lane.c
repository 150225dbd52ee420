/* The counters see an edge while it is in the graph, after its insertion or before its deletion.
 * The packings are repaired once the graph has changed. */
#include "tracker/lanes/lane.h"

#include <math.h>

#include "base/clock.h"

/* Until more is known of what a change costs. */
enum { FIRST_TIMING_STRIDE = 31 };

Lane lane_empty(const TrackerOptions *options, const Kernels *kernels, bool has_hook) {
    return (Lane){graph_empty(options->directed, kernels),
                  .measures = options->measures,
                  .budget = {options->bitmap, options->bitmap_budget},
                  .heartbeat = {STEPS_PER_BEAT, options->observer,
                                has_hook ? options->while_busy : (BusyHook){0}},
                  .timing_stride = FIRST_TIMING_STRIDE,
                  .until_timed = 1,
                  .longest_timing = INFINITY};
}

uint64_t *lane_add_values(Lane *lane, size_t count) {
    const size_t first = lane->values.count;
    const size_t census_first =
        lane->census ? (size_t)(lane->census->values - lane->values.items) : 0;
    if (!array_resize(&lane->values, first + count)) return NULL;
    if (lane->census) lane->census->values = lane->values.items + census_first;
    return lane->values.items + first;
}

bool lane_add_census(Lane *lane, unsigned size, ms_error *error) {
    const CounterTask task = lane_task(lane, (CounterTask){.census_size = size});
    const size_t first = lane->values.count;
    if (!(lane->census = counter_new(&task, error))) return false;
    if (!array_resize(&lane->values, first + lane->census->classes->count))
        return fail_memory(error);
    lane->census->values = lane->values.items + first;
    lane->needs_triangles |= lane->census->needs_triangles;
    return true;
}

CounterTask lane_task(Lane *lane, CounterTask task) {
    task.graph = &lane->graph;
    task.measures = lane->measures;
    task.terms = &lane->terms;
    task.budget = task.budget ? &lane->budget : NULL;
    task.heartbeat = lane->heartbeat;
    task.heartbeat.subject = task.pattern ? task.pattern->name.string : "the census";
    return task;
}

bool lane_take_pattern(Lane *lane, TrackedPattern *tracked, ms_error *error) {
    if (!array_push(&lane->patterns, tracked)) return fail_memory(error);
    if (!tracked_pattern_move(tracked, lane_task(lane, tracked->counter->task), lane->values.items,
                              error))
        return false;
    lane->needs_triangles |= tracked->counter->needs_triangles;
    if (tracked->counter->bitmap) lane->budget.used += bitmap_bytes(tracked->counter->bitmap);
    return true;
}

/* The census is never bound anew, so its lane keeps all the terms that it has had. */
void lane_give_up_patterns(Lane *lane) {
    lane->patterns.count = lane->budget.used = 0;
    lane->needs_triangles = lane->census && lane->census->needs_triangles;
    if (lane->census) return;
    term_table_free(&lane->terms);
    lane->terms = (TermTable){0};
}

/* A node at a time, since the width of the bit rows depends on the steps in which they grew. */
bool lane_fit_nodes(Lane *lane, uint32_t node_limit, ms_error *error) {
    Adjacency *adjacency = &lane->graph.adjacency;
    while (adjacency_node_limit(adjacency) < node_limit)
        if (!adjacency_reserve_nodes(adjacency, adjacency_node_limit(adjacency) + 1))
            return fail_memory(error);
    if (adjacency->row_words <= lane->triangle_row.count) return true;
    for (size_t i = 0; i < lane->patterns.count; i++)
        if (!matcher_fit(&lane->patterns.items[i]->matcher, adjacency)) return fail_memory(error);
    return scratch_row_fit(&lane->triangle_row, adjacency) || fail_memory(error);
}

typedef struct {
    double mark;
    double reading; /* what the clock itself takes, which is more than the quickest patterns do */
} Stopwatch;

static Stopwatch start_stopwatch(void) {
    const double first = clock_seconds(), second = clock_seconds();
    return (Stopwatch){second, second - first};
}

/* Charges the pattern with the time since the last mark. */
static void charge(const Lane *lane, TrackedPattern *tracked, Stopwatch *watch) {
    const double now = clock_seconds(), taken = LARGER(now - watch->mark - watch->reading, 0);
    tracked->seconds += lane->timing_stride * SMALLER(taken, lane->longest_timing);
    watch->mark = now;
}

ALWAYS_INLINE bool update_counts(Lane *lane, edge_id id, Edge ends, bool inserted, bool timed,
                                 ms_error *error) {
    EditedEdge edge = {id, ends, inserted ? +1 : -1, NOT_COUNTED};
    if (lane->needs_triangles)
        edge.triangles = count_common_neighbours(&lane->graph.adjacency, ends, &lane->triangle_row);
    const bool has_terms = lane->terms.factors.count;
    if (has_terms && !term_table_open(&lane->terms, &lane->graph, id, ends,
                                      (uint32_t)SMALLER(edge.triangles, UNKNOWN_SIZE), edge.sign))
        return fail_memory(error);
    Stopwatch watch = timed ? start_stopwatch() : (Stopwatch){0};
    TrackedPattern *const *tracked = lane->patterns.items;
    for (size_t left = lane->patterns.count; left; left--, tracked++) {
        if (!(*tracked)->counter->kind->update((*tracked)->counter, &edge, error)) return false;
        if (timed) charge(lane, *tracked, &watch);
    }
    heartbeat_spend(&lane->heartbeat, STEPS_PER_ELEMENT);
    if (lane->census && !lane->census->kind->update(lane->census, &edge, error)) return false;
    if (has_terms) term_table_close(&lane->terms, id, edge.sign);
    return observer_go_on(lane->heartbeat.observer, error);
}

NEVER_INLINE bool replace_counter(Lane *lane, TrackedPattern *tracked, ms_error *error) {
    if (!tracked_pattern_replace_counter(tracked, error)) return false;
    lane->needs_triangles |= tracked->counter->needs_triangles;
    if (tracked->drops > 1) return true;
    observer_note(lane->heartbeat.observer,
                  "%s has too many copies for the edge-compressed bitmap, and is dropped from it; "
                  "F1 stays exact. --bitmap on keeps it, within --memory",
                  tracked->counter->task.pattern->name.string);
    return true;
}

NEVER_INLINE bool retry_bitmap(Lane *lane, TrackedPattern *tracked, ms_error *error) {
    if (!tracked_pattern_retry_bitmap(tracked, &lane->budget, error)) return false;
    lane->needs_triangles |= tracked->counter->needs_triangles;
    return true;
}

/* A counter is replaced only if it stored copies for a packing, so with F1 alone none is. */
ALWAYS_INLINE bool repair_packings(Lane *lane, edge_id edge, Edge ends, bool inserted, bool timed,
                                   ms_error *error) {
    if (lane->measures == MS_F1) return true;
    Stopwatch watch = timed ? start_stopwatch() : (Stopwatch){0};
    for (size_t i = 0; i < lane->patterns.count; i++) {
        TrackedPattern *tracked = lane->patterns.items[i];
        for (unsigned j = 0; j < tracked->packing_count; j++) {
            Packing *packing = tracked->packings[j];
            const bool in_no_copy = tracked->counter->through == 0;
            if (!(inserted ? packing->kind->edge_inserted(packing, edge, in_no_copy)
                           : packing->kind->edge_removed(packing, edge, ends)))
                return fail_memory(error);
            tracked->sizes[j] = packing->size;
        }
        if (tracked->counter->must_be_replaced && !replace_counter(lane, tracked, error))
            return false;
        if (tracked->until_retry && tracked->packing_count && !--tracked->until_retry &&
            !retry_bitmap(lane, tracked, error))
            return false;
        if (timed) charge(lane, tracked, &watch);
    }
    return observer_go_on(lane->heartbeat.observer, error);
}

ALWAYS_INLINE bool follow_change(Lane *lane, edge_id edge, Edge ends, bool inserted, bool timed,
                                 ms_error *error) {
    lane->changes++;
    if (!update_counts(lane, edge, ends, inserted, timed, error)) return false;
    if (lane->watcher.call &&
        !lane->watcher.call(lane->watcher.context, lane, ends, inserted, error))
        return false;
    if (!inserted) graph_remove_edge(&lane->graph, edge, ends);
    return repair_packings(lane, edge, ends, inserted, timed, error);
}

NEVER_INLINE bool follow_timed_change(Lane *lane, edge_id edge, Edge ends, bool inserted,
                                      ms_error *error) {
    lane->until_timed = lane->timing_stride;
    return follow_change(lane, edge, ends, inserted, true, error);
}

bool lane_insert_edge(Lane *lane, Edge ends, edge_id *edge, ms_error *error) {
    return graph_insert_edge(&lane->graph, ends, edge, error) &&
           (--lane->until_timed ? follow_change(lane, *edge, ends, true, false, error)
                                : follow_timed_change(lane, *edge, ends, true, error));
}

/* The caller knows the ends, which spares a cache miss. */
bool lane_delete_edge(Lane *lane, edge_id edge, Edge ends, ms_error *error) {
    __builtin_prefetch(&lane->graph.adjacency.places.items[edge]);
    return --lane->until_timed ? follow_change(lane, edge, ends, false, false, error)
                               : follow_timed_change(lane, edge, ends, false, error);
}

bool lane_insert_uncounted(Lane *lane, Edge ends, ms_error *error) {
    edge_id edge;
    if (!graph_insert_edge(&lane->graph, ends, &edge, error)) return false;
    if (!lane->terms.around.tallies.kept) return true;
    if (!term_table_open(&lane->terms, &lane->graph, edge, ends, UNKNOWN_SIZE, +1))
        return fail_memory(error);
    term_table_close(&lane->terms, edge, +1);
    return true;
}

void lane_free(Lane *lane) {
    counter_free(lane->census);
    term_table_free(&lane->terms);
    graph_free(&lane->graph);
    array_free(&lane->patterns);
    array_free(&lane->values);
    array_free(&lane->triangle_row);
}
