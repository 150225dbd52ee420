/* Each pattern is counted in the cheapest of three ways. A star's copies follow from the degrees.
 * Most small patterns have a *cut* (tracker/terms/cut_count.h), which is far cheaper than their
 * formula. The rest, such as cycles, cliques and searched patterns, are counted by *last edges*:
 * with the edges in order, each copy is counted at its last one, among the edges up to that. So no
 * copy is met twice, which a cut of a symmetric pattern cannot avoid.
 *
 * For last edges every thread builds a graph of its own, and counts the blocks of edges that it is
 * given on the way. */
#include "tracker/start_count.h"

#include "base/binomial.h"
#include "tracker/forecast.h"
#include "tracker/terms/cut_count.h"

/* Fewer threads are used where their graphs would hold more edges than this between them. */
enum { SCRATCH_EDGES_MAX = 1 << 24 };

/* A block may lower a class's count, so the census counts each block from here. */
#define CENSUS_ORIGIN (UINT64_C(1) << 63)

typedef ARRAY(TrackedPattern *) PatternChoice;

typedef struct {
    Lane lane;
    ARRAY(TrackedPattern) tracked;
    ARRAY(wide_count) sums; /* like the lane's values; they wrap around below zero */
    char gap[CACHE_GAP];
} EdgeWorker;

typedef struct {
    const struct Tracker *tracker;
    const PatternChoice *chosen;
    EdgeWorker *workers;
    StartWatch watch;
} LastEdges;

static bool set_count(struct Tracker *tracker, const TrackedPattern *tracked, wide_count count,
                      ms_error *error) {
    tracker->lead.values.items[tracked->first_value] = (uint64_t)count;
    return count <= UINT64_MAX || fail_count_overflow(tracked->counter, error);
}

static wide_count count_stars(const Adjacency *adjacency, unsigned leaves) {
    wide_count count = 0;
    for (size_t node = 0; node < adjacency->degrees.count && count <= UINT64_MAX; node++)
        count += binomial(adjacency->degrees.items[node], leaves);
    return count;
}

static bool count_cuts(struct Tracker *tracker, const PatternChoice *chosen, ms_error *error) {
    CutCount *cuts = allocate(chosen->count, sizeof *cuts);
    if (!cuts) return fail_memory(error);
    for (size_t i = 0; i < chosen->count; i++)
        cuts[i].pattern = &chosen->items[i]->matcher.plans.pattern;
    bool done = count_by_cuts(&tracker->lead.graph, cuts, chosen->count, start_threads(tracker),
                              tracker->lead.heartbeat, error);
    for (size_t i = 0; done && i < chosen->count; i++)
        done = set_count(tracker, chosen->items[i], cuts[i].copies, error);
    free(cuts);
    return done;
}

static bool start_worker(const LastEdges *work, EdgeWorker *worker, bool is_caller,
                         ms_error *error) {
    const struct Tracker *tracker = work->tracker;
    const size_t count = work->chosen->count;
    Lane *lane = &worker->lane;
    *lane = lane_empty(&tracker->options, &tracker->kernels, is_caller);
    lane->measures = MS_F1;
    if (!array_resize(&worker->tracked, count) || !array_resize(&lane->values, count) ||
        !adjacency_reserve_nodes(&lane->graph.adjacency, graph_node_limit(&tracker->lead.graph)) ||
        !adjacency_reserve_edges(&lane->graph.adjacency, &tracker->lead.graph.ends))
        return fail_memory(error);
    if (tracker->lead.census && !lane_add_census(lane, tracker->options.census_size, error))
        return false;
    for (size_t i = 0; i < count; i++) {
        TrackedPattern *tracked = &worker->tracked.items[i];
        const CounterTask task = {.pattern = work->chosen->items[i]->counter->task.pattern};
        tracked->first_value = i;
        if (!tracked_pattern_init(tracked, lane_task(lane, task), error) ||
            !lane_take_pattern(lane, tracked, error))
            return false;
    }
    return lane_fit_nodes(lane, 0, error) &&
           (array_resize(&worker->sums, lane->values.count) || fail_memory(error));
}

