/* F1 of any pattern from the edge-compressed bitmap (Mukherjee et al. 2018), which holds exactly
 * the copies in the graph. An insertion searches for the new copies and stores them. A deletion
 * removes those in the edge's list, with no search. Each costs at least the copies' edges.
 *
 * Unlike the paper, this stores the copies only while they fit a budget. Past it the counter asks
 * to be replaced by one that stores nothing, or under BITMAP_ON fails. The choice depends on counts
 * and never on timing. */
#include "tracker/counters/counter.h"
#include "tracker/match/embedding.h"

/* Under BITMAP_AUTO, the bytes that a pattern may have for each edge, and on top of that. A bitmap
 * shows a packing every copy that it could exchange, so more memory buys a larger F2. */
enum { BYTES_PER_EDGE = 24, EXTRA_BYTES = 32 << 20 };

/* Triangles get less on top, because past ten on each edge triangle_packing.c, which stores none,
 * is both faster and packs more. */
enum {
    TRIANGLE_EXTRA_BYTES_PER_EDGE = 96,
    TRIANGLE_EXTRA_LEAST = 1 << 20,
    TRIANGLE_EXTRA_MOST = 6 << 20
};

/* Copies that were dropped are stored again once this many times as many would fit, by a sample of
 * this many edges. A lower margin stores them sooner, and drops them again more often. */
enum { READMISSION_MARGIN = 3, SAMPLED_EDGES = 64 };

typedef struct {
    Counter base;
    Bitmap bitmap;
    size_t most_copies; /* during an insertion */
    edge_id last_edge;  /* a copy with a higher edge is left for that one */
    bool out_of_memory;
} StoredCounter;

/* Under BITMAP_AUTO copies are stored only for F2, and the packing of trees has no use for them. */
static bool suits(const CounterTask *task) {
    const BitmapMode mode = task->budget ? task->budget->mode : BITMAP_OFF;
    return mode == BITMAP_ON ||
           (mode == BITMAP_AUTO && task->measures & MS_F2 && !basic_shape_is_tree(&task->shape));
}

static bool start(Counter *counter, ms_error *error) {
    StoredCounter *stored = (StoredCounter *)counter;
    stored->last_edge = NO_EDGE;
    stored->bitmap.width = counter->task.matcher->plans.edge_count;
    counter->bitmap = &stored->bitmap;
    return ask_for_triangles(counter, error);
}

static size_t bytes_of(const StoredCounter *stored, size_t copies) {
    return copies * stored->bitmap.width * BITMAP_BYTES_PER_INCIDENCE;
}

static size_t automatic_limit(const CounterTask *task) {
    const size_t edges = LARGER(graph_edge_limit(task->graph), task->budget->starting_edges);
    if (task->shape.kind != SHAPE_TRIANGLE) return BYTES_PER_EDGE * edges + EXTRA_BYTES;
    const size_t extra = SMALLER(TRIANGLE_EXTRA_BYTES_PER_EDGE * edges, TRIANGLE_EXTRA_MOST);
    return BYTES_PER_EDGE * edges + LARGER(extra, TRIANGLE_EXTRA_LEAST);
}

size_t edges_within_budget(const BitmapBudget *budget, size_t bitmaps) {
    if (bitmaps < 2) return SIZE_MAX;
    const size_t share = budget->limit / bitmaps;
    const size_t edges = budget->mode == BITMAP_AUTO && share > EXTRA_BYTES
                             ? (share - EXTRA_BYTES) / BYTES_PER_EDGE
                             : 0;
    return budget->starting_edges < edges ? edges : 0;
}

static size_t most_copies(const StoredCounter *stored) {
    const BitmapBudget *budget = stored->base.task.budget;
    size_t bytes = budget->limit - (budget->used - bitmap_bytes(&stored->bitmap));
    if (budget->mode == BITMAP_AUTO) bytes = SMALLER(bytes, automatic_limit(&stored->base.task));
    return SMALLER(bytes, (size_t)BITMAP_INCIDENCES_MAX * BITMAP_BYTES_PER_INCIDENCE) /
           bytes_of(stored, 1);
}

