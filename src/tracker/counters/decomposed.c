/* F1 of a small pattern by the formula that tracker/terms derives for it. No copy is listed,
 * except beside a hub: a formula may read the neighbours of all the hub's neighbours, whereas a
 * pattern without a leaf can be searched for from the edge's other end. */
#include "tracker/counters/counter.h"

/* The search is taken where the hub has this many times the two-step walks of the other end. It
 * costs more for each walk, and goes a step further. */
enum { HUB_DEGREE_LEAST = 256, HUB_DEGREE_PER_WALK = 4 };

typedef struct {
    Counter base;
    BoundFormula formula;
    bool may_search;
} DecomposedCounter;

static bool suits(const CounterTask *task) {
    return !task->label_bits && pattern_has_formula(&task->pattern->shape);
}

/* The formulas of smaller patterns start from the other end by themselves. */
static bool may_search(const Pattern *pattern) {
    for (unsigned node = 0; node < pattern->node_count; node++)
        if (count_bits(pattern->out[node]) < 2) return false;
    return !pattern->directed && pattern->node_count > 4;
}

static bool is_lopsided(const Adjacency *adjacency, Edge ends) {
    const uint32_t *degrees = adjacency->degrees.items;
    const uint32_t hub_degree = LARGER(degrees[ends.u], degrees[ends.v]);
    if (hub_degree < HUB_DEGREE_LEAST) return false;
    const node_id other = degrees[ends.u] < hub_degree ? ends.u : ends.v;
    const uint32_t walks =
        kernel_sum(adjacency->kernels, adjacency_nodes(adjacency, other), degrees) - hub_degree;
    return walks < hub_degree / HUB_DEGREE_PER_WALK;
}

static bool start(Counter *counter, ms_error *error) {
    const CounterTask *task = &counter->task;
    ((DecomposedCounter *)counter)->may_search = may_search(&task->pattern->shape);
    counter->needs_triangles = !task->pattern->shape.directed;
    return term_table_bind(task->terms, task->graph, &task->pattern->shape, FORMULA_OF_EDIT,
                           &((DecomposedCounter *)counter)->formula) ||
           fail_memory(error);
}

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    const DecomposedCounter *own = (const DecomposedCounter *)counter;
    Heartbeat *heartbeat = &counter->task.matcher->heartbeat;
    const MatchQuery query = copies_through(counter, edge);
    const wide_count copies =
        own->may_search && is_lopsided(query.adjacency, edge->ends)
            ? matcher_count(counter->task.matcher, &query)
            : term_table_copies(counter->task.terms, &own->formula, heartbeat);
    return observer_go_on(heartbeat->observer, error) &&
           counter_record(counter, edge, copies, error);
}

static void release(Counter *counter) {
    bound_formula_free(&((DecomposedCounter *)counter)->formula);
}

const CounterKind DECOMPOSED_COUNTER = {sizeof(DecomposedCounter), suits, start, update, release};
