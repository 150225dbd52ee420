/* As in cycles.c, each cycle is found from its top, by the wedges among the nodes below it, and at
 * the same cost. Here the top, the wedges' middles and their ends are each credited.
 *
 * The wedges top-a-x and top-b-y, with an edge x-y, make a 5-cycle unless a is y, b is x or a is b.
 * The first two need a triangle at the top, and are taken off here. The last is a triangle below
 * the top. It is taken off a by the edge's `earlier`, and off x in clique_positions.c. */
#include "graphlets/cycle_positions.h"

#include "graphlets/positions.h"

void sum_earlier_triangles(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    (void)worker;
    uint64_t triangles = 0;
    for (place_id place = run->host->first[node]; place < run->upper[node]; place++)
        triangles += edge_sums_at(run, place)->topped;
    triangles /= 2;
    for (place_id place = run->upper[node]; place < run->host->first[node + 1]; place++) {
        edge_sums_at(run, place)->earlier = triangles;
        triangles += edge_sums_at(run, place)->topped;
    }
}

/* Leaves in the worker's `degrees` each middle's neighbours below the top. */
static void follow_wedges(const GraphletRun *run, GraphletWorker *worker, node_id top) {
    const Host *host = run->host;
    for (place_id place = host->first[top]; place < run->upper[top]; place++) {
        const node_id middle = host->neighbours[place];
        const uint64_t degree = host_degree(host, middle), support = support_at(run, place);
        const uint64_t triangles = edge_sums_at(run, place)->topped;
        place_id at = host->first[middle];
        wedges_add(&worker->wedges, host, at, host->first[middle + 1], top);
        for (; host->neighbours[at] < top; at++) {
            WedgeEnd *end = &worker->ends[host->neighbours[at]];
            end->middle_degrees += degree;
            end->top_supports += support;
            end->end_supports += support_at(run, at);
            end->middle_triangles += triangles;
        }
        worker->degrees[middle] = at - host->first[middle];
    }
}

static void sum_wedges_beside(const GraphletRun *run, GraphletWorker *worker, node_id top) {
    const Host *host = run->host;
    const uint32_t *to = worker->wedges.to;
    for (size_t i = 0; i < worker->wedges.reached_count; i++) {
        const node_id end = worker->wedges.reached[i];
        const uint64_t own = to[end];
        uint64_t beside = 0;
        for (place_id at = run->upper[end]; at < host->first[end + 1] && host->neighbours[at] < top;
             at++) {
            const node_id other = host->neighbours[at];
            beside += to[other];
            worker->ends[other].beside += own & -(uint64_t)(to[other] != 0);
        }
        worker->ends[end].beside += beside;
    }
}

/* Returns the middle's 5-cycles. */
static uint64_t place_middle(const GraphletRun *run, const GraphletWorker *worker, node_id top,
                             place_id place) {
    const Host *host = run->host;
    const node_id middle = host->neighbours[place];
    const uint64_t degree = host_degree(host, middle), support = support_at(run, place);
    EdgeSums *to_top = edge_sums_at(run, place);
    uint64_t squares = 0, facing_degrees = 0, facing_supports = 0, pentagons = 0;
    for (place_id at = host->first[middle]; host->neighbours[at] < top; at++) {
        const node_id node = host->neighbours[at];
        const WedgeEnd *end = &worker->ends[node];
        const uint64_t others = worker->wedges.to[node] - 1;
        pentagons += end->beside - worker->degrees[node];
        if (!others) continue;
        squares += others;
        facing_degrees += end->middle_degrees - degree;
        facing_supports += end->top_supports + end->end_supports - support - support_at(run, at);
        add_shared(&edge_sums_at(run, at)->cycles, others);
    }
    pentagons -= 2 * to_top->earlier + to_top->topped * (worker->degrees[middle] - UINT64_C(1));
    add_shared(&to_top->cycles, squares);
    add_position(run, middle, BANNER_FAR, facing_degrees);
    add_position(run, middle, HOUSE_BASE, facing_supports);
    add_position(run, middle, PENTAGON_CORNER, pentagons);
    return pentagons;
}

static void place_ends(const GraphletRun *run, GraphletWorker *worker, node_id top) {
    wide_count banners = 0, houses = 0;
    for (size_t i = 0; i < worker->wedges.reached_count; i++) {
        const node_id node = worker->wedges.reached[i];
        WedgeEnd *end = &worker->ends[node];
        const uint64_t wedges = worker->wedges.to[node], onward = worker->degrees[node];
        const wide_count squares = pairs_of(wedges);
        banners += squares * host_degree(run->host, node);
        houses += (wide_count)(wedges - 1) * end->end_supports;
        add_position(run, node, BANNER_FAR, squares * host_degree(run->host, top));
        add_position(run, node, HOUSE_BASE, (wide_count)(wedges - 1) * end->top_supports);
        add_position(run, node, PENTAGON_CORNER,
                     (wide_count)wedges * (end->beside - (onward ? onward - 1 : 0)) -
                         end->middle_triangles);
        *end = (WedgeEnd){0};
    }
    add_position(run, top, BANNER_FAR, banners);
    add_position(run, top, HOUSE_BASE, houses);
}

void place_in_cycles(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    const Host *host = run->host;
    follow_wedges(run, worker, node);
    sum_wedges_beside(run, worker, node);
    wide_count pentagons = 0;
    for (place_id place = host->first[node]; place < run->upper[node]; place++)
        pentagons += place_middle(run, worker, node, place);
    add_position(run, node, PENTAGON_CORNER, pentagons / 2);
    place_ends(run, worker, node);
    for (place_id place = host->first[node]; place < run->upper[node]; place++)
        worker->degrees[host->neighbours[place]] = 0;
    wedges_clear(&worker->wedges);
}
