/* For each orbit we count its maps (orbits.h), and orbits.c turns those into induced counts. Since
 * the nodes of a map may coincide, its parts are independent: a leaf on the node multiplies by the
 * degree, and a leaf's own maps are the sum of a smaller orbit over its neighbours. That gives 30
 * orbits. The others are a weighted sum over the node's edges, or are gathered by a pass over
 * triangles, cycles or pairs of nodes (position_sums.h). No subgraph of five nodes is visited.
 *
 * Up to four nodes the cost is that of the graphlets' totals. No count of maps passes the fourth
 * power of the highest degree, and so 2^128. */
#include "graphlets/per_node.h"

#include "graphlets/clique_positions.h"
#include "graphlets/cliques.h"
#include "graphlets/cycle_positions.h"
#include "graphlets/cycles.h"
#include "graphlets/node_pairs.h"
#include "graphlets/positions.h"
#include "graphlets/triangles.h"

typedef struct {
    GraphletRun run; /* first, so that a pass can reach the rest */
    OrbitRelations relations;
    wide_count *smaller; /* by node: the maps of the orbits that have fewer nodes than the size */
    NodeCountsTaker take;
    void *context;
} OrbitRun;

/* Each position's orbit, and the maps for each unit of its sum. */
static const OrbitShare POSITIONS[POSITION_LIMIT] = {
    [BULL_TOP] = {25, 2},        [DART_TIP] = {40, 1},
    [KITE_TIP] = {46, 2},        [KITE_CHORD] = {48, 1},
    [HOUSE_ROOF] = {52, 2},      [BOOK_TIP] = {54, 2},
    [GEM_END] = {59, 1},         [GEM_INNER] = {60, 1},
    [GEM_HUB] = {61, 2},         [HAT] = {65, 2},
    [HATTED_BASE] = {66, 2},     [BIPYRAMID_TIP] = {70, 6},
    [BIPYRAMID_BASE] = {71, 2},  [CLIQUE_CORNER] = {72, 1},
    [PENTAGON_CORNER] = {34, 2}, [BANNER_FAR] = {36, 2},
    [HOUSE_BASE] = {51, 1},      [BICLIQUE_MIDDLE] = {49, 4},
    [BICLIQUE_END] = {50, 6},    [CHORDED_LONE] = {62, 4},
    [CHORDED_END] = {63, 2},     [CHORDED_CHORD] = {64, 2},
    [WHEEL_RIM] = {68, 2},       [WHEEL_HUB] = {69, 4},
};

static wide_count *smaller_at(const OrbitRun *orbits, node_id node) {
    return orbits->smaller + (size_t)node * orbit_limit(orbits->relations.size - 1);
}

static void map_leaves(const OrbitRun *orbits, node_id node, unsigned size, wide_count *maps) {
    const Host *host = orbits->run.host;
    for (unsigned orbit = orbit_limit(size - 2); orbit < orbit_limit(size - 1); orbit++) {
        wide_count sum = 0;
        for (place_id place = host->first[node]; place < host->first[node + 1]; place++)
            sum += smaller_at(orbits, host->neighbours[place])[orbit];
        maps[orbits->relations.leaf[orbit]] = sum;
        maps[orbits->relations.stem[orbit]] = maps[orbit] * host_degree(host, node);
    }
}

static void map_four_nodes(const GraphletRun *run, node_id node, wide_count *maps) {
    const Host *host = run->host;
    for (place_id place = host->first[node]; place < host->first[node + 1]; place++) {
        const wide_count support = support_at(run, place);
        maps[10] += support * host_degree(host, host->neighbours[place]);
        maps[13] += support * support;
    }
    maps[12] = maps[3];
    for (unsigned i = 0; i < run->worker_count; i++) {
        const NodeTally *tally = &run->workers[i].tallies[node];
        maps[8] += 2 * (wide_count)tally->cycles;
        maps[12] += 2 * (wide_count)tally->diamond_tips;
        maps[14] += tally->cliques;
    }
}

static void map_five_nodes(const OrbitRun *orbits, node_id node, wide_count *maps) {
    const GraphletRun *run = &orbits->run;
    maps[17] = maps[1] * maps[1];
    maps[44] = maps[3] * maps[3];
    maps[30] = maps[1] * maps[3];
    for (place_id place = run->host->first[node]; place < run->host->first[node + 1]; place++) {
        const wide_count *other = smaller_at(orbits, run->host->neighbours[place]);
        const wide_count support = support_at(run, place);
        const EdgeSums *edge = edge_sums_at(run, place);
        maps[29] += support * other[1];
        maps[32] += support * other[2];
        maps[43] += support * other[3];
        maps[41] += support * support * other[0];
        maps[55] += support * support * support;
        maps[37] += edge->cycles * other[0];
        maps[53] += edge->cycles * support;
        maps[57] += edge->cliques * other[0];
        maps[67] += edge->cliques * support;
    }
    for (OrbitPosition position = 0; position < POSITION_LIMIT; position++)
        maps[POSITIONS[position].orbit] =
            POSITIONS[position].maps * run->positions[node].of[position];
}

