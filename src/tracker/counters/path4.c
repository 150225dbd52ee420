/* F1 of the path of four nodes. Let the ends u and v have a and b other edges, let t triangles lie
 * on the edge, and let S(x) be the sum of the degrees of x's neighbours. The edge is the middle of
 * a * b walks of three edges, and the first of S(u) + S(v) - 2 (a + b + 1). Each triangle makes
 * three of those walks closed, and the others are the paths.
 *
 * S(x) is added up when it is needed, except at *heavy* nodes, whose sums are kept current. A heavy
 * node's degree is several times the square root of the number of edges, so there are fewer heavy
 * nodes than that root, and neither way costs an edit more than a few times the root. */
#include "tracker/counters/counter.h"

/* A node turns heavy when its degree reaches the first, and its squared degree the second times the
 * edges; it turns light again at half that degree. Lower values spare the sums of more hubs, but
 * every edit has to look at every heavy node. */
enum { HEAVY_DEGREE_LEAST = 256, HEAVY_SQUARE_PER_EDGE = 32 };

typedef struct {
    node_id node;
    uint32_t sum;
} HeavyNode;

typedef struct {
    Counter base;
    ARRAY(HeavyNode) heavy;
} PathCounter;

static bool is_heavy(const Graph *graph, uint64_t degree) {
    return degree >= HEAVY_DEGREE_LEAST &&
           degree * degree >= HEAVY_SQUARE_PER_EDGE * (uint64_t)graph->edge_count;
}

NEVER_INLINE uint32_t degree_sum_of_hub(PathCounter *paths, const Graph *graph, node_id node) {
    for (size_t i = 0; i < paths->heavy.count; i++)
        if (paths->heavy.items[i].node == node) return paths->heavy.items[i].sum;
    const NodeSpan list = adjacency_nodes(&graph->adjacency, node);
    const uint32_t sum = kernel_sum(graph->adjacency.kernels, list, graph->adjacency.degrees.items);
    /* Without the memory to keep it, the sum is added up again next time. */
    if (is_heavy(graph, list.count)) (void)array_push(&paths->heavy, (HeavyNode){node, sum});
    return sum;
}

static inline uint32_t degree_sum(PathCounter *paths, const Graph *graph, node_id node) {
    const NodeSpan list = adjacency_nodes(&graph->adjacency, node);
    if (list.count >= HEAVY_DEGREE_LEAST) return degree_sum_of_hub(paths, graph, node);
    return kernel_sum(graph->adjacency.kernels, list, graph->adjacency.degrees.items);
}

static bool adjacent(const Adjacency *adjacency, node_id heavy, node_id other) {
    return adjacency_row(adjacency, heavy) ? adjacency_list_has(adjacency, heavy, other)
                                           : adjacency_find(adjacency, heavy, other) != NO_EDGE;
}

/* Adds the edge's share to the kept sums, or takes it off. */
static void shift_sums(PathCounter *paths, const Graph *graph, const EditedEdge *edge) {
    const Adjacency *adjacency = &graph->adjacency;
    const Edge ends = edge->ends;
    for (size_t i = paths->heavy.count; i--;) {
        HeavyNode *heavy = &paths->heavy.items[i];
        const uint32_t share = heavy->node == ends.u || heavy->node == ends.v
                                   ? adjacency->degrees.items[ends.u ^ ends.v ^ heavy->node]
                                   : (uint32_t)adjacent(adjacency, heavy->node, ends.u) +
                                         (uint32_t)adjacent(adjacency, heavy->node, ends.v);
        heavy->sum += (uint32_t)edge->sign * share;
        if (!is_heavy(graph, 2 * (uint64_t)adjacency->degrees.items[heavy->node]))
            *heavy = paths->heavy.items[--paths->heavy.count];
    }
}

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    PathCounter *paths = (PathCounter *)counter;
    const Graph *graph = counter->task.graph;
    if (paths->heavy.count && edge->sign > 0) shift_sums(paths, graph, edge);
    const uint64_t a = graph->adjacency.degrees.items[edge->ends.u] - 1;
    const uint64_t b = graph->adjacency.degrees.items[edge->ends.v] - 1;
    const uint64_t sums =
        (uint64_t)degree_sum(paths, graph, edge->ends.u) + degree_sum(paths, graph, edge->ends.v);
    if (paths->heavy.count && edge->sign < 0) shift_sums(paths, graph, edge);
    const uint64_t copies = a * b + (sums - 2 * (a + b + 1)) - 3 * edge->triangles;
    return counter_record(counter, edge, copies, error);
}

static bool suits(const CounterTask *task) {
    return task->shape.kind == SHAPE_PATH4;
}

static bool start(Counter *counter, ms_error *error) {
    (void)error;
    counter->needs_triangles = true;
    return true;
}

static void release(Counter *counter) {
    array_free(&((PathCounter *)counter)->heavy);
}

const CounterKind PATH4_COUNTER = {sizeof(PathCounter), suits, start, update, release};
