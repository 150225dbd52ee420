/* The packing of edge-disjoint triangles where there are too many to store. In dense modules the
 * work is cache misses, so the state is as small as it can be: a map from each packed edge to its
 * *apex*, the third node of its triangle, and a graph of the free edges, which between operations
 * contains no triangle. Edits are repaired by the rule of Mukherjee et al. (2018).
 *
 * The search is a hill climb. Two free edges at a node take the place of the packed triangle on the
 * edge between their far ends, which frees two other edges, and the climb goes on from those. This
 * is the move of Stinson's hill climb for triple systems. Unlike that, it does not draw the move at
 * random, but scores several by what they would free.
 *
 * An edit costs a few budgets of steps, each a lookup in the map and two intersections of free
 * lists. */
#include "base/map.h"
#include "graph/common_neighbours.h"
#include "tracker/packings/packing.h"

/* By effort: the pairs of free edges that one climb may score. Time grows in proportion, and the
 * packing by less each time. */
static const int32_t STEPS_BY_EFFORT[] = {0, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096};

/* The moves scored at each end of a free edge. More choose each exchange better, and leave steps
 * for fewer exchanges. */
enum { PAIRS_PER_END = 12 };

/* A move's score is GAINS if it gains a triangle. Otherwise it is SCORE_PER_FREE_EDGE for each free
 * edge at the apex, plus a random number below NOISE. More noise makes cycles rarer and choices
 * worse. */
enum { GAINS = INT32_MAX, SCORE_PER_FREE_EDGE = 4, NOISE = 512 };

typedef struct {
    Packing base;
    ScratchRow scratch;
    Map apexes;
    Graph free;
    bool out_of_memory;
} TrianglePacking;

/* The free edges near-far and near-other can take the place of the triangle far-other-apex. */
typedef struct {
    node_id near, far, other, apex;
} Exchange;

typedef struct {
    Exchange items[4 * PAIRS_PER_END];
    unsigned count;
} Exchanges;

static inline uint64_t key_of(node_id u, node_id v) {
    return edge_key((Edge){u, v}, false);
}

static void set_apexes(TrianglePacking *triangles, node_id a, node_id b, node_id c) {
    Map *apexes = &triangles->apexes;
    packing_touch(&triangles->base, (Edge){a, b});
    if (!map_put(apexes, key_of(a, b), c) || !map_put(apexes, key_of(a, c), b) ||
        !map_put(apexes, key_of(b, c), a))
        triangles->out_of_memory = true;
}

static bool is_free(const TrianglePacking *triangles, Edge ends) {
    return adjacency_find(&triangles->free.adjacency, ends.u, ends.v) != NO_EDGE;
}

static void remove_free(TrianglePacking *triangles, node_id u, node_id v) {
    graph_remove_edge(&triangles->free, adjacency_find(&triangles->free.adjacency, u, v),
                      (Edge){u, v});
}

static void add_free(TrianglePacking *triangles, Edge ends) {
    edge_id edge;
    ms_error ignored;
    if (!triangles->out_of_memory && !graph_insert_edge(&triangles->free, ends, &edge, &ignored))
        triangles->out_of_memory = true;
}

static inline uint32_t common_free(TrianglePacking *triangles, node_id u, node_id v) {
    return count_common_neighbours(&triangles->free.adjacency, (Edge){u, v}, &triangles->scratch);
}

/* Packs an edge that is neither packed nor free if two free edges close it, or else frees it. */
static bool pack_or_free(TrianglePacking *triangles, Edge ends) {
    const Adjacency *free_edges = &triangles->free.adjacency;
    if (triangles->out_of_memory || !common_free(triangles, ends.u, ends.v)) {
        add_free(triangles, ends);
        return false;
    }
    const bool from_u = free_edges->degrees.items[ends.u] <= free_edges->degrees.items[ends.v];
    const node_id *other = adjacency_nodes(free_edges, from_u ? ends.u : ends.v).items;
    while (!adjacency_list_has(free_edges, from_u ? ends.v : ends.u, *other)) other++;
    const node_id third = *other;
    set_apexes(triangles, ends.u, ends.v, third);
    remove_free(triangles, ends.u, third);
    remove_free(triangles, ends.v, third);
    triangles->base.size++;
    return true;
}

