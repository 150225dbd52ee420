/* Each triangle is met once, as an edge among the upper neighbours of its lowest node. The nodes
 * that make it a 4-clique are the bits that two rows of that node's neighbourhood share. A node of
 * degree d has at most 2m / d upper neighbours, so their rows hold at most 2m bits, even at a hub.
 *
 * The cost is a row for each triangle, and for 5-cliques a row for each 4-clique. */
#include "graphlets/cliques.h"

/* The 5-cliques in which this edge joins the second and third lowest nodes. */
ALWAYS_INLINE uint64_t count_cliques_above(const Neighbourhood *around, LocalEdge edge) {
    const size_t start = edge.higher / 64, words = around->row_words;
    const uint64_t *lower = neighbourhood_row(around, edge.lower);
    const uint64_t *higher = neighbourhood_row(around, edge.higher);
    uint64_t *shared = around->spare_row, count = 0;
    for (size_t word = start; word < words; word++) shared[word] = lower[word] & higher[word];
    shared[start] &= UINT64_MAX << edge.higher % 64;
    for (size_t word = start; word < words; word++) {
        for (uint64_t rest = shared[word]; rest; rest &= rest - 1) {
            const uint64_t *fourth = around->bits + (word * 64 + lowest_bit(rest)) * words;
            count += count_bits(rest & fourth[word]) +
                     count_shared_bits(shared + word + 1, fourth + word + 1, words - word - 1);
        }
    }
    return count;
}

static inline void tally_corner(NodeTally *tally, uint64_t diamond_tips, uint64_t cliques) {
    tally->diamond_tips += diamond_tips;
    tally->cliques += cliques;
}

/* A 4-clique is met at the three edges among its upper nodes. So its lowest node is met three times
 * and the others twice, the edges at the lowest node twice and the others once. The weights even
 * that out. */
ALWAYS_INLINE void weigh_triangles(const GraphletRun *run, GraphletWorker *worker, node_id lowest) {
    const Neighbourhood *around = &worker->around;
    const uint64_t leaves = host_degree(run->host, lowest) - 2;
    wide_count tailed = 0, hatted = 0, kites = 0, gems = 0;
    for (size_t i = 0; i < around->edge_count; i++) {
        const LocalEdge edge = around->edges[i];
        const node_id lower = around->nodes[edge.lower], higher = around->nodes[edge.higher];
        const uint64_t cliques = neighbourhood_support(around, edge);
        const uint64_t lower_leaves = host_degree(run->host, lower) - 2;
        const uint64_t higher_leaves = host_degree(run->host, higher) - 2;
        tailed += (wide_count)cliques * (2 * (leaves - 1) + 3 * (lower_leaves + higher_leaves - 2));
        if (!run->support) continue;
        /* The other triangles on the side that faces each corner. */
        const uint64_t facing = support_at(run, edge.place) - 1;
        const uint64_t facing_lower = support_at(run, run->upper[lowest] + edge.higher) - 1;
        const uint64_t facing_higher = support_at(run, run->upper[lowest] + edge.lower) - 1;
        hatted += (wide_count)cliques * (2 * (facing - 1) + facing_lower + facing_higher - 2);
        kites += facing * leaves + facing_lower * lower_leaves + facing_higher * higher_leaves;
        gems += facing * (facing_lower + facing_higher) + facing_lower * facing_higher;
        if (!worker->tallies) continue;
        tally_corner(&worker->tallies[lowest], facing, 2 * cliques);
        tally_corner(&worker->tallies[lower], facing_lower, 3 * cliques);
        tally_corner(&worker->tallies[higher], facing_higher, 3 * cliques);
    }
    worker->sums.of[G_TAILED_CLIQUE] += tailed;
    worker->sums.of[G_HATTED_CLIQUE] += hatted;
    worker->sums.of[G_KITE] += kites;
    worker->sums.of[G_GEM] += gems;
}

ALWAYS_INLINE void visit_upper_triangles(const GraphletRun *run, GraphletWorker *worker,
                                         node_id lowest) {
    Neighbourhood *around = &worker->around;
    if (run->host->first[lowest + 1] - run->upper[lowest] < 2) return;
    neighbourhood_open(around, lowest, run->upper[lowest]);
    neighbourhood_fill(around, 0);
    uint64_t cliques = 0;
    for (size_t i = 0; run_needs(run, G_CLIQUE4) && i < around->edge_count; i++)
        cliques += neighbourhood_support(around, around->edges[i]);
    worker->sums.of[G_CLIQUE4] += cliques;
    if (run->needed & WEIGHED_BY_SUPPORT || run_needs(run, G_TAILED_CLIQUE) || worker->tallies)
        weigh_triangles(run, worker, lowest);
    if (run_needs(run, G_CLIQUE5))
        for (size_t i = 0; i < around->edge_count && !observer_is_cancelled(run->options.observer);
             i++)
            worker->sums.of[G_CLIQUE5] += count_cliques_above(around, around->edges[i]);
    neighbourhood_close(around);
}

POPCOUNT_PASS(sum_cliques, visit_upper_triangles)

/* The two tips of a bipyramid may lie below its triangle, so every neighbour gets a column. */
ALWAYS_INLINE void pair_tips(const GraphletRun *run, GraphletWorker *worker, node_id lowest) {
    Neighbourhood *around = &worker->around;
    const place_id *first = &run->host->first[lowest];
    if (first[1] - run->upper[lowest] < 2 || first[1] - first[0] < 4) return;
    neighbourhood_open(around, lowest, first[0]);
    neighbourhood_fill(around, run->upper[lowest] - first[0]);
    wide_count bipyramids = 0;
    for (size_t i = around->edge_count; i-- > 0 && around->edges[i].lower >= around->first_row;)
        bipyramids += pairs_of(neighbourhood_support(around, around->edges[i]));
    worker->sums.of[G_BIPYRAMID] += bipyramids;
    neighbourhood_close(around);
}

POPCOUNT_PASS(sum_bipyramids, pair_tips)
