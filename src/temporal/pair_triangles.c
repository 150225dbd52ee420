/* Each triangle is met once, from its node of least degree, along pairs that lead to higher
 * degrees. No node has more than the square root of 2m such pairs, so m pairs cost O(m^1.5). */
#include "temporal/pair_triangles.h"

/* Each pair is listed at its end of lower degree. */
typedef struct {
    uint32_t *starts, *pairs;
    node_id *far_ends; /* beside `pairs` */
    uint32_t *pair_to; /* by node: one more than its pair with the node in hand, or 0 */
} UpwardPairs;

static node_id lower_end(const uint32_t *degrees, Edge ends) {
    const bool is_first =
        degrees[ends.u] != degrees[ends.v] ? degrees[ends.u] < degrees[ends.v] : ends.u < ends.v;
    return is_first ? ends.u : ends.v;
}

static void list_upward(const EventBlock *block, UpwardPairs up) {
    const size_t nodes = block->log_nodes.count, pairs = block->pair_ends.count;
    const Edge *ends = block->pair_ends.items;
    uint32_t *degrees = up.pair_to;
    for (size_t pair = 0; pair < pairs; pair++) degrees[ends[pair].u]++, degrees[ends[pair].v]++;
    for (size_t pair = 0; pair < pairs; pair++) up.starts[lower_end(degrees, ends[pair])]++;
    for (size_t node = 0; node < nodes; node++) up.starts[node + 1] += up.starts[node];
    for (uint32_t pair = 0; pair < pairs; pair++) {
        const node_id low = lower_end(degrees, ends[pair]);
        up.pairs[--up.starts[low]] = pair;
        up.far_ends[up.starts[low]] = ends[pair].u ^ ends[pair].v ^ low;
    }
    memset(degrees, 0, nodes * sizeof *degrees);
}

static bool visit_from(UpwardPairs up, node_id low, PairTriangleVisitor visit, void *context) {
    const uint32_t first = up.starts[low], end = up.starts[low + 1];
    for (uint32_t at = first; at < end; at++) up.pair_to[up.far_ends[at]] = up.pairs[at] + 1;
    for (uint32_t at = first; at < end; at++) {
        const node_id middle = up.far_ends[at];
        for (uint32_t on = up.starts[middle]; on < up.starts[middle + 1]; on++) {
            const node_id high = up.far_ends[on];
            if (up.pair_to[high] &&
                !visit(context, (node_id[]){low, middle, high},
                       (uint32_t[]){up.pairs[on], up.pair_to[high] - 1, up.pairs[at]}))
                return false;
        }
    }
    for (uint32_t at = first; at < end; at++) up.pair_to[up.far_ends[at]] = 0;
    return true;
}

bool visit_pair_triangles(const EventBlock *block, const ms_observer *observer,
                          PairTriangleVisitor visit, void *context, ms_error *error) {
    const size_t nodes = block->log_nodes.count, pairs = block->pair_ends.count;
    uint32_t *room = allocate(2 * (nodes + pairs) + 1, sizeof *room);
    if (!room) return fail_memory(error);
    const UpwardPairs up = {.pairs = room,
                            .far_ends = room + pairs,
                            .pair_to = room + 2 * pairs,
                            .starts = room + 2 * pairs + nodes};
    list_upward(block, up);
    bool done = true;
    for (node_id low = 0; done && low < nodes; low++)
        done = observer_go_on(observer, error) &&
               (visit_from(up, low, visit, context) || fail_memory(error));
    free(room);
    return done;
}