/* Pairs the free edge near-far with some others at `near`, and starts fetching their apexes. */
static void gather(TrianglePacking *triangles, node_id near, node_id far, node_id skipped,
                   Exchanges *found) {
    const NodeSpan list = adjacency_nodes(&triangles->free.adjacency, near);
    const uint32_t count = SMALLER(list.count, PAIRS_PER_END);
    const uint32_t start = (uint32_t)random_below(&triangles->base.random, list.count - count + 1);
    for (uint32_t at = start; at < start + count; at++) {
        const node_id other = list.items[at];
        if (other == far || other == skipped) continue;
        map_prefetch(&triangles->apexes, key_of(far, other));
        found->items[found->count++] = (Exchange){near, far, other};
    }
}

/* An exchange frees the edges from the apex to far and to other. It gains if either then closes a
 * free triangle, other than through near, whose edges it takes. Failing that, the more free edges
 * the apex has, the likelier the next exchange is to gain. */
static uint32_t score(TrianglePacking *triangles, const Exchange *exchange) {
    const Adjacency *free_edges = &triangles->free.adjacency;
    const uint32_t degree = free_edges->degrees.items[exchange->apex];
    const uint32_t noise = (uint32_t)random_below(&triangles->base.random, NOISE);
    if (degree == 0) return noise;
    const uint32_t common = common_free(triangles, exchange->apex, exchange->far) +
                            common_free(triangles, exchange->apex, exchange->other);
    const bool gains =
        common > 2 || (common && !adjacency_list_has(free_edges, exchange->apex, exchange->near));
    return gains ? GAINS : SCORE_PER_FREE_EDGE * degree + noise;
}

static const Exchange *choose(TrianglePacking *triangles, Exchanges *found) {
    unsigned kept = 0;
    for (unsigned i = 0; i < found->count; i++) {
        Exchange *exchange = &found->items[kept];
        *exchange = found->items[i];
        exchange->apex = map_get(&triangles->apexes, key_of(exchange->far, exchange->other));
        if (exchange->apex == MAP_ABSENT) continue;
        adjacency_prefetch(&triangles->free.adjacency, exchange->apex);
        kept++;
    }
    const Exchange *best = NULL;
    uint32_t best_score = 0;
    for (unsigned i = 0; i < kept && best_score < GAINS; i++) {
        const uint32_t value = score(triangles, &found->items[i]);
        if (best && value <= best_score) continue;
        best = &found->items[i];
        best_score = value;
    }
    return best;
}

/* True on a gain. */
static bool make_exchange(TrianglePacking *triangles, Exchange exchange) {
    const Edge freed[] = {{exchange.apex, exchange.far}, {exchange.apex, exchange.other}};
    for (unsigned i = 0; i < 2; i++) {
        map_prefetch(&triangles->apexes, key_of(freed[i].u, freed[i].v));
        map_prefetch(&triangles->apexes, key_of(exchange.near, freed[i].v));
    }
    for (unsigned i = 0; i < 2; i++) remove_free(triangles, exchange.near, freed[i].v);
    for (unsigned i = 0; i < 2; i++) map_remove(&triangles->apexes, key_of(freed[i].u, freed[i].v));
    set_apexes(triangles, exchange.near, exchange.far, exchange.other);
    const bool gained = pack_or_free(triangles, freed[0]);
    return pack_or_free(triangles, freed[1]) || gained;
}

/* Walks from a free edge, each time going on from the two edges that the last exchange freed. */
static void improve(TrianglePacking *triangles, Edge ends, unsigned effort) {
    if (effort == 0 || triangles->out_of_memory) return;
    Exchanges found;
    found.count = 0;
    gather(triangles, ends.u, ends.v, NO_NODE, &found);
    gather(triangles, ends.v, ends.u, NO_NODE, &found);
    for (int32_t steps = STEPS_BY_EFFORT[effort]; steps > 0;) {
        steps -= (int32_t)found.count + 2;
        const Exchange *best = choose(triangles, &found);
        if (!best) return;
        const Exchange made = *best;
        if (make_exchange(triangles, made) || triangles->out_of_memory) return;
        found.count = 0;
        gather(triangles, made.apex, made.far, made.other, &found);
        gather(triangles, made.apex, made.other, made.far, &found);
        gather(triangles, made.far, made.apex, NO_NODE, &found);
        gather(triangles, made.other, made.apex, NO_NODE, &found);
    }
}

static bool fit(TrianglePacking *triangles) {
    return adjacency_reserve_nodes(&triangles->free.adjacency,
                                   graph_node_limit(triangles->base.graph)) &&
           scratch_row_fit(&triangles->scratch, &triangles->free.adjacency);
}

static bool edge_inserted(Packing *packing, edge_id edge, bool in_no_copy) {
    TrianglePacking *triangles = (TrianglePacking *)packing;
    const Edge ends = graph_ends(packing->graph, edge);
    if (!fit(triangles)) return false;
    if (in_no_copy)
        add_free(triangles, ends);
    else if (!pack_or_free(triangles, ends))
        improve(triangles, ends, packing->effort);
    return !triangles->out_of_memory;
}

