/* F1 of the triangle. The copies through an edge are its ends' common neighbours, which the tracker
 * counts once for all patterns, at the cost that graph/common_neighbours.h gives. */
#include "tracker/counters/counter.h"

static bool suits(const CounterTask *task) {
    return task->shape.kind == SHAPE_TRIANGLE;
}

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    return counter_record(counter, edge, edge->triangles, error);
}

const CounterKind TRIANGLE_COUNTER = {sizeof(Counter), suits, ask_for_triangles, update};
