/* An edge's *support*, the number of triangles on it, is found from its upper end: that node's
 * neighbours are marked, and the row of the lower end is looked up. So no two threads write the
 * same support, and only the shorter row of an edge is read: m edges cost O(m^1.5) however large
 * the hubs are. For the total alone it is enough to meet each triangle once. */
#include "graphlets/triangles.h"

static void mark_row(const Host *host, uint8_t *marked, node_id node, place_id end, uint8_t mark) {
    for (place_id place = host->first[node]; place < end; place++)
        marked[host->neighbours[place]] = mark;
}

/* The sum holds each triangle three times either way. */
void sum_triangles(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    const Host *host = run->host;
    const node_id *neighbours = host->neighbours;
    const uint8_t *marked = worker->marked;
    const place_id lower_end = run->upper[node];
    if (lower_end == host->first[node]) return;
    const place_id marked_end = run->support ? host->first[node + 1] : lower_end;
    mark_row(host, worker->marked, node, marked_end, 1);
    uint64_t sum = 0;
    for (place_id place = host->first[node]; place < lower_end; place++) {
        const node_id lower = neighbours[place];
        uint32_t closed = 0;
        if (run->support) {
            for (place_id at = host->first[lower]; at < host->first[lower + 1]; at++)
                closed += marked[neighbours[at]];
            run->support[host->edge_at[place]] = closed;
        } else {
            for (place_id at = run->upper[lower]; neighbours[at] < node; at++)
                closed += 3U * marked[neighbours[at]];
        }
        sum += closed;
    }
    mark_row(host, worker->marked, node, marked_end, 0);
    worker->sums.of[G_TRIANGLE] += sum;
}
