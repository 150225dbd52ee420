/* The packing of any pattern, under F2 or F3. An insertion can make only copies through the new
 * edge, so one refill there restores maximality. A deletion breaks at most one packed copy, and any
 * new copy must use one of its elements, so each of those is refilled. This is the rule of
 * Mukherjee et al. (2018). general_search.h then looks for a gain from the same elements.
 *
 * An edit costs those refills and, on average, the steps that it grants. */
#include "tracker/match/embedding.h"
#include "tracker/packings/general_node_sets.h"
#include "tracker/packings/general_prices.h"
#include "tracker/packings/general_search.h"

/* Under F3 the start tries a node of this degree before all others. A lower value would spare more
 * searches of long lists, but would pack hubs that leave room for fewer copies. */
enum { LARGE_HUB = 256 };

/* A deletion that breaks a packed copy grants the steps of this many edits, and any other none. */
enum { EDITS_PER_LOSS = 2 };

/* The start gets the steps of an edit for each packed copy, and of more for the first few. A search
 * with hints needs fewer. */
enum { START_EDITS_PER_COPY = 12, HINTED_START_EDITS_PER_COPY = 1, START_COPIES_MAX = 2048 };

/* A brief search has hints up to this many edges. They take 16 bytes an edge and their own share of
 * the time, which the default patterns are not to cost a large network. */
enum { BRIEF_HINTED_EDGES_MAX = 8192 };

/* Two opposite arcs count as one link. */
static bool has_cycle(const Pattern *pattern) {
    unsigned links = 0;
    for (unsigned u = 0; u < pattern->node_count; u++)
        for (unsigned v = 0; v < u; v++)
            links += pattern_has_arc(pattern, u, v) || pattern_has_arc(pattern, v, u);
    return links >= pattern->node_count;
}

/* Makes room for the graph's ids. */
static bool fit(GeneralPacking *packing) {
    const Graph *graph = packing->base.graph;
    const uint32_t nodes = graph_node_limit(graph);
    const size_t known = packing->owners.count;
    const size_t elements = packing->by_nodes ? nodes : graph_edge_limit(graph);
    if (elements > known) {
        if ((packing->by_nodes && !array_resize(&packing->free_nodes, words_for_bits(elements))) ||
            !array_resize(&packing->failures, elements) ||
            !array_resize(&packing->owners, elements))
            return false;
        for (size_t element = known; packing->by_nodes && element < elements; element++)
            bit_set(packing->free_nodes.items, element);
        if (packing->has_hints && general_is_brief(packing) && elements > BRIEF_HINTED_EDGES_MAX)
            general_drop_hints(packing);
        if (packing->has_hints && !general_fit_hints(packing)) return false;
    }
    return !general_keeps_free_edges(packing) ||
           (adjacency_reserve_nodes(&packing->free_edges, nodes) &&
            matcher_fit(packing->base.matcher, &packing->free_edges));
}

static bool edge_inserted(Packing *base, edge_id edge, bool in_no_copy) {
    GeneralPacking *packing = (GeneralPacking *)base;
    if (!fit(packing)) return false;
    const Edge ends = graph_ends(base->graph, edge);
    if (!packing->by_nodes) general_set_owner(packing, edge, NO_OWNER);
    if (!packing->by_nodes && packing->has_hints) price_element(packing, edge);
    if (in_no_copy || (packing->by_nodes && !node_sets_edge_inserted(packing, ends)))
        return !packing->out_of_memory;
    if (packing->by_nodes)
        general_repair_at_edge(packing, ends);
    else
        general_repair(packing, &edge, 1);
    general_revisit(packing, base->effort);
    return !packing->out_of_memory;
}

/* The packed copy that the edge belonged to, if any. */
static owner_id owner_of_edge(const GeneralPacking *packing, edge_id edge, Edge ends) {
    if (!packing->by_nodes) return packing->owners.items[edge];
    const owner_id owner = packing->owners.items[ends.u];
    if (!owner || owner != packing->owners.items[ends.v]) return NO_OWNER;
    const node_id *image = general_elements(packing, owner);
    const unsigned u = general_place_of(packing, image, ends.u),
                   v = general_place_of(packing, image, ends.v);
    return pattern_has_arc(&packing->base.plans->pattern, u, v) ? owner : NO_OWNER;
}

static bool edge_removed(Packing *base, edge_id edge, Edge ends) {
    GeneralPacking *packing = (GeneralPacking *)base;
    if (packing->by_nodes) node_sets_edge_removed(packing, ends);
    const owner_id owner = owner_of_edge(packing, edge, ends);
    if (!owner) {
        if (general_keeps_free_edges(packing)) adjacency_unlink(&packing->free_edges, ends, edge);
        return !packing->out_of_memory;
    }
    const element_id *elements = general_elements(packing, owner);
    element_id freed[PATTERN_MAX_EDGES];
    unsigned count = 0;
    for (unsigned i = 0; i < packing->width; i++) {
        if (packing->by_nodes || elements[i] != edge)
            general_set_owner(packing, freed[count++] = elements[i], NO_OWNER);
        else
            packing->owners.items[edge] = NO_OWNER;
    }
    general_recycle(packing, owner);
    base->size--;
    general_repair(packing, freed, count);
    for (unsigned i = 0; i < EDITS_PER_LOSS; i++) general_revisit(packing, base->effort);
    return !packing->out_of_memory;
}

