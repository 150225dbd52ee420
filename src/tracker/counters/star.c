/* F1 of a star with L leaves, the wedge and the claw among them. A copy through the edge has its
 * centre at one end and takes L - 1 of that end's other edges, so there are C(degree(u) - 1, L - 1)
 * + C(degree(v) - 1, L - 1). An edit takes constant time. */
#include "base/binomial.h"
#include "tracker/counters/counter.h"

static bool suits(const CounterTask *task) {
    return task->shape.kind == SHAPE_STAR;
}

/* Out of line, so that the two common sizes need not save the registers that it takes. */
NEVER_INLINE bool record_large(Counter *counter, const EditedEdge *edge, uint64_t a, uint64_t b,
                               ms_error *error) {
    const unsigned others = counter->task.shape.leaves - 1;
    return counter_record(counter, edge, binomial(a, others) + binomial(b, others), error);
}

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    const uint32_t *degrees = counter->task.graph->adjacency.degrees.items;
    const uint64_t a = degrees[edge->ends.u] - 1, b = degrees[edge->ends.v] - 1;
    const unsigned leaves = counter->task.shape.leaves;
    if (leaves > 3) return record_large(counter, edge, a, b, error);
    return counter_record(counter, edge, leaves == 2 ? a + b : (a * (a - 1) + b * (b - 1)) / 2,
                          error);
}

const CounterKind STAR_COUNTER = {sizeof(Counter), suits, .update = update};
