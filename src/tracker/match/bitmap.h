/* The edge-compressed bitmap: the stored copies of one pattern, listed by edge. An *incidence* is
 * one edge of one copy, and a copy goes by its first incidence. A packing of F3 keeps one with
 * nodes in the place of edges. */
#pragma once

#include "graph/ids.h"

typedef uint32_t incidence_id;

/* Start from `(Bitmap){.width = the pattern's edges}`. */
typedef struct {
    unsigned width;
    ARRAY(edge_id) edges;       /* by incidence */
    ARRAY(uint32_t) places;     /* by incidence: where its copy stands in its edge's list */
    ARRAY(Range) lists;         /* by edge, in `listed` */
    ARRAY(incidence_id) listed; /* the word before each list is its capacity */
    uint32_t gaps[32]; /* by the log of their capacity: a start, chained by its first word, or 0 */
    size_t copy_count;
    incidence_id unused_after; /* 0, or one past a removed copy; they are chained by `places` */
} Bitmap;

/* With the spare room that the lists have on average. */
enum { BITMAP_BYTES_PER_INCIDENCE = 16, BITMAP_INCIDENCES_MAX = 1 << 29 };

static inline size_t bitmap_bytes(const Bitmap *bitmap) {
    return bitmap->copy_count * bitmap->width * BITMAP_BYTES_PER_INCIDENCE;
}

/* False when memory ran out, after which it may only be freed. */
MUST_USE bool bitmap_add(Bitmap *bitmap, const edge_id *edges);

/* In each of its lists, the last copy takes its place. Its first edge reads NO_EDGE until its id
 * is used again. */
void bitmap_remove(Bitmap *bitmap, incidence_id copy);

/* Removes the copies through the edge and returns their number. */
size_t bitmap_remove_through(Bitmap *bitmap, edge_id edge);

void bitmap_free(Bitmap *bitmap);

static inline Range bitmap_list(const Bitmap *bitmap, edge_id edge) {
    return edge < bitmap->lists.count ? bitmap->lists.items[edge] : (Range){0};
}

/* The edges of one of a list's copies, in the order of the pattern's. */
static inline const edge_id *bitmap_copy(const Bitmap *bitmap, Range list, uint32_t place) {
    return bitmap->edges.items + bitmap->listed.items[list.start + place];
}
