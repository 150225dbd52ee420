#include "null/generators.h"

#include <math.h>

#include "base/binomial.h"
#include "base/map.h"

/* Every model appends to `edges`, which has room for `edge_count`. */
typedef struct {
    uint32_t node_count;
    size_t edge_count;
    Random *random;
    EdgeList *edges;
} Build;

static void append(const Build *build, Edge edge) {
    build->edges->items[build->edges->count++] = edge;
}

/* Numbers the pairs of nodes by their distance on a ring, nearest first. */
static Edge ring_pair(uint64_t index, uint32_t node_count) {
    const uint64_t u = index % node_count, distance = index / node_count + 1;
    return (Edge){(node_id)u, (node_id)((u + distance) % node_count)};
}

/* Floyd's sampling: one draw for each edge, however dense the network. */
static bool erdos_renyi(const Build *build) {
    const uint64_t pair_count = (uint64_t)binomial(build->node_count, 2);
    Map taken = {0};
    bool done = map_reserve(&taken, build->edge_count);
    for (uint64_t last = pair_count - build->edge_count; done && last < pair_count; last++) {
        uint64_t index = random_below(build->random, last + 1);
        if (map_get(&taken, index) != MAP_ABSENT) index = last;
        done = map_put(&taken, index, 0);
        append(build, ring_pair(index, build->node_count));
    }
    map_free(&taken);
    return done;
}

/* The edges left over by the whole rings are spread evenly around the next. */
static void lay_ring_lattice(const Build *build) {
    const uint64_t nodes = build->node_count, spare = build->edge_count % nodes;
    const uint64_t whole = build->edge_count - spare;
    const uint64_t places = SMALLER(nodes, (uint64_t)binomial(nodes, 2) - whole);
    for (uint64_t i = 0; i < whole; i++) append(build, ring_pair(i, build->node_count));
    for (uint64_t i = 0; i < spare; i++)
        append(build, ring_pair(whole + i * places / spare, build->node_count));
}

static bool rewire(const Build *build, Edge *edge, Map *present, uint32_t *degrees) {
    if (degrees[edge->u] == build->node_count - 1) return true;
    Edge moved = *edge;
    do moved.v = (node_id)random_below(build->random, build->node_count);
    while (moved.v == moved.u || map_get(present, edge_key(moved, false)) != MAP_ABSENT);
    map_remove(present, edge_key(*edge, false));
    degrees[edge->v]--;
    degrees[moved.v]++;
    *edge = moved;
    return map_put(present, edge_key(moved, false), 0);
}

static bool watts_strogatz(const Build *build, double rewiring) {
    lay_ring_lattice(build);
    Edge *edges = build->edges->items;
    uint32_t *degrees = allocate(build->node_count, sizeof *degrees);
    Map present = {0};
    bool done = degrees && map_reserve(&present, build->edge_count);
    for (size_t i = 0; done && i < build->edge_count; i++) {
        degrees[edges[i].u]++;
        degrees[edges[i].v]++;
        done = map_put(&present, edge_key(edges[i], false), 0);
    }
    for (size_t i = 0; done && i < build->edge_count; i++)
        if (random_fraction(build->random) < rewiring)
            done = rewire(build, &edges[i], &present, degrees);
    map_free(&present);
    free(degrees);
    return done;
}

/* An even share of the edges still to come, rounded at random so that the total is exact. */
static uint64_t newcomer_share(const Build *build, node_id newcomer) {
    const uint64_t edges_left = build->edge_count - build->edges->count;
    const uint64_t nodes_left = build->node_count - newcomer;
    return (edges_left + random_below(build->random, nodes_left)) / nodes_left;
}

static bool barabasi_albert(const Build *build) {
    node_id *last_suitor = allocate(build->node_count, sizeof *last_suitor);
    if (!last_suitor) return false;
    for (node_id newcomer = 1; newcomer < build->node_count; newcomer++) {
        const uint64_t share = newcomer_share(build, newcomer);
        const size_t older_edges = build->edges->count;
        if (share >= newcomer) {
            for (node_id old = 0; old < newcomer; old++) append(build, (Edge){newcomer, old});
            continue;
        }
        while (build->edges->count < older_edges + share) {
            /* A uniform end of an edge is a node drawn in proportion to its degree. */
            const uint64_t end = random_below(build->random, 2 * older_edges);
            const Edge edge = build->edges->items[end / 2];
            const node_id old = end % 2 ? edge.u : edge.v;
            if (last_suitor[old] != newcomer) append(build, (Edge){newcomer, old});
            last_suitor[old] = newcomer;
        }
    }
    free(last_suitor);
    return true;
}

static bool check_options(const GeneratorOptions *options, double edge_count, ms_error *error) {
    if (!(options->mean_degree > 0 && options->mean_degree <= options->node_count - 1.0))
        return fail(error, MS_ERROR_USAGE,
                    "with %u nodes the mean degree must be above 0 and at most %u, not %g",
                    options->node_count, options->node_count - 1, options->mean_degree);
    if (options->model == MODEL_BARABASI_ALBERT && edge_count < options->node_count - 1.0)
        return fail(error, MS_ERROR_USAGE,
                    "a Barabasi-Albert network is connected, so a mean degree of %g is too low; "
                    "ask for 2 or more",
                    options->mean_degree);
    if (!(options->rewiring >= 0 && options->rewiring <= 1))
        return fail(error, MS_ERROR_USAGE, "the chance of rewiring must be from 0 to 1, not %g",
                    options->rewiring);
    if (edge_count > EDGES_MAX)
        return fail(error, MS_ERROR_LIMIT,
                    "that is %.0f edges, and the limit is %d; lower the nodes or the degree",
                    edge_count, EDGES_MAX);
    return true;
}

static bool run_model(const GeneratorOptions *options, const Build *build) {
    if (options->model == MODEL_ERDOS_RENYI) return erdos_renyi(build);
    if (options->model == MODEL_WATTS_STROGATZ) return watts_strogatz(build, options->rewiring);
    return barabasi_albert(build);
}

bool generate_edges(const GeneratorOptions *options, Random *random, EdgeList *edges,
                    ms_error *error) {
    const double edge_count = round(options->node_count * options->mean_degree / 2);
    if (!check_options(options, edge_count, error)) return false;
    const Build build = {options->node_count, (size_t)edge_count, random, edges};
    if (!array_reserve(edges, build.edge_count) || !run_model(options, &build)) {
        array_free(edges);
        return fail_memory(error);
    }
    for (size_t i = 0; options->directed && i < edges->count; i++)
        if (random_below(random, 2)) edges->items[i] = (Edge){edges->items[i].v, edges->items[i].u};
    return true;
}
