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
    ARRAY(uint32_t) stamps;     /* by owner: the last search that evicted it */
    ARRAY(element_id) trail;    /* the copies of the ejection chain under way */
    owner_id first_unused;      /* unused owners are chained through their first element */
    uint32_t stamp;
    element_id next_revisit;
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

static inline bool general_all_free(const GeneralPacking *packing, const element_id *elements) {
    owner_id any = NO_OWNER;
    for (unsigned i = 0; i < packing->width; i++) any |= packing->owners.items[elements[i]];
    return any == NO_OWNER;
}

/* Also updates the free edges or the free nodes. */
void general_set_owner(GeneralPacking *packing, element_id element, owner_id owner);

/* An estimate of the copies through a free element: a node's degree, or the lower one of an edge's
 * two. 0 for an element that is owned, not in use or in no stored copy. */
uint32_t general_demand(const GeneralPacking *packing, element_id element);

/* Packs a copy whose elements are free. */
void general_take(GeneralPacking *packing, const element_id *elements);

/* Puts a copy in the place of the only owner that it overlaps, whose id it inherits. */
void general_replace(GeneralPacking *packing, owner_id owner, const element_id *elements);

/* Packs a copy through the element if that is free and one fits. */
bool general_refill(GeneralPacking *packing, element_id element);

/* Without a bitmap: packs a copy through an edge between free elements if one fits. */
bool general_refill_at_edge(GeneralPacking *packing, Edge edge, EdgeEnd covering);
