#include "tracker/packings/general_packing.h"

#include "tracker/match/embedding.h"

enum { LARGE_HUB = 256 };

static bool keeps_free_edges(const GeneralPacking *packing) {
    return !packing->by_nodes && !packing->bitmap;
}

static void set_owner(GeneralPacking *packing, part_id part, owner_id owner) {
    packing->owners.items[part] = owner;
    if (packing->by_nodes) {
        (owner ? bit_clear : bit_set)(packing->free_nodes.items, part);
    } else if (!packing->bitmap && !packing->out_of_memory) {
        const Edge ends = graph_ends(packing->base.graph, part);
        if (owner)
            adjacency_unlink(&packing->free_edges, ends, part);
        else
            packing->out_of_memory = !adjacency_link(&packing->free_edges, ends, part);
    }
}

void general_take(GeneralPacking *packing, const part_id *parts) {
    owner_id owner = packing->first_unused;
    if (owner) {
        packing->first_unused = general_parts(packing, owner)[0];
    } else {
        owner = (owner_id)LARGER(packing->stamps.count, 1);
        if (!array_resize(&packing->parts, (owner + (size_t)1) * packing->width) ||
            !array_resize(&packing->stamps, owner + (size_t)1)) {
            packing->out_of_memory = true;
            return;
        }
    }
    memcpy(packing->parts.items + (size_t)owner * packing->width, parts,
           packing->width * sizeof *parts);
    for (unsigned i = 0; i < packing->width; i++) set_owner(packing, parts[i], owner);
    packing->base.size++;
}

void general_replace(GeneralPacking *packing, owner_id owner, const part_id *parts) {
    part_id *held = packing->parts.items + (size_t)owner * packing->width;
    for (unsigned i = 0; i < packing->width; i++) {
        bool stays = false;
        for (unsigned j = 0; j < packing->width; j++) stays |= parts[j] == held[i];
        if (!stays) set_owner(packing, held[i], NO_OWNER);
    }
    for (unsigned i = 0; i < packing->width; i++) {
        if (packing->owners.items[parts[i]] != owner) set_owner(packing, parts[i], owner);
        held[i] = parts[i];
    }
}

static bool keep_first(void *found, const node_id *image) {
    memcpy(found, image, PATTERN_MAX_NODES * sizeof *image);
    return false;
}

static bool refill_derived(GeneralPacking *packing, Edge edge, EdgeEnd covering) {
    const MatchQuery query = {
        .plans = packing->base.plans,
        .adjacency = packing->by_nodes ? &packing->base.graph->adjacency : &packing->free_edges,
        .edge = edge,
        .covering = covering,
        .allowed = packing->free_nodes.items,
    };
    node_id image[PATTERN_MAX_NODES];
    edge_id edges[PATTERN_MAX_EDGES];
    if (matcher_visit(packing->matcher, &query, keep_first, image)) return false;
    if (!packing->by_nodes) embedding_edges(query.plans, query.adjacency, image, edges);
    general_take(packing, packing->by_nodes ? image : edges);
    return true;
}

static bool refill_node(GeneralPacking *packing, node_id node) {
    const Adjacency *adjacency = &packing->base.graph->adjacency;
    for (Side side = SIDE_OUT; side <= adjacency->directed; side++) {
        const NodeSpan list = adjacency_nodes(adjacency, adjacency_list(adjacency, node, side));
        for (uint32_t i = 0; i < list.count; i++) {
            const node_id other = list.items[i];
            if (bit_test(packing->free_nodes.items, other) &&
                refill_derived(packing,
                               side == SIDE_OUT ? (Edge){node, other} : (Edge){other, node},
                               side == SIDE_OUT ? END_TAIL : END_HEAD))
                return true;
        }
    }
    return false;
}

static bool all_free(const GeneralPacking *packing, const part_id *parts) {
    owner_id any = NO_OWNER;
    for (unsigned i = 0; i < packing->width; i++) any |= packing->owners.items[parts[i]];
    return any == NO_OWNER;
}

static bool refill_stored(GeneralPacking *packing, edge_id edge) {
    const Bitmap *bitmap = packing->bitmap;
    for (incidence_id at = bitmap_first(bitmap, edge); at != NO_INCIDENCE;
         at = bitmap_next(bitmap, at)) {
        if (!all_free(packing, bitmap_copy(bitmap, at))) continue;
        general_take(packing, bitmap_copy(bitmap, at));
        return true;
    }
    return false;
}

