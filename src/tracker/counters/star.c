/* F1 of a star with L leaves, the wedge and the claw among them. A copy through the edge has its
 * centre at one end and takes L - 1 of that end's other edges, so there are
 * C(degree(u) - 1, L - 1) + C(degree(v) - 1, L - 1). An edit takes constant time. */
#include "tracker/counters/counter.h"

static bool suits(const CounterTask *task) {
    return task->shape.kind == SHAPE_STAR;
}

/* The two common sizes avoid binomial's division in 128 bits. */
static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    const uint32_t *degrees = counter->task.graph->adjacency.degrees.items;
    const uint64_t a = degrees[edge->ends.u] - 1, b = degrees[edge->ends.v] - 1;
    const unsigned others = counter->task.shape.leaves - 1;
    const wide_count copies = others == 1   ? a + b
                              : others == 2 ? (a * (a - 1) + b * (b - 1)) / 2
                                            : binomial(a, others) + binomial(b, others);
    return counter_record(counter, edge, copies, error);
}

const CounterKind STAR_COUNTER = {sizeof(Counter), suits, .update = update};