static bool count_block(void *context, size_t block, unsigned number, ms_error *error) {
    LastEdges *work = context;
    EdgeWorker *worker = &work->workers[number];
    Lane *lane = &worker->lane;
    const EdgeList *edges = &work->tracker->lead.graph.ends;
    const size_t first = block * EDGES_BETWEEN_PROGRESS, patterns = work->chosen->count;
    if (!worker->sums.count && !start_worker(work, worker, number == 0, error)) return false;
    if (number == 0) start_watch_show(&work->watch, lane, (double)first / (double)edges->count);
    while (lane->graph.edge_count < first)
        if (!lane_insert_uncounted(lane, edges->items[lane->graph.edge_count], error)) return false;
    uint64_t *values = lane->values.items;
    for (size_t i = 0; i < lane->values.count; i++) values[i] = i < patterns ? 0 : CENSUS_ORIGIN;
    for (edge_id edge;
         lane->graph.edge_count < SMALLER(first + EDGES_BETWEEN_PROGRESS, edges->count);)
        if (!lane_insert_edge(lane, edges->items[lane->graph.edge_count], &edge, error))
            return false;
    for (size_t i = 0; i < lane->values.count; i++) {
        worker->sums.items[i] += (wide_count)values[i] - (i < patterns ? 0 : CENSUS_ORIGIN);
        if (i < patterns && worker->sums.items[i] > UINT64_MAX)
            return fail_count_overflow(worker->tracked.items[i].counter, error);
    }
    return true;
}

static bool add_up(struct Tracker *tracker, const LastEdges *work, unsigned threads,
                   ms_error *error) {
    const Counter *census = tracker->lead.census;
    const size_t patterns = work->chosen->count;
    for (size_t i = 0; i < patterns + (census ? census->classes->count : 0); i++) {
        wide_count sum = 0;
        for (const EdgeWorker *worker = work->workers; worker < work->workers + threads; worker++)
            if (worker->sums.count) sum += worker->sums.items[i];
        if (i < patterns && !set_count(tracker, work->chosen->items[i], sum, error)) return false;
        if (i < patterns || !census) continue;
        if (sum > UINT64_MAX) return fail_class_overflow(census, i - patterns, error);
        census->values[i - patterns] = (uint64_t)sum;
    }
    return true;
}

static bool count_last_edges(struct Tracker *tracker, const PatternChoice *chosen,
                             ms_error *error) {
    const size_t edges = tracker->lead.graph.edge_count;
    const unsigned threads =
        (unsigned)SMALLER(start_threads(tracker), LARGER(SCRATCH_EDGES_MAX / edges, 1));
    LastEdges work = {tracker, chosen, allocate(threads, sizeof(EdgeWorker)),
                      start_watch("counting the starting network", F1_REMEDY)};
    if (!work.workers) return fail_memory(error);
    work.watch.has_spoken = forecast_start(tracker, threads);
    const size_t blocks = (edges + EDGES_BETWEEN_PROGRESS - 1) / EDGES_BETWEEN_PROGRESS;
    const bool done = parallel_for(threads, blocks, count_block, &work, error) &&
                      add_up(tracker, &work, threads, error);
    start_watch_show(&work.watch, &tracker->lead, 1);
    for (EdgeWorker *worker = work.workers; worker < work.workers + threads; worker++) {
        for (size_t i = 0; i < worker->tracked.count; i++)
            tracked_pattern_free(&worker->tracked.items[i]);
        lane_free(&worker->lane);
        array_free(&worker->tracked);
        array_free(&worker->sums);
    }
    free(work.workers);
    return done;
}

bool count_start(struct Tracker *tracker, ms_error *error) {
    const Graph *graph = &tracker->lead.graph;
    if (!graph->edge_count) return true;
    PatternChoice cut = {0}, rest = {0};
    bool done = true;
    for (size_t i = 0; done && tracker->options.measures & MS_F1 && i < tracker->tracked.count;
         i++) {
        TrackedPattern *tracked = &tracker->tracked.items[i];
        const CounterTask *task = &tracked->counter->task;
        PatternChoice *choice = pattern_has_cheap_cut(&task->pattern->shape) ? &cut : &rest;
        if (task->shape.kind == SHAPE_STAR && !tracked->stores)
            done = set_count(tracker, tracked, count_stars(&graph->adjacency, task->shape.leaves),
                             error);
        else if (!tracked->stores)
            done = array_push(choice, tracked) || fail_memory(error);
    }
    done = done && (!cut.count || count_cuts(tracker, &cut, error)) &&
           ((!rest.count && !tracker->lead.census) || count_last_edges(tracker, &rest, error));
    array_free(&cut);
    array_free(&rest);
    return done;
}