static void hand_over(const OrbitRun *orbits, node_id node, NodeCounts *counts) {
    const OrbitRelations *relations = &orbits->relations;
    orbits_make_induced(relations, counts->in_orbit);
    counts->in_graphlet = (GraphletCounts){0};
    for (unsigned orbit = 0; orbit < orbit_limit(relations->size); orbit++)
        counts->in_graphlet.of[relations->graphlet[orbit]] += counts->in_orbit[orbit];
    orbits->take(orbits->context, node, counts);
}

/* The orbits of one size, from the smaller ones of the node and its neighbours. */
static void map_orbits(const GraphletRun *run, node_id node, unsigned size) {
    const OrbitRun *orbits = (const OrbitRun *)run;
    const size_t known = orbit_limit(size - 1), added = orbit_limit(size) - known;
    NodeCounts counts;
    wide_count *maps = counts.in_orbit, *kept = smaller_at(orbits, node);
    memcpy(maps, kept, known * sizeof *maps);
    memset(maps + known, 0, added * sizeof *maps);
    map_leaves(orbits, node, size, maps);
    for (place_id at = run->host->first[node]; size == 3 && at < run->host->first[node + 1]; at++)
        maps[3] += support_at(run, at);
    if (size == 4) map_four_nodes(run, node, maps);
    if (size == 5) map_five_nodes(orbits, node, maps);
    if (size == orbits->relations.size)
        hand_over(orbits, node, &counts);
    else
        memcpy(kept + known, maps + known, added * sizeof *maps);
}

#define ORBIT_PASS(size)                                                                           \
    static void map_orbits_of_##size(const GraphletRun *run, GraphletWorker *worker,               \
                                     node_id node) {                                               \
        (void)worker;                                                                              \
        map_orbits(run, node, size);                                                               \
    }
ORBIT_PASS(3)
ORBIT_PASS(4)
ORBIT_PASS(5)

/* Each size needs the passes up to its own. */
static const NodePass PASSES[] = {sum_triangles,         map_orbits_of_3, sum_cycles,
                                  sum_cliques,           map_orbits_of_4, place_in_cliques,
                                  sum_earlier_triangles, place_in_cycles, place_in_triangles,
                                  place_in_node_pairs,   map_orbits_of_5};
static const size_t PASS_COUNTS[] = {[3] = 2, [4] = 5, [5] = COUNT_OF(PASSES)};

bool count_orbits(const Host *host, unsigned size, const GraphletOptions *options,
                  NodeCountsTaker take, void *context, ms_error *error) {
    OrbitRun orbits = {
        {host,
         {.threads = options->threads, .observer = options->observer, .task = options->task},
         .keeps_support = true,
         .lists_edges = size >= 4,
         .orbit_size = size},
        .smaller = allocate((size_t)host->node_count * orbit_limit(size - 1), sizeof(wide_count)),
        .take = take,
        .context = context};
    if (!orbits.smaller) return fail_memory(error);
    orbit_relations_derive(&orbits.relations, size);
    for (node_id node = 0; node < host->node_count; node++)
        smaller_at(&orbits, node)[0] = host_degree(host, node);
    GraphletCounts unused;
    const bool done = run_passes(&orbits.run, PASSES, PASS_COUNTS[size], &unused, error);
    graphlet_run_free(&orbits.run);
    free(orbits.smaller);
    return done;
}

typedef struct {
    Graphlet graphlet;
    GraphletFamily family;
    uint64_t *copies;
} CopiesAtNodes;

/* A node of an induced subgraph is in every copy that spans it. */
static void take_copies(void *context, node_id node, const NodeCounts *counts) {
    const CopiesAtNodes *wanted = context;
    wide_count copies = 0;
    for (Graphlet whole = wanted->graphlet; whole <= wanted->family.last; whole++)
        copies += wanted->family.copies[wanted->graphlet][whole] * counts->in_graphlet.of[whole];
    wanted->copies[node] = (uint64_t)SMALLER(copies, UINT64_MAX);
}

bool count_copies_at_nodes(const Host *host, Graphlet graphlet, const GraphletOptions *options,
                           uint64_t *copies, ms_error *error) {
    const unsigned size = graphlet_shape(graphlet).node_count;
    CopiesAtNodes wanted = {graphlet, graphlet_family(size)};
    wanted.copies = copies;
    return count_orbits(host, size, options, take_copies, &wanted, error);
}
