/* The state of a packing of any pattern, and the moves on it. Each element is free or has one
 * *owner*, the packed copy that uses it. */
#pragma once

#include "tracker/packings/packing.h"

typedef uint32_t element_id;
typedef uint32_t owner_id;
enum { NO_OWNER = 0 };

/* An element's *mark* is zero while it is free. Otherwise it has one bit that follows from the
 * owner, and MARK_STUCK unless the element has an escape. So the union of a copy's marks says much
 * of what is in its way. */
enum { MARK_STUCK = 1, MARK_OWNER_BITS = 31 };

typedef struct {
    incidence_id copy;   /* unless the element is free or stuck */
    uint32_t claimed_by; /* the last tree that used the element */
} Escape;

/* What general_prices.c and general_escapes.c keep about the stored copies. */
typedef struct {
    ARRAY(float) vacancies; /* these three by element */
    ARRAY(uint32_t) marks;
    ARRAY(Escape) escapes;
    ARRAY(element_id) unread; /* these two during a look */
    ARRAY(incidence_id) shortlisted;
    uint32_t trees;
    element_id last_priced;
    int64_t pricing_credit, reward; /* steps */
} Hints;

typedef struct {
    Packing base;
    bool by_nodes;
    bool has_hints; /* only with a bitmap */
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
    Hints hints;
    Bitmap node_sets;
    uint32_t until_retry; /* deletions, until node_sets_try is due; 0 for never */
    bool out_of_memory;
} GeneralPacking;

/* Calls a function whose last parameter is the width, with a constant for the common ones, so that
 * its loops are unrolled. */
#define WITH_FIXED_WIDTH(function, width, ...)                                                     \
    ((width) == 3   ? function(__VA_ARGS__, 3)                                                     \
     : (width) == 4 ? function(__VA_ARGS__, 4)                                                     \
     : (width) == 5 ? function(__VA_ARGS__, 5)                                                     \
     : (width) == 6 ? function(__VA_ARGS__, 6)                                                     \
                    : function(__VA_ARGS__, width))

static inline const element_id *general_elements(const GeneralPacking *packing, owner_id owner) {
    return packing->elements.items + (size_t)owner * packing->width;
}

static inline bool general_keeps_free_edges(const GeneralPacking *packing) {
    return !packing->by_nodes && !packing->bitmap;
}

/* The F2 of triangles, and of directed patterns of up to four arcs, is what a run tracks unasked.
 * With a bitmap that search is kept brief. */
static inline bool general_is_brief(const GeneralPacking *packing) {
    return packing->bitmap && !packing->by_nodes &&
           packing->width <= (packing->base.graph->adjacency.directed ? 4U : 3U);
}

/* For elements that have one owner at most. With more it is not NO_OWNER, and otherwise of no use.
 */
ALWAYS_INLINE owner_id owner_among(const GeneralPacking *packing, const element_id *elements,
                                   unsigned width) {
    owner_id any = NO_OWNER;
#pragma GCC unroll 6
    for (unsigned i = 0; i < width; i++) any |= packing->owners.items[elements[i]];
    return any;
}

static inline owner_id general_sole_owner(const GeneralPacking *packing,
                                          const element_id *elements) {
    return owner_among(packing, elements, packing->width);
}

/* Under F3: the pattern node that an image puts on this node, or the width if there is none. */
static inline unsigned general_place_of(const GeneralPacking *packing, const node_id *image,
                                        node_id node) {
    unsigned place = packing->width;
    for (unsigned i = 0; i < packing->width; i++) place = image[i] == node ? i : place;
    return place;
}

/* Gives hints to the elements that have none yet. False when memory ran out. */
bool general_fit_hints(GeneralPacking *packing);
void general_drop_hints(GeneralPacking *packing);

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
    return graph_edge_is_live(graph, element) ? lower_degree(graph, element) : 0;
}

/* Packs a copy whose elements are free. */
void general_take(GeneralPacking *packing, const element_id *elements);

/* Lets the id of an owner that has no elements left be used again. */
void general_recycle(GeneralPacking *packing, owner_id owner);

/* Puts a copy in the place of the only owner that it overlaps, whose id it inherits. */
void general_replace(GeneralPacking *packing, owner_id owner, const element_id *elements);

/* Packs a copy through the element if that is free and one fits. */
bool general_refill(GeneralPacking *packing, element_id element);

/* Without a bitmap: packs a copy through an edge between free elements if one fits. */
bool general_refill_at_edge(GeneralPacking *packing, Edge edge, EdgeEnd covering);
