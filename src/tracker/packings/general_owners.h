/* The state of a packing of any pattern, and the moves on it. Each element is free or has one
 * *owner*, the packed copy that uses it. */
#pragma once

#include "tracker/packings/packing.h"

typedef uint32_t element_id;
typedef uint32_t owner_id;
enum { NO_OWNER = 0 };

typedef struct {
    Packing base;
    bool by_nodes;

    unsigned width; /* elements in a copy */
    const Bitmap *bitmap;
    ARRAY(owner_id) owners;     /* by element */
    ARRAY(element_id) elements; /* by owner, `width` each, in the pattern's order */
    ARRAY(uint32_t) stamps;     /* by owner: the last walk that evicted it */
    ARRAY(uint8_t) failures;    /* by element: its last revisits that found no replacement */
    owner_id first_unused;      /* unused owners are chained through their first element */
    uint32_t stamp;
    int64_t credit; /* steps */
    element_id next_revisit;
    uint32_t round; /* of the revisits */
    Adjacency free_edges;
    ARRAY(uint64_t) free_nodes;
    bool out_of_memory;
} GeneralPacking;

static inline const element_id *general_elements(const GeneralPacking *packing, owner_id owner) {
    return packing->elements.items + (size_t)owner * packing->width;
}

static inline bool general_keeps_free_edges(const GeneralPacking *packing) {
    return !packing->by_nodes && !packing->bitmap;
}

/* Triangles, and directed patterns of up to four arcs, are what a run tracks unasked. With a bitmap
 * their search is kept brief. */
static inline bool general_is_brief(const GeneralPacking *packing) {
    return packing->bitmap && packing->width <= (packing->base.graph->adjacency.directed ? 4U : 3U);
}

/* For elements that have one owner at most. With more it is not NO_OWNER, and otherwise of no use.
 */
static inline owner_id general_sole_owner(const GeneralPacking *packing,
                                          const element_id *elements) {
    owner_id any = NO_OWNER;
    for (unsigned i = 0; i < packing->width; i++) any |= packing->owners.items[elements[i]];
    return any;
}

/* Adds the element to the free edges or the free nodes, or takes it out. Its owner stays. */
void general_show_as_free(GeneralPacking *packing, element_id element, bool is_free);

/* Does that too. */
void general_set_owner(GeneralPacking *packing, element_id element, owner_id owner);

/* Without a bitmap: for the copies through the edge among the elements that are shown as free. */
static inline MatchQuery general_query(const GeneralPacking *packing, Edge edge) {
    return (MatchQuery){packing->by_nodes ? &packing->base.graph->adjacency : &packing->free_edges,
                        edge, .allowed = packing->free_nodes.items};
}

/* An estimate of the copies through an element: their number if they are stored, and else a node's
 * degree, or the lower one of an edge's two. 0 for an element that is not in use. */
static inline uint32_t general_demand(const GeneralPacking *packing, element_id element) {
    const Graph *graph = packing->base.graph;
    if (packing->bitmap) return bitmap_list(packing->bitmap, element).count;
    if (packing->by_nodes) return adjacency_degree(&graph->adjacency, element);
    if (!graph_edge_is_live(graph, element)) return 0;
    const uint32_t u = adjacency_degree(&graph->adjacency, graph_ends(graph, element).u),
                   v = adjacency_degree(&graph->adjacency, graph_ends(graph, element).v);
    return SMALLER(u, v);
}

/* Packs a copy whose elements are free. */
void general_take(GeneralPacking *packing, const element_id *elements);

/* Puts a copy in the place of the only owner that it overlaps, whose id it inherits. */
void general_replace(GeneralPacking *packing, owner_id owner, const element_id *elements);

/* Packs a copy through the element if that is free and one fits. */
bool general_refill(GeneralPacking *packing, element_id element);

/* Without a bitmap: packs a copy through an edge between free elements if one fits. */
bool general_refill_at_edge(GeneralPacking *packing, Edge edge, EdgeEnd covering);
