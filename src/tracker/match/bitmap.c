#include "tracker/match/bitmap.h"

bool bitmap_add(Bitmap *bitmap, const edge_id *edges) {
    for (unsigned i = 0; i < bitmap->width; i++)
        if (edges[i] >= bitmap->first_plus_one.count &&
            !array_resize(&bitmap->first_plus_one, edges[i] + (size_t)1))
            return false;
    incidence_id at = (incidence_id)bitmap->edges.count;
    if (bitmap->copy_count * bitmap->width < at) {
        at = bitmap->first_unused;
        bitmap->first_unused = bitmap->links.items[at].next;
    } else if (!array_resize(&bitmap->links, at + bitmap->width) ||
               !array_resize(&bitmap->edges, at + bitmap->width)) {
        return false;
    }
    for (unsigned i = 0; i < bitmap->width; i++, at++) {
        const incidence_id first = bitmap_first(bitmap, edges[i]);
        bitmap->edges.items[at] = edges[i];
        bitmap->links.items[at] = (IncidenceLinks){first, NO_INCIDENCE};
        if (first != NO_INCIDENCE) bitmap->links.items[first].previous = at;
        bitmap->first_plus_one.items[edges[i]] = at + 1;
    }
    bitmap->copy_count++;
    return true;
}

static void unlink_incidence(Bitmap *bitmap, incidence_id at) {
    const IncidenceLinks links = bitmap->links.items[at];
    if (links.next != NO_INCIDENCE) bitmap->links.items[links.next].previous = links.previous;
    if (links.previous != NO_INCIDENCE)
        bitmap->links.items[links.previous].next = links.next;
    else
        bitmap->first_plus_one.items[bitmap->edges.items[at]] = links.next + 1;
}

size_t bitmap_remove_through(Bitmap *bitmap, edge_id edge) {
    size_t removed = 0;
    for (incidence_id at; (at = bitmap_first(bitmap, edge)) != NO_INCIDENCE; removed++) {
        const incidence_id start = at - at % bitmap->width;
        for (unsigned i = 0; i < bitmap->width; i++) unlink_incidence(bitmap, start + i);
        bitmap->links.items[start].next = bitmap->first_unused;
        bitmap->first_unused = start;
    }
    bitmap->copy_count -= removed;
    return removed;
}

void bitmap_free(Bitmap *bitmap) {
    array_free(&bitmap->first_plus_one);
    array_free(&bitmap->edges);
    array_free(&bitmap->links);
    bitmap->copy_count = 0;
}
