/* Each node in turn is the *top* of a cycle, its highest node, and the wedges from it to every node
 * are counted among the nodes below it. A row is read only from a node of at least its degree, so m
 * edges give O(m^1.5) such wedges.
 *
 * A 4-cycle is two wedges with the same end. Weighing it by its nodes' degrees gives the banners,
 * and by its edges' supports the houses. A 5-cycle is two wedges and an edge between their ends,
 * which costs the upper neighbours of every end. */
#include "graphlets/cycles.h"

/* The cycles through each wedge go to its middle node and to both its edges. */
static void weigh_middles(const GraphletRun *run, GraphletWorker *worker, node_id top) {
    const Host *host = run->host;
    const bool weighs_edges = run_needs(run, G_HOUSE);
    wide_count banners = 0, houses = 0;
    for (place_id place = host->first[top]; place < run->upper[top]; place++) {
        const node_id middle = host->neighbours[place];
        uint64_t cycles = 0, roofs = 0;
        for (place_id at = host->first[middle]; host->neighbours[at] < top; at++) {
            const uint64_t others = worker->wedges.to[host->neighbours[at]] - 1;
            cycles += others;
            if (weighs_edges) roofs += others * support_at(run, at);
        }
        banners += (wide_count)cycles * (host_degree(host, middle) - 2);
        if (weighs_edges) houses += roofs + (wide_count)cycles * support_at(run, place);
        if (worker->tallies) worker->tallies[middle].cycles += cycles;
    }
    worker->sums.of[G_BANNER] += banners;
    worker->sums.of[G_HOUSE] += houses;
}

static void sum_squares(const GraphletRun *run, GraphletWorker *worker, node_id top) {
    const WedgeCounts *wedges = &worker->wedges;
    uint64_t cycles = 0;
    for (size_t i = 0; i < wedges->reached_count; i++)
        cycles += pairs_of(wedges->to[wedges->reached[i]]);
    worker->sums.of[G_CYCLE4] += cycles;
    if (!cycles || !(run_needs(run, G_BANNER) || run_needs(run, G_HOUSE) || worker->tallies))
        return;
    wide_count banners = (wide_count)cycles * (host_degree(run->host, top) - 2);
    if (worker->tallies) worker->tallies[top].cycles += cycles;
    for (size_t i = 0; i < wedges->reached_count; i++) {
        const node_id end = wedges->reached[i];
        banners += (wide_count)pairs_of(wedges->to[end]) * (host_degree(run->host, end) - 2);
        if (worker->tallies) worker->tallies[end].cycles += pairs_of(wedges->to[end]);
    }
    worker->sums.of[G_BANNER] += banners;
    weigh_middles(run, worker, top);
}

/* Pairs the wedges top-a-x and top-b-y over each edge x-y. Two kinds of pair are no cycle:
 * - a is y or b is x: a triangle at the top, and a further edge below the top at another corner;
 * - a is b: a triangle, and an edge from a corner to a top above it. These are taken off at the
 *   triangle's own top, where they are known, so one node's term may wrap below zero. */
static wide_count count_pentagons(const GraphletRun *run, const WedgeCounts *wedges, node_id top) {
    const Host *host = run->host;
    wide_count pairs = 0;
    for (size_t i = 0; i < wedges->reached_count; i++) {
        const node_id end = wedges->reached[i];
        uint64_t beside = 0;
        for (place_id at = run->upper[end]; at < host->first[end + 1]; at++)
            beside += wedges->to[host->neighbours[at]];
        pairs += (wide_count)beside * wedges->to[end];
    }
    uint64_t corners = 0; /* two for each triangle with this top */
    for (place_id place = host->first[top]; place < run->upper[top]; place++) {
        const node_id corner = host->neighbours[place];
        corners += wedges->to[corner];
        pairs -= (wide_count)wedges->to[corner] * (host_degree(host, corner) - 1);
    }
    return pairs + corners / 2 -
           (wide_count)(corners / 2) * (host->first[top + 1] - run->upper[top]);
}

void sum_cycles(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    const Host *host = run->host;
    for (place_id place = host->first[node]; place < run->upper[node]; place++) {
        const node_id middle = host->neighbours[place];
        wedges_add(&worker->wedges, host, host->first[middle], host->first[middle + 1], node);
    }
    sum_squares(run, worker, node);
    if (run_needs(run, G_CYCLE5))
        worker->sums.of[G_CYCLE5] += count_pentagons(run, &worker->wedges, node);
    wedges_clear(&worker->wedges);
}
