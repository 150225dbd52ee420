/* The stored form: the edge-compressed bitmap of Mukherjee et al., which lists for each edge the
 * copies through it. Two copies overlap exactly when they share a list, so the overlap graph is
 * implied. Copy c's i-th edge is incidence c * width + i, and a list links incidences both ways. */
#pragma once

#include "graph/ids.h"

typedef uint32_t incidence_id;
#define NO_INCIDENCE UINT32_MAX

typedef struct {
    incidence_id next, previous;
} IncidenceLinks;

/* Start from `(Bitmap){.width = the pattern's edges}`. */
typedef struct {
    unsigned width;
    ARRAY(uint32_t) first_plus_one; /* by edge, so that zero is an empty list */
    ARRAY(edge_id) edges;           /* by incidence */
    ARRAY(IncidenceLinks) links;    /* by incidence */
    size_t copy_count;
    incidence_id first_unused; /* of a removed copy, while there are any */
} Bitmap;

enum { BITMAP_BYTES_PER_INCIDENCE = sizeof(edge_id) + sizeof(IncidenceLinks) };

/* False when memory ran out. The incidences must stay below NO_INCIDENCE. */
MUST_USE bool bitmap_add(Bitmap *bitmap, const edge_id *edges);

/* Removes the copies through the edge and returns their number. */
size_t bitmap_remove_through(Bitmap *bitmap, edge_id edge);
void bitmap_free(Bitmap *bitmap);

static inline incidence_id bitmap_first(const Bitmap *bitmap, edge_id edge) {
    return edge < bitmap->first_plus_one.count ? bitmap->first_plus_one.items[edge] - 1
                                               : NO_INCIDENCE;
}

static inline incidence_id bitmap_next(const Bitmap *bitmap, incidence_id at) {
    return bitmap->links.items[at].next;
}

/* The edges of the incidence's copy, in the order of the pattern's. */
static inline const edge_id *bitmap_copy(const Bitmap *bitmap, incidence_id at) {
    return bitmap->edges.items + (at - at % bitmap->width);
}