static bool store_copy(void *context, const node_id *image) {
    StoredCounter *stored = context;
    const CounterTask *task = &stored->base.task;
    edge_id edges[PATTERN_MAX_EDGES];
    embedding_edges(&task->matcher->plans, &task->graph->adjacency, image, edges);
    for (unsigned i = 0; i < stored->bitmap.width; i++)
        if (edges[i] > stored->last_edge) return true;
    if (stored->bitmap.copy_count >= stored->most_copies) return false;
    stored->out_of_memory = !bitmap_add(&stored->bitmap, edges);
    if (!stored->out_of_memory) task->budget->used += bytes_of(stored, 1);
    return !stored->out_of_memory;
}

static bool store_copies(StoredCounter *stored, const EditedEdge *edge, wide_count *copies,
                         ms_error *error) {
    const CounterTask *task = &stored->base.task;
    const MatchQuery query = copies_through(&stored->base, edge);
    const size_t before = stored->bitmap.copy_count;
    stored->most_copies = most_copies(stored);
    if (matcher_visit(task->matcher, &query, store_copy, stored)) {
        *copies = stored->bitmap.copy_count - before;
        return true;
    }
    if (stored->out_of_memory) return fail_memory(error);
    if (task->budget->mode == BITMAP_ON)
        return fail(error, MS_ERROR_LIMIT,
                    "the copies of %s outgrow the bitmap's budget of %zu MiB; raise --memory, or "
                    "use --bitmap auto, which gives the same F1",
                    task->pattern->name.string, task->budget->limit >> 20);
    stored->base.must_be_replaced = true;
    *copies = stored->base.values ? matcher_count(task->matcher, &query) : NOT_COUNTED;
    return true;
}

static bool count_down(void *left, const node_id *image) {
    (void)image;
    return --*(int64_t *)left > 0;
}

/* Each copy is met through each of its edges, so a sample of those estimates their number. */
static bool seems_to_fit(StoredCounter *stored, Random *random) {
    const CounterTask *task = &stored->base.task;
    const uint32_t ids = graph_edge_limit(task->graph);
    int64_t left = (int64_t)(stored->most_copies * stored->bitmap.width * SAMPLED_EDGES /
                             READMISSION_MARGIN / ids);
    for (unsigned i = 0; i < SAMPLED_EDGES && left > 0; i++) {
        const Edge ends = graph_ends(task->graph, (edge_id)random_below(random, ids));
        if (ends.u != NO_NODE)
            matcher_visit(task->matcher, &(MatchQuery){&task->graph->adjacency, ends}, count_down,
                          &left);
    }
    return left > 0;
}

bool store_all_copies(Counter *counter, Random *random, bool *fits, ms_error *error) {
    StoredCounter *stored = (StoredCounter *)counter;
    const Graph *graph = counter->task.graph;
    stored->most_copies = most_copies(stored);
    *fits = seems_to_fit(stored, random);
    for (edge_id edge = 0; *fits && edge < graph_edge_limit(graph); edge++) {
        const MatchQuery query = {&graph->adjacency, graph_ends(graph, edge)};
        stored->last_edge = edge;
        *fits = !graph_edge_is_live(graph, edge) ||
                matcher_visit(counter->task.matcher, &query, store_copy, stored);
    }
    stored->last_edge = NO_EDGE;
    return !stored->out_of_memory || fail_memory(error);
}

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    StoredCounter *stored = (StoredCounter *)counter;
    const bool in_no_copy = counter->task.shape.kind == SHAPE_TRIANGLE && edge->triangles == 0;
    wide_count copies = 0;
    if (!in_no_copy && edge->sign > 0 && !store_copies(stored, edge, &copies, error)) return false;
    if (!in_no_copy && edge->sign < 0) {
        copies = bitmap_remove_through(&stored->bitmap, edge->id);
        counter->task.budget->used -= bytes_of(stored, (size_t)copies);
    }
    counter->through = (uint64_t)copies;
    return !counter->values || counter_record(counter, edge, copies, error);
}

static void release(Counter *counter) {
    StoredCounter *stored = (StoredCounter *)counter;
    counter->task.budget->used -= bitmap_bytes(&stored->bitmap);
    bitmap_free(&stored->bitmap);
}

const CounterKind STORED_COUNTER = {sizeof(StoredCounter), suits, start, update, release};
