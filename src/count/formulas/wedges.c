/* A triangle is a closed wedge. Each is found once, from its least connected corner: that node's
 * better connected neighbours are marked, and theirs are looked up. Only the part of a row above
 * its own node is read, which is at most about the square root of the edges long, so m edges cost
 * O(m^1.5) however large the hubs are.
 *
 * The 4-paths then follow from degrees and triangles. */
#include "count/formulas/wedges.h"

typedef struct {
    const Host *host;
    place_id *upper;  /* by node: where its neighbours above itself begin */
    uint8_t *marked;  /* by node: 1 if it is such a neighbour of the lowest corner */
    uint32_t *closed; /* by node: the triangles of that corner in which it is the highest */
    uint32_t *support;
} WedgeWalk;

/* The triangles of the lowest corner with this middle one. */
static uint32_t close_wedges(const WedgeWalk *walk, node_id middle) {
    const Host *host = walk->host;
    const node_id *above = host->neighbours + walk->upper[middle];
    const uint32_t length = host->first[middle + 1] - walk->upper[middle];
    const uint8_t *restrict marked = walk->marked;
    uint32_t count = 0;
    if (!walk->support || length == 0) {
        for (uint32_t i = 0; i < length; i++) count += marked[above[i]];
        return count;
    }
    /* A node's edges to those above it have consecutive ids. */
    uint32_t *restrict support = walk->support + host->edge_at[walk->upper[middle]];
    uint32_t *restrict closed = walk->closed;
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t closes = marked[above[i]];
        count += closes;
        support[i] += closes;
        closed[above[i]] += closes;
    }
    return count;
}

static uint64_t count_at(const WedgeWalk *walk, node_id lowest) {
    const Host *host = walk->host;
    const place_id start = walk->upper[lowest], end = host->first[lowest + 1];
    for (place_id place = start; place < end; place++) walk->marked[host->neighbours[place]] = 1;
    uint64_t count = 0;
    /* In rising order, so each neighbour's triangles as the highest corner are all in by its turn.
     */
    for (place_id place = start; place < end; place++) {
        const node_id middle = host->neighbours[place];
        const uint32_t triangles = close_wedges(walk, middle);
        count += triangles;
        if (walk->support) walk->support[host->edge_at[place]] += triangles + walk->closed[middle];
        walk->closed[middle] = walk->marked[middle] = 0;
    }
    return count;
}

bool count_triangles(const Host *host, const ms_observer *observer, uint32_t *support,
                     wide_count *count, ms_error *error) {
    WedgeWalk walk = {host, allocate(host->node_count, sizeof(place_id)),
                      allocate(host->node_count, 1), allocate(host->node_count, sizeof(uint32_t))};
    walk.support = support;
    bool done = (walk.upper && walk.marked && walk.closed) || fail_memory(error);
    for (node_id node = 0; done && node < host->node_count; node++)
        walk.upper[node] = host_seek(host, node, node);
    *count = 0;
    for (node_id node = 0; done && node < host->node_count; node++) {
        *count += count_at(&walk, node);
        done = observer_go_on(observer, error);
    }
    free(walk.upper);
    free(walk.marked);
    free(walk.closed);
    return done;
}

/* Two wedges that share an edge make a 4-path, unless their other ends meet in a triangle. */
bool count_paths(const Host *host, const ms_observer *observer, wide_count *count,
                 ms_error *error) {
    wide_count triangles, walks = 0;
    if (!count_triangles(host, observer, NULL, &triangles, error)) return false;
    for (const HostEdge *edge = host->edges; edge < host->edges + host->edge_count; edge++)
        walks += (wide_count)(host_degree(host, edge->ends[0]) - 1) *
                 (host_degree(host, edge->ends[1]) - 1);
    *count = walks - 3 * triangles;
    return true;
}
