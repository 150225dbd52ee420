/* Counting by cutting, after Pinar, Seshadhri and Vishal, "ESCAPE: Efficiently Counting All
 * 5-Vertex Subgraphs" (2017). Every graphlet but a clique falls apart when a node, an edge or a few
 * nodes are taken out. The product of the ways to place each part, summed over the places of that
 * cut, counts the graphlet, and also the placings in which two parts collide. Those are copies of
 * smaller graphlets, and are taken off. Nodes are ordered by degree, so that a hub's row is seldom
 * read from its neighbours.
 *
 * The cuts and the order are the paper's. It also stores every triangle, lists diamonds and visits
 * every wedge. We store one number for each edge, count the dense graphlets by popcounts in a bit
 * matrix of one node's neighbours, and visit no wedge through a hub.
 *
 * Each pass says what it costs, and only those run that the wanted graphlets need. Each thread has
 * memory linear in the edges. No sum passes 2^128 within NODES_MAX and EDGES_MAX. */
#include "graphlets/graphlets.h"

#include "graphlets/cliques.h"
#include "graphlets/cycles.h"
#include "graphlets/node_pairs.h"
#include "graphlets/products.h"
#include "graphlets/triangles.h"

/* A pass's sum for a graphlet holds each of its copies `repeats` times, and each copy of a smaller
 * graphlet `times` times. */
typedef struct {
    NodePass pass;
    unsigned repeats;
    struct {
        unsigned times;
        Graphlet smaller;
    } collisions[3];
} GraphletFormula;

static const GraphletFormula FORMULAS[GRAPHLET_LIMIT] = {
    [G_WEDGE] = {sum_degree_products, 1},
    [G_TRIANGLE] = {sum_triangles, 3},
    [G_PATH4] = {sum_degree_products, 2, {{6, G_TRIANGLE}}},
    [G_CLAW] = {sum_degree_products, 1},
    [G_CYCLE4] = {sum_cycles, 1},
    [G_PAW] = {sum_support_products, 1},
    [G_DIAMOND] = {sum_support_products, 2},
    [G_CLIQUE4] = {sum_cliques, 3},
    [G_PATH5] = {sum_degree_products, 2, {{8, G_CYCLE4}, {4, G_PAW}, {6, G_TRIANGLE}}},
    [G_FORK] = {sum_degree_products, 1, {{2, G_PAW}}},
    [G_STAR5] = {sum_degree_products, 4},
    [G_BULL] = {sum_support_products, 2, {{4, G_DIAMOND}}},
    [G_TADPOLE] = {sum_support_products, 1, {{4, G_DIAMOND}, {2, G_PAW}, {6, G_TRIANGLE}}},
    [G_CRICKET] = {sum_support_products, 1},
    [G_CYCLE5] = {sum_cycles, 1},
    [G_BANNER] = {sum_cycles, 1, {{2, G_DIAMOND}}},
    [G_DART] = {sum_support_products, 1},
    [G_BOWTIE] = {sum_support_products, 1, {{2, G_DIAMOND}}},
    [G_KITE] = {sum_cliques, 1, {{12, G_CLIQUE4}}},
    [G_BICLIQUE] = {sum_node_pairs, 1},
    [G_HOUSE] = {sum_cycles, 1, {{4, G_DIAMOND}}},
    [G_BOOK] = {sum_support_products, 6},
    [G_TAILED_CLIQUE] = {sum_cliques, 6},
    [G_GEM] = {sum_cliques, 1, {{12, G_CLIQUE4}}},
    [G_CHORDED_BICLIQUE] = {sum_node_pairs, 1},
    [G_HATTED_CLIQUE] = {sum_cliques, 2},
    [G_WHEEL] = {sum_node_pairs, 2},
    [G_BIPYRAMID] = {sum_bipyramids, 1},
    [G_CLIQUE5] = {sum_cliques, 1},
};

/* The triangles come first, since later passes read their supports. */
static const NodePass PASSES[] = {sum_triangles, sum_degree_products, sum_support_products,
                                  sum_cycles,    sum_cliques,         sum_bipyramids,
                                  sum_node_pairs};

static GraphletSet summed_by(NodePass pass) {
    GraphletSet set = 0;
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++)
        if (FORMULAS[graphlet].pass == pass) set |= GRAPHLET_BIT(graphlet);
    return set;
}

static GraphletSet with_collisions(GraphletSet set) {
    for (Graphlet graphlet = G_CLIQUE5; graphlet; graphlet--)
        for (size_t i = 0; set & GRAPHLET_BIT(graphlet) && i < COUNT_OF(FORMULAS->collisions); i++)
            set |= GRAPHLET_BIT(FORMULAS[graphlet].collisions[i].smaller);
    return set & ~GRAPHLET_BIT(NO_GRAPHLET);
}

static void take_off_collisions(GraphletSet needed, GraphletCounts *sums) {
    for (GraphletSet rest = needed; rest; rest &= rest - 1) {
        const GraphletFormula *formula = &FORMULAS[lowest_bit(rest)];
        wide_count *sum = &sums->of[lowest_bit(rest)];
        for (size_t i = 0; i < COUNT_OF(formula->collisions); i++)
            *sum -= formula->collisions[i].times * sums->of[formula->collisions[i].smaller];
        *sum /= formula->repeats;
    }
}

bool count_graphlets(const Host *host, const GraphletOptions *options, GraphletCounts *counts,
                     ms_error *error) {
    GraphletRun run = {.host = host, .options = *options};
    run.needed = with_collisions(options->wanted);
    run.keeps_support =
        options->support || run.needed & (summed_by(sum_support_products) | WEIGHED_BY_SUPPORT);
    if (run.keeps_support) run.needed |= GRAPHLET_BIT(G_TRIANGLE);
    run.lists_edges = run.needed & (summed_by(sum_cliques) | summed_by(sum_bipyramids) |
                                    summed_by(sum_node_pairs));
    NodePass chosen[COUNT_OF(PASSES)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(PASSES); i++)
        if (run.needed & summed_by(PASSES[i])) chosen[count++] = PASSES[i];
    const bool done = run_passes(&run, chosen, count, counts, error);
    if (done) take_off_collisions(run.needed, counts);
    graphlet_run_free(&run);
    return done;
}
