/* Stored copies give F3 the same search as F2, which packs more than probing does in the same time.
 * An insertion then costs a search for all copies through the edge, and a deletion the shorter list
 * of its ends. So only small patterns with a cycle are stored, in small networks, and only while
 * their copies are few. The choice depends on counts and never on timing. */
#include "tracker/packings/general_node_sets.h"

#include "tracker/packings/general_prices.h"

/* Past these, finding all copies or reading a hub's list takes the time that the search needs. */
enum { STORED_NODES_MAX = 5, STORED_EDGES_MAX = 1 << 16, STORED_BYTES_MAX = 8 << 20 };

/* The copies are stored if a sample of this many edges puts them under this share of the limit. A
 * higher share stores them sooner, and drops them again more often. */
enum { SAMPLED_EDGES = 128, ADMITTED_PERCENT = 70 };

/* The deletions before the next try: one for every few edges, and no fewer than the least. */
enum { EDGES_PER_DELETION = 8, DELETIONS_LEAST = 256 };

static size_t most_bytes(const GeneralPacking *packing) {
    return SMALLER(packing->base.spare_bytes, STORED_BYTES_MAX);
}

static void drop(GeneralPacking *packing) {
    bitmap_free(&packing->node_sets);
    packing->node_sets = (Bitmap){.width = packing->width};
    packing->bitmap = NULL;
    general_drop_hints(packing);
    packing->until_retry =
        (uint32_t)LARGER(packing->base.graph->edge_count / EDGES_PER_DELETION, DELETIONS_LEAST);
}

static bool store_copy(void *context, const node_id *image) {
    GeneralPacking *packing = context;
    if (bitmap_bytes(&packing->node_sets) >= most_bytes(packing)) return false;
    if (!bitmap_add(&packing->node_sets, image)) packing->out_of_memory = true;
    return !packing->out_of_memory;
}

typedef struct {
    GeneralPacking *packing;
    uint64_t rank; /* of the edge in hand */
} NodeSetListing;

static uint64_t rank_of(const GeneralPacking *packing, node_id u, node_id v) {
    const bool in_order = packing->base.graph->adjacency.directed || u > v;
    return in_order ? (uint64_t)u << 32 | v : (uint64_t)v << 32 | u;
}

/* A listing meets a copy at each of its edges, and stores it at the one of highest rank. */
static bool store_once(void *context, const node_id *image) {
    const NodeSetListing *listing = context;
    const PlanSet *plans = listing->packing->base.plans;
    for (const PatternEdge *edge = plans->edges; edge < plans->edges + plans->edge_count; edge++)
        if (rank_of(listing->packing, image[edge->u], image[edge->v]) > listing->rank) return true;
    return store_copy(listing->packing, image);
}

static bool count_down(void *left, const node_id *image) {
    (void)image;
    return --*(int64_t *)left > 0;
}

static bool seems_to_fit(GeneralPacking *packing) {
    Packing *base = &packing->base;
    const uint32_t ids = graph_edge_limit(base->graph);
    const int64_t most = (int64_t)most_bytes(packing) / 100 * ADMITTED_PERCENT /
                         BITMAP_BYTES_PER_INCIDENCE / packing->width;
    int64_t left = most * base->plans->edge_count * SAMPLED_EDGES / LARGER(ids, 1);
    for (unsigned i = 0; ids && i < SAMPLED_EDGES && left > 0; i++) {
        const Edge ends = graph_ends(base->graph, (edge_id)random_below(&base->random, ids));
        if (ends.u != NO_NODE)
            matcher_visit(base->matcher, &(MatchQuery){&base->graph->adjacency, ends}, count_down,
                          &left);
    }
    return left > 0;
}

void node_sets_try(GeneralPacking *packing) {
    const Graph *graph = packing->base.graph;
    if (!packing->base.effort || !most_bytes(packing) || packing->width > STORED_NODES_MAX ||
        packing->base.plans->edge_count < packing->width)
        return;
    packing->node_sets.width = packing->width;
    bool fits = graph->edge_count <= STORED_EDGES_MAX / 2 && seems_to_fit(packing);
    for (edge_id edge = 0; fits && edge < graph_edge_limit(graph); edge++) {
        const MatchQuery query = {&graph->adjacency, graph_ends(graph, edge)};
        NodeSetListing listing = {packing, rank_of(packing, query.edge.u, query.edge.v)};
        fits = !graph_edge_is_live(graph, edge) ||
               matcher_visit(packing->base.matcher, &query, store_once, &listing);
    }
    if (!fits) {
        drop(packing);
        return;
    }
    packing->bitmap = &packing->node_sets;
    packing->has_hints = true;
    if (general_fit_hints(packing)) price_all(packing);
}

bool node_sets_edge_inserted(GeneralPacking *packing, Edge edge) {
    if (!packing->bitmap) return true;
    const Graph *graph = packing->base.graph;
    const size_t before = packing->node_sets.copy_count;
    if (graph->edge_count <= STORED_EDGES_MAX &&
        matcher_visit(packing->base.matcher, &(MatchQuery){&graph->adjacency, edge}, store_copy,
                      packing))
        return packing->node_sets.copy_count > before;
    drop(packing);
    return true;
}

void node_sets_edge_removed(GeneralPacking *packing, Edge edge) {
    if (!packing->bitmap) {
        if (packing->until_retry && !--packing->until_retry) node_sets_try(packing);
        return;
    }
    Bitmap *bitmap = &packing->node_sets;
    const Range at_u = bitmap_list(bitmap, edge.u), at_v = bitmap_list(bitmap, edge.v);
    const Range list = at_u.count < at_v.count ? at_u : at_v;
    for (uint32_t place = list.count; place--;) {
        const node_id *image = bitmap_copy(bitmap, list, place);
        const unsigned u = general_place_of(packing, image, edge.u),
                       v = general_place_of(packing, image, edge.v);
        if (LARGER(u, v) < packing->width && pattern_has_arc(&packing->base.plans->pattern, u, v))
            bitmap_remove(bitmap, bitmap->listed.items[list.start + place]);
    }
}
