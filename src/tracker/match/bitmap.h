/* The edge-compressed bitmap: the stored copies of one pattern, listed by edge. An *incidence* is
 * one edge of one copy. */
#pragma once

#include "base/list.h"
#include "graph/ids.h"

typedef uint32_t incidence_id;

/* Start from `(Bitmap){.width = the pattern's edges}`. */
typedef struct {
    unsigned width;
    ARRAY(List) lists;      /* by edge */
    ARRAY(edge_id) edges;   /* by incidence */
    ARRAY(ListLinks) links; /* by incidence */
    size_t copy_count;
    List unused; /* the first incidences of removed copies */
} Bitmap;

enum { BITMAP_BYTES_PER_INCIDENCE = sizeof(edge_id) + sizeof(ListLinks) };

static inline size_t bitmap_bytes(const Bitmap *bitmap) {
    return bitmap->copy_count * bitmap->width * BITMAP_BYTES_PER_INCIDENCE;
}

/* False when memory ran out. The incidences must stay below LIST_END. */
MUST_USE bool bitmap_add(Bitmap *bitmap, const edge_id *edges);

/* Removes the copies through the edge and returns their number. */
size_t bitmap_remove_through(Bitmap *bitmap, edge_id edge);

void bitmap_free(Bitmap *bitmap);

/* Both give LIST_END after the edge's last incidence. */
static inline incidence_id bitmap_first(const Bitmap *bitmap, edge_id edge) {
    return edge < bitmap->lists.count ? list_first(bitmap->lists.items[edge]) : LIST_END;
}

static inline incidence_id bitmap_next(const Bitmap *bitmap, incidence_id at) {
    return bitmap->links.items[at].next;
}

/* The edges of the incidence's copy, in the order of the pattern's. */
static inline const edge_id *bitmap_copy(const Bitmap *bitmap, incidence_id at) {
    return bitmap->edges.items + (at - at % bitmap->width);
}