bool general_refill(GeneralPacking *packing, part_id part) {
    if (packing->owners.items[part] || packing->out_of_memory) return false;
    if (packing->by_nodes) return refill_node(packing, part);
    if (packing->bitmap) return refill_stored(packing, part);
    return refill_derived(packing, graph_ends(packing->base.graph, part), 0);
}

/* Makes room for the graph's ids. */
static bool fit(GeneralPacking *packing) {
    const Graph *graph = packing->base.graph;
    const uint32_t nodes = graph_node_limit(graph);
    const size_t known = packing->owners.count;
    const size_t parts = packing->by_nodes ? nodes : graph_edge_limit(graph);
    if (parts > known) {
        if ((packing->by_nodes && !array_resize(&packing->free_nodes, words_for_bits(parts))) ||
            !array_resize(&packing->owners, parts))
            return false;
        for (size_t part = known; packing->by_nodes && part < parts; part++)
            bit_set(packing->free_nodes.items, part);
    }
    return !keeps_free_edges(packing) || (adjacency_reserve_nodes(&packing->free_edges, nodes) &&
                                          matcher_fit(packing->matcher, &packing->free_edges));
}

static bool edge_inserted(Packing *base, edge_id edge, bool in_no_copy) {
    GeneralPacking *packing = (GeneralPacking *)base;
    if (!fit(packing)) return false;

    if (!packing->by_nodes) set_owner(packing, edge, NO_OWNER);
    if (in_no_copy) return !packing->out_of_memory;
    if (packing->by_nodes) {
        const Edge ends = graph_ends(base->graph, edge);
        const owner_id *owners = packing->owners.items;
        if (!owners[ends.u] && !owners[ends.v]) refill_derived(packing, ends, 0);
        general_improve(packing, ends.u, base->effort);
        general_improve(packing, ends.v, base->effort);
    } else {
        general_refill(packing, edge);
        general_improve(packing, edge, base->effort);
    }
    general_revisit(packing);
    return !packing->out_of_memory;
}

/* The packed copy that the edge belonged to, if any. */
static owner_id owner_of_edge(const GeneralPacking *packing, edge_id edge, Edge ends) {
    if (!packing->by_nodes) return packing->owners.items[edge];
    const owner_id owner = packing->owners.items[ends.u];
    if (!owner || owner != packing->owners.items[ends.v]) return NO_OWNER;
    const node_id *image = general_parts(packing, owner);
    unsigned u = 0, v = 0;
    while (image[u] != ends.u) u++;
    while (image[v] != ends.v) v++;
    return pattern_has_arc(&packing->base.plans->pattern, u, v) ? owner : NO_OWNER;
}

static bool edge_removed(Packing *base, edge_id edge, Edge ends) {
    GeneralPacking *packing = (GeneralPacking *)base;

    const owner_id owner = owner_of_edge(packing, edge, ends);
    if (!owner) {
        if (keeps_free_edges(packing)) adjacency_unlink(&packing->free_edges, ends, edge);
        return true;
    }
    part_id *parts = packing->parts.items + (size_t)owner * packing->width;
    part_id freed[PATTERN_MAX_EDGES];
    unsigned count = 0;
    for (unsigned i = 0; i < packing->width; i++) {
        if (packing->by_nodes || parts[i] != edge)
            set_owner(packing, freed[count++] = parts[i], NO_OWNER);
        else
            packing->owners.items[edge] = NO_OWNER;
    }
    parts[0] = packing->first_unused;
    packing->first_unused = owner;
    base->size--;
    for (unsigned i = 0; i < count; i++) general_refill(packing, freed[i]);
    for (unsigned i = 0; i < count; i++) general_improve(packing, freed[i], base->effort);
    general_revisit(packing);
    return !packing->out_of_memory;
}

static bool link_free_edges(GeneralPacking *packing) {
    const Graph *graph = packing->base.graph;
    if (!fit(packing)) return false;
    for (edge_id edge = 0; keeps_free_edges(packing) && edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge)) set_owner(packing, edge, NO_OWNER);
    return !packing->out_of_memory;
}