static bool link_free_edges(GeneralPacking *packing) {
    const Graph *graph = packing->base.graph;
    if (!fit(packing)) return false;
    for (edge_id edge = 0; general_keeps_free_edges(packing) && edge < graph_edge_limit(graph);
         edge++)
        if (graph_edge_is_live(graph, edge)) general_set_owner(packing, edge, NO_OWNER);
    return !packing->out_of_memory;
}

static Adoption adopt(Packing *base, const node_id *image) {
    GeneralPacking *packing = (GeneralPacking *)base;
    edge_id edges[PATTERN_MAX_EDGES];
    embedding_edges(base->plans, &base->graph->adjacency, image, edges);
    const element_id *elements = packing->by_nodes ? image : edges;
    if (general_sole_owner(packing, elements)) return ADOPTION_CLASHES;
    general_take(packing, elements);
    return packing->out_of_memory ? ADOPTION_OUT_OF_MEMORY : ADOPTED;
}

/* Elements in few copies go first, as in the min-degree greedy. The exception is a large hub under
 * F3, which is packed at once or else hidden, since the search from each of its neighbours would
 * read its whole list. */
static bool complete(Packing *base, unsigned effort) {
    GeneralPacking *packing = (GeneralPacking *)base;
    const size_t elements = packing->owners.count;
    if (packing->by_nodes)
        node_sets_try(packing);
    else if (packing->has_hints)
        price_all(packing);
    for (element_id element = 0; packing->by_nodes && !packing->bitmap && element < elements;
         element++)
        if (!packing->owners.items[element] && general_demand(packing, element) >= LARGE_HUB &&
            !general_refill(packing, element))
            bit_clear(packing->free_nodes.items, element);
    for (uint64_t most = 2, least = 1; least <= EDGES_MAX; least = most + 1, most *= 2) {
        size_t later = 0;
        for (element_id element = 0; element < elements && packing_goes_on(base); element++) {
            const uint32_t wanted =
                packing->owners.items[element] ? 0 : general_demand(packing, element);
            later += wanted > most;
            if (wanted >= least && wanted <= most) general_refill(packing, element);
        }
        if (!later) break;
    }
    for (element_id element = 0; packing->by_nodes && element < elements; element++)
        if (!packing->owners.items[element]) bit_set(packing->free_nodes.items, element);
    const uint64_t edits = packing->has_hints ? HINTED_START_EDITS_PER_COPY : START_EDITS_PER_COPY;
    for (uint64_t left = base->size + edits * SMALLER(base->size, START_COPIES_MAX);
         left && packing_goes_on(base); left--)
        general_revisit(packing, effort);
    packing->credit = 0;
    return !packing->out_of_memory;
}

static bool list(const Packing *base, CopyList *copies) {
    const GeneralPacking *packing = (const GeneralPacking *)base;
    for (element_id element = 0; element < packing->owners.count; element++) {
        const owner_id owner = packing->owners.items[element];
        if (!owner || general_elements(packing, owner)[0] != element) continue;
        const element_id *elements = general_elements(packing, owner);
        node_id image[PATTERN_MAX_NODES];
        if (!packing->by_nodes) embedding_image(base->plans, base->graph, elements, image);
        if (!copy_list_add(copies, packing->by_nodes ? elements : image)) return false;
    }
    return true;
}

static bool copy_at(const Packing *base, element_id element, node_id *image) {
    const GeneralPacking *packing = (const GeneralPacking *)base;
    const owner_id owner = element < packing->owners.count ? packing->owners.items[element] : 0;
    if (owner && packing->by_nodes)
        memcpy(image, general_elements(packing, owner), packing->width * sizeof *image);
    else if (owner)
        embedding_image(base->plans, base->graph, general_elements(packing, owner), image);
    return owner;
}

static void destroy(Packing *base) {
    GeneralPacking *packing = (GeneralPacking *)base;
    array_free(&packing->owners);
    array_free(&packing->elements);
    array_free(&packing->stamps);
    array_free(&packing->failures);
    array_free(&packing->free_nodes);
    adjacency_free(&packing->free_edges);
    bitmap_free(&packing->node_sets);
    general_drop_hints(packing);
    free(packing);
}

Packing *general_packing_new(const Packing *base, ms_measure measure, const Bitmap *bitmap) {
    static const PackingKind kind = {adopt, complete, edge_inserted, edge_removed,
                                     list,  destroy,  copy_at};
    GeneralPacking *packing = allocate(1, sizeof *packing + CACHE_GAP);
    if (!packing) return NULL;
    const Adjacency *whole = &base->graph->adjacency;
    const bool by_nodes = measure == MS_F3;
    *packing = (GeneralPacking){
        .base = *base,
        .by_nodes = by_nodes,
        .width = by_nodes ? base->plans->pattern.node_count : base->plans->edge_count,
        .bitmap = by_nodes ? NULL : bitmap,
        .free_edges = adjacency_empty(whole->directed, whole->kernels),
    };
    packing->base.kind = &kind;
    /* The lists of a tree are too long for a brief search to keep its prices current. */
    packing->has_hints = packing->bitmap && base->effort &&
                         (!general_is_brief(packing) || has_cycle(&base->plans->pattern));
    if (link_free_edges(packing)) return &packing->base;
    destroy(&packing->base);
    return NULL;
}