static bool edge_removed(Packing *packing, edge_id edge, Edge ends) {
    (void)edge;
    TrianglePacking *triangles = (TrianglePacking *)packing;
    const node_id apex = map_get(&triangles->apexes, key_of(ends.u, ends.v));
    if (apex == MAP_ABSENT) {
        remove_free(triangles, ends.u, ends.v);
        return true;
    }
    const Edge sides[] = {{apex, ends.u}, {apex, ends.v}, ends};
    for (unsigned i = 0; i < 3; i++) map_remove(&triangles->apexes, key_of(sides[i].u, sides[i].v));
    packing->size--;
    for (unsigned i = 0; i < 2; i++) pack_or_free(triangles, sides[i]);
    for (unsigned i = 0; i < 2; i++)
        if (is_free(triangles, sides[i])) improve(triangles, sides[i], packing->effort);
    return !triangles->out_of_memory;
}

static Adoption adopt(Packing *packing, const node_id *image) {
    TrianglePacking *triangles = (TrianglePacking *)packing;
    for (unsigned i = 0; i < 3; i++)
        if (map_get(&triangles->apexes, key_of(image[i], image[(i + 1) % 3])) != MAP_ABSENT)
            return ADOPTION_CLASHES;
    set_apexes(triangles, image[0], image[1], image[2]);
    packing->size++;
    return triangles->out_of_memory ? ADOPTION_OUT_OF_MEMORY : ADOPTED;
}

/* Edges arrive as if inserted. A short search whenever over a sixth of them are free keeps the free
 * graph, and so the peak of memory, small. */
static bool complete(Packing *packing, unsigned effort) {
    TrianglePacking *triangles = (TrianglePacking *)packing;
    const Graph *graph = packing->graph;
    const bool adopted = packing->size > 0;
    if (!fit(triangles) || !map_reserve(&triangles->apexes, graph->edge_count)) return false;
    for (edge_id edge = 0; edge < graph_edge_limit(graph) && packing_goes_on(packing); edge++) {
        const Edge ends = graph_ends(graph, edge);
        if (!graph_edge_is_live(graph, edge) ||
            (adopted && map_get(&triangles->apexes, key_of(ends.u, ends.v)) != MAP_ABSENT))
            continue;
        if (!pack_or_free(triangles, ends) &&
            triangles->free.edge_count > edge / 6 + graph->edge_count / 32)
            improve(triangles, ends, SMALLER(effort, 1));
    }
    for (unsigned round = 0; round < 2; round++)
        for (edge_id edge = 0;
             edge < graph_edge_limit(&triangles->free) && packing_goes_on(packing); edge++)
            if (graph_edge_is_live(&triangles->free, edge))
                improve(triangles, graph_ends(&triangles->free, edge), effort);
    return !triangles->out_of_memory;
}

static bool list(const Packing *packing, CopyList *copies) {
    const Map *apexes = &((const TrianglePacking *)packing)->apexes;
    for (size_t at = 0; at < apexes->capacity; at++) {
        const MapSlot slot = apexes->slots[at];
        const node_id image[PATTERN_MAX_NODES] = {(node_id)(slot.key >> 32), (node_id)slot.key,
                                                  slot.value};
        if (slot.value != MAP_ABSENT && image[2] > image[1] && !copy_list_add(copies, image))
            return false;
    }
    return true;
}

static bool copy_at(const Packing *packing, edge_id edge, node_id *image) {
    image[0] = graph_ends(packing->graph, edge).u;
    image[1] = graph_ends(packing->graph, edge).v;
    image[2] = map_get(&((const TrianglePacking *)packing)->apexes, key_of(image[0], image[1]));
    return image[2] != MAP_ABSENT;
}

static void destroy(Packing *packing) {
    TrianglePacking *triangles = (TrianglePacking *)packing;
    map_free(&triangles->apexes);
    graph_free(&triangles->free);
    array_free(&triangles->scratch);
    free(triangles);
}

Packing *triangle_packing_new(const Packing *base) {
    static const PackingKind kind = {adopt, complete, edge_inserted, edge_removed,
                                     list,  destroy,  copy_at};
    TrianglePacking *triangles = allocate(1, sizeof *triangles + CACHE_GAP);
    if (!triangles) return NULL;
    *triangles = (TrianglePacking){.base = *base,
                                   .free = graph_empty(false, base->graph->adjacency.kernels)};
    triangles->base.kind = &kind;
    return &triangles->base;
}