static Adoption adopt(Packing *base, const node_id *image) {
    GeneralPacking *packing = (GeneralPacking *)base;
    edge_id edges[PATTERN_MAX_EDGES];
    embedding_edges(base->plans, &base->graph->adjacency, image, edges);
    const part_id *parts = packing->by_nodes ? image : edges;
    if (!all_free(packing, parts)) return ADOPTION_CLASHES;
    general_take(packing, parts);
    return packing->out_of_memory ? ADOPTION_OUT_OF_MEMORY : ADOPTED;
}

uint32_t general_demand(const GeneralPacking *packing, part_id part) {
    const Graph *graph = packing->base.graph;
    if (packing->owners.items[part] || (!packing->by_nodes && !graph_edge_is_live(graph, part)))
        return 0;
    if (packing->bitmap && bitmap_first(packing->bitmap, part) == NO_INCIDENCE) return 0;
    if (packing->by_nodes) return adjacency_degree(&graph->adjacency, part);
    const Edge ends = graph_ends(graph, part);
    const uint32_t u = adjacency_degree(&graph->adjacency, ends.u);
    const uint32_t v = adjacency_degree(&graph->adjacency, ends.v);
    return SMALLER(u, v);
}

/* Parts that few copies want go first, as in the min-degree greedy. The exception is a large hub
 * under F3, which is either packed or hidden at once: each neighbour would otherwise search it in
 * vain. */
static bool complete(Packing *base, unsigned effort) {
    GeneralPacking *packing = (GeneralPacking *)base;
    const size_t parts = packing->owners.count;
    for (part_id part = 0; packing->by_nodes && part < parts; part++)
        if (general_demand(packing, part) >= LARGE_HUB && !general_refill(packing, part))
            bit_clear(packing->free_nodes.items, part);
    for (uint64_t most = 2, least = 1; least <= EDGES_MAX; least = most + 1, most *= 2) {
        size_t later = 0;
        for (part_id part = 0; part < parts; part++) {
            const uint32_t wanted = general_demand(packing, part);
            later += wanted > most;
            if (wanted >= least && wanted <= most) general_refill(packing, part);
        }
        if (!later) break;
    }
    for (part_id part = 0; packing->by_nodes && part < parts; part++)
        if (!packing->owners.items[part]) bit_set(packing->free_nodes.items, part);
    for (part_id part = 0; part < parts; part++)
        if (general_demand(packing, part)) general_improve(packing, part, effort);
    return !packing->out_of_memory;
}

static bool list(const Packing *base, CopyList *copies) {
    const GeneralPacking *packing = (const GeneralPacking *)base;
    for (part_id part = 0; part < packing->owners.count; part++) {
        const owner_id owner = packing->owners.items[part];
        if (!owner || general_parts(packing, owner)[0] != part) continue;
        const part_id *parts = general_parts(packing, owner);
        node_id image[PATTERN_MAX_NODES];
        if (!packing->by_nodes) embedding_image(base->plans, base->graph, parts, image);
        if (!copy_list_add(copies, packing->by_nodes ? parts : image)) return false;
    }
    return true;
}

static void destroy(Packing *base) {
    GeneralPacking *packing = (GeneralPacking *)base;
    array_free(&packing->owners);
    array_free(&packing->parts);
    array_free(&packing->stamps);
    array_free(&packing->trail);
    array_free(&packing->free_nodes);
    adjacency_free(&packing->free_edges);

    free(packing);
}

Packing *general_packing_new(const Packing *base, ms_measure measure, Matcher *matcher,
                             const Bitmap *bitmap) {
    static const PackingKind kind = {adopt, complete, edge_inserted, edge_removed, list, destroy};
    GeneralPacking *packing = allocate(1, sizeof *packing);
    if (!packing) return NULL;
    const Adjacency *whole = &base->graph->adjacency;
    const bool by_nodes = measure == MS_F3;
    *packing = (GeneralPacking){
        .base = *base,
        .by_nodes = by_nodes,
        .width = by_nodes ? base->plans->pattern.node_count : base->plans->edge_count,
        .matcher = matcher,
        .bitmap = by_nodes ? NULL : bitmap,
        .free_edges = {.directed = whole->directed, .kernels = whole->kernels},
    };
    packing->base.kind = &kind;
    if (link_free_edges(packing)) return &packing->base;
    destroy(&packing->base);
    return NULL;
}
