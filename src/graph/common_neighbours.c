/* Counts the neighbours that two nodes of an undirected graph share, which for an edge is the
 * number of triangles on it. The method is chosen by the two lists, so that the cost is about the
 * length of the shorter list if the other is a hub's, and of both lists otherwise. */
#include "graph/common_neighbours.h"

/* Comparing all pairs in vector registers beats marking a row if the shorter list fits in one
 * register, or if there are at most this many pairs. */
enum { ONE_REGISTER = 16, ALL_PAIRS_MAX = 2048 };

uint32_t count_common_neighbours(const Adjacency *adjacency, Edge pair, ScratchRow *scratch) {
    const bool u_shorter = adjacency->degrees.items[pair.u] <= adjacency->degrees.items[pair.v];
    const node_id low = u_shorter ? pair.u : pair.v, high = u_shorter ? pair.v : pair.u;
    const uint64_t *rows[2] = {adjacency_row(adjacency, high)};
    const RowFilter filter = {.rows = rows, .row_count = 1};
    if (rows[0]) return adjacency_count_passing(adjacency, low, &filter);
    const NodeSpan shorter = adjacency_nodes(adjacency, low);
    const NodeSpan longer = adjacency_nodes(adjacency, high);
    if (shorter.count <= ONE_REGISTER || (size_t)shorter.count * longer.count <= ALL_PAIRS_MAX)
        return adjacency->kernels->count_common(shorter, longer);
    rows[0] = scratch->items;
    row_mark(scratch->items, shorter);
    const uint32_t count = adjacency->kernels->filter(longer, &filter, NULL);
    row_clear(scratch->items, shorter);
    return count;
}
