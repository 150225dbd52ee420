/* A node's count is the sum over the positions that it can have in the graphlet. The passes have
 * tallied three positions; the others follow from the degrees, triangles and 2-paths of the node
 * and its neighbours, in two looks at each edge. */
#include "graphlets/per_node.h"

typedef struct {
    uint64_t triangles, paths; /* at the node, and of two edges from it */
} NodeTotals;

static NodeGraphlets count_at(const GraphletRun *run, const NodeTotals *totals, node_id node) {
    const Host *host = run->host;
    const uint64_t degree = host_degree(host, node);
    const NodeTotals own = totals[node];
    /* First the positions of the highest degree, then those that a neighbour tells. */
    uint64_t paths = (degree - 1) * own.paths - 2 * own.triangles;
    uint64_t claws = (uint64_t)triples_of(degree), paws = own.triangles * (degree - 2), chords = 0;
    for (place_id place = host->first[node]; place < host->first[node + 1]; place++) {
        const node_id other = host->neighbours[place];
        const uint64_t onward = host_degree(host, other) - 1, support = support_at(run, place);
        paths += totals[other].paths - (degree - 1) - support;
        claws += pairs_of(onward);
        paws += support * (onward - 1) + totals[other].triangles - support;
        chords += pairs_of(support);
    }
    NodeTally tally = {0};
    for (unsigned i = 0; i < run->worker_count; i++) {
        tally.cycles += run->workers[i].tallies[node].cycles;
        tally.diamond_tips += run->workers[i].tallies[node].diamond_tips;
        tally.cliques += run->workers[i].tallies[node].cliques;
    }
    return (NodeGraphlets){
        {paths, claws, tally.cycles, paws, chords + tally.diamond_tips, tally.cliques / 6}};
}

bool count_at_nodes(const GraphletRun *run, ms_error *error) {
    const Host *host = run->host;
    NodeTotals *totals = allocate(host->node_count, sizeof *totals);
    if (!totals) return fail_memory(error);
    for (node_id node = 0; node < host->node_count; node++) {
        for (place_id place = host->first[node]; place < host->first[node + 1]; place++) {
            totals[node].triangles += support_at(run, place);
            totals[node].paths += host_degree(host, host->neighbours[place]) - 1;
        }
        totals[node].triangles /= 2;
    }
    for (node_id node = 0; node < host->node_count; node++)
        run->options.at_nodes[node] = count_at(run, totals, node);
    free(totals);
    return true;
}
