/* Pinar, Seshadhri and Vishal (2017) count each pattern of five nodes by cutting it at a node, an
 * edge or a pair of nodes, with formulas found by hand. Here the cut is always an edge, and
 * formula.c derives the rest. The graph is only read, so the threads share it. */
#include "tracker/terms/cut_count.h"

#include "base/parallel.h"
#include "graph/common_neighbours.h"
#include "tracker/terms/term_table.h"

enum { EDGES_PER_BLOCK = 256 };

static const char TASK[] = "counting the starting network";

typedef struct {
    TermTable table;
    ARRAY(BoundFormula) formulas;
    ARRAY(wide_count) sums;
    ScratchRow row;
    Heartbeat heartbeat;
    char gap[CACHE_GAP];
} CutWorker;

typedef struct {
    const Graph *graph;
    const CutCount *cuts;
    size_t count;
    CutWorker *workers;
} CutWork;

static bool start_worker(const CutWork *work, CutWorker *worker) {
    bool done = array_resize(&worker->formulas, work->count) &&
                array_resize(&worker->sums, work->count) &&
                scratch_row_fit(&worker->row, &work->graph->adjacency);
    for (size_t i = 0; done && i < work->count; i++)
        done = term_table_bind(&worker->table, work->graph, work->cuts[i].pattern, FORMULA_OF_CUT,
                               &worker->formulas.items[i]);
    return done;
}

static bool count_block(void *context, size_t block, unsigned number, ms_error *error) {
    const CutWork *work = context;
    const Graph *graph = work->graph;
    CutWorker *worker = &work->workers[number];
    const edge_id first = (edge_id)block * EDGES_PER_BLOCK;
    if (!worker->sums.count && !start_worker(work, worker)) return fail_memory(error);
    if (number == 0)
        observer_progress(worker->heartbeat.observer, TASK, first / (double)graph->edge_count);
    for (edge_id edge = first; edge < SMALLER(first + EDGES_PER_BLOCK, graph->edge_count); edge++) {
        const Edge ends = graph_ends(graph, edge);
        const uint32_t common =
            graph->adjacency.directed
                ? UNKNOWN_SIZE
                : count_common_neighbours(&graph->adjacency, ends, &worker->row);
        if (!term_table_open(&worker->table, graph, edge, ends, common, 0))
            return fail_memory(error);
        for (size_t i = 0; i < work->count; i++)
            worker->sums.items[i] +=
                term_table_maps(&worker->table, &worker->formulas.items[i], &worker->heartbeat);
        term_table_close(&worker->table, edge, 0);
        if (!observer_go_on(worker->heartbeat.observer, error)) return false;
    }
    return true;
}

static void free_worker(CutWorker *worker) {
    for (size_t i = 0; i < worker->formulas.count; i++)
        bound_formula_free(&worker->formulas.items[i]);
    term_table_free(&worker->table);
    array_free(&worker->formulas);
    array_free(&worker->sums);
    array_free(&worker->row);
}

bool count_by_cuts(const Graph *graph, CutCount *cuts, size_t count, unsigned threads,
                   Heartbeat heartbeat, ms_error *error) {
    CutWork work = {graph, cuts, count, allocate(threads, sizeof(CutWorker))};
    if (!work.workers) return fail_memory(error);
    for (unsigned i = 0; i < threads; i++) {
        work.workers[i].heartbeat = heartbeat;
        heartbeat.hook = (BusyHook){0};
    }
    const size_t blocks = (graph->edge_count + (size_t)EDGES_PER_BLOCK - 1) / EDGES_PER_BLOCK;
    const bool done = parallel_for(threads, blocks, count_block, &work, error);
    observer_progress(heartbeat.observer, TASK, 1);
    for (size_t i = 0; done && i < count; i++) {
        wide_count maps = 0;
        uint32_t automorphisms = 1;
        for (const CutWorker *worker = work.workers; worker < work.workers + threads; worker++) {
            if (!worker->sums.count) continue;
            maps += worker->sums.items[i];
            automorphisms = worker->formulas.items[i].automorphisms;
        }
        cuts[i].copies = maps / automorphisms;
    }
    for (unsigned i = 0; i < threads; i++) free_worker(&work.workers[i]);
    free(work.workers);
    return done;
}
