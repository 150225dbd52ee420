/* The edge-compressed bitmap of Mukherjee et al. (2018): for each edge, the list of the copies of
 * one pattern that use it. Two copies overlap exactly when they share a list, so the overlap graph
 * is implied and is never built.
 *
 * An *incidence* is one edge of one copy: copy c's i-th edge is incidence c * width + i. Each is in
 * the list of its edge. Adding or removing a copy costs its edges, at 12 bytes each. */
#include "tracker/match/bitmap.h"

bool bitmap_add(Bitmap *bitmap, const edge_id *edges) {
    for (unsigned i = 0; i < bitmap->width; i++)
        if (edges[i] >= bitmap->lists.count && !array_resize(&bitmap->lists, edges[i] + (size_t)1))
            return false;
    incidence_id at = list_first(bitmap->unused);
    if (at != LIST_END) {
        list_remove(&bitmap->unused, bitmap->links.items, at);
    } else {
        at = (incidence_id)bitmap->edges.count;
        if (!array_resize(&bitmap->links, at + bitmap->width) ||
            !array_resize(&bitmap->edges, at + bitmap->width))
            return false;
    }
    for (unsigned i = 0; i < bitmap->width; i++, at++) {
        bitmap->edges.items[at] = edges[i];
        list_push(&bitmap->lists.items[edges[i]], bitmap->links.items, at);
    }
    bitmap->copy_count++;
    return true;
}

size_t bitmap_remove_through(Bitmap *bitmap, edge_id edge) {
    size_t removed = 0;
    for (incidence_id found; (found = bitmap_first(bitmap, edge)) != LIST_END; removed++) {
        const incidence_id start = found - found % bitmap->width;
        for (incidence_id at = start; at < start + bitmap->width; at++)
            list_remove(&bitmap->lists.items[bitmap->edges.items[at]], bitmap->links.items, at);
        list_push(&bitmap->unused, bitmap->links.items, start);
    }
    bitmap->copy_count -= removed;
    return removed;
}

void bitmap_free(Bitmap *bitmap) {
    array_free(&bitmap->lists);
    array_free(&bitmap->edges);
    array_free(&bitmap->links);
}
