/* The edge-compressed bitmap of Mukherjee et al. (2018): for each edge, the list of the copies of
 * one pattern that use it. Two copies overlap exactly when they share a list, so the overlap graph
 * is implied and is never built. Adding or removing a copy costs its edges.
 *
 * A packing reads lists far more often than they change, so each is an array. All lie in one block.
 * A list that is full moves to a gap of twice its size or to the block's end, and the gaps are
 * closed once they far outweigh the lists. */
#include "tracker/match/bitmap.h"

#include "base/numbers.h"

/* The block may have this many words for each incidence, and one for every few edges, so that
 * closing its gaps costs a constant share of filling them. */
enum { WORDS_PER_INCIDENCE = 4, EDGES_PER_SPARE_WORD = 8, SPARE_WORDS = 1 << 15 };

/* A larger first capacity spares moves, and wastes memory where most edges are in one copy. */
enum { CAPACITY_LEAST = 2 };

/* A power of two, so that most counts show by themselves that their list has room. */
static uint32_t capacity_for(uint32_t count) {
    return count <= CAPACITY_LEAST ? CAPACITY_LEAST : 2U << (31 - __builtin_clz(count - 1));
}

static inline bool is_full(const Bitmap *bitmap, Range list) {
    return !(list.count & (list.count - 1)) &&
           (!list.start || list.count == bitmap->listed.items[list.start - 1]);
}

/* The block has room for it. */
static void put_at_end(Bitmap *bitmap, Range *list, const incidence_id *from, uint32_t capacity) {
    bitmap->listed.items[bitmap->listed.count] = capacity;
    const uint32_t start = (uint32_t)bitmap->listed.count + 1;
    if (list->count)
        memcpy(bitmap->listed.items + start, from + list->start, list->count * sizeof *from);
    bitmap->listed.count = (size_t)start + capacity;
    list->start = start;
}

static bool close_gaps(Bitmap *bitmap) {
    Bitmap old = *bitmap;
    size_t words = 0;
    for (const Range *list = old.lists.items; list < old.lists.items + old.lists.count; list++)
        words += list->count ? capacity_for(list->count) + 1 : 0;
    memset(&bitmap->listed, 0, sizeof bitmap->listed);
    memset(bitmap->gaps, 0, sizeof bitmap->gaps);
    const bool done = array_reserve(&bitmap->listed, words);
    for (Range *list = old.lists.items; done && list < old.lists.items + old.lists.count; list++) {
        if (list->count)
            put_at_end(bitmap, list, old.listed.items, capacity_for(list->count));
        else
            list->start = 0;
    }
    array_free(&old.listed);
    return done;
}

static void leave_gap(Bitmap *bitmap, uint32_t start) {
    if (!start) return;
    uint32_t *first = &bitmap->gaps[lowest_bit(bitmap->listed.items[start - 1])];
    bitmap->listed.items[start] = *first;
    *first = start;
}

static bool make_room(Bitmap *bitmap, Range *list) {
    const size_t most = WORDS_PER_INCIDENCE * bitmap->copy_count * bitmap->width +
                        bitmap->lists.count / EDGES_PER_SPARE_WORD + SPARE_WORDS;
    if (bitmap->listed.count > most && !close_gaps(bitmap)) return false;
    const uint32_t capacity = capacity_for(list->count + 1), left = list->start;
    uint32_t *gap = &bitmap->gaps[lowest_bit(capacity)];
    if (*gap) {
        incidence_id *listed = bitmap->listed.items;
        list->start = *gap;
        *gap = listed[*gap];
        memcpy(listed + list->start, listed + left, list->count * sizeof *listed);
    } else {
        if (!array_reserve(&bitmap->listed, bitmap->listed.count + capacity + 1)) return false;
        put_at_end(bitmap, list, bitmap->listed.items, capacity);
    }
    leave_gap(bitmap, left);
    return true;
}

bool bitmap_add(Bitmap *bitmap, const edge_id *edges) {
    const unsigned width = bitmap->width;
    incidence_id copy = bitmap->unused_after - 1;
    if (bitmap->unused_after) {
        bitmap->unused_after = bitmap->places.items[copy];
    } else {
        copy = (incidence_id)bitmap->edges.count;
        if (!array_reserve(&bitmap->places, (size_t)copy + width) ||
            !array_reserve(&bitmap->edges, (size_t)copy + width))
            return false;
        bitmap->places.count = bitmap->edges.count = (size_t)copy + width;
    }
    bitmap->copy_count++;
    for (unsigned i = 0; i < width; i++) {
        if (edges[i] >= bitmap->lists.count && !array_resize(&bitmap->lists, edges[i] + (size_t)1))
            return false;
        Range *list = &bitmap->lists.items[edges[i]];
        if (is_full(bitmap, *list) && !make_room(bitmap, list)) return false;
        bitmap->edges.items[copy + i] = edges[i];
        bitmap->places.items[copy + i] = list->count;
        bitmap->listed.items[list->start + list->count++] = copy;
    }
    return true;
}

/* The list's last copy takes its place. */
static inline void unlist(Bitmap *bitmap, incidence_id at) {
    const edge_id *edges = bitmap->edges.items, edge = edges[at];
    Range *list = &bitmap->lists.items[edge];
    incidence_id *listed = bitmap->listed.items + list->start;
    const uint32_t place = bitmap->places.items[at];
    const incidence_id last = listed[place] = listed[--list->count];
    incidence_id moved = last;
    for (unsigned i = 1; i < bitmap->width; i++) moved += edges[last + i] == edge ? i : 0;
    bitmap->places.items[moved] = place;
}

void bitmap_remove(Bitmap *bitmap, incidence_id copy) {
    for (incidence_id at = copy; at < copy + bitmap->width; at++) unlist(bitmap, at);
    bitmap->edges.items[copy] = NO_EDGE;
    bitmap->places.items[copy] = bitmap->unused_after;
    bitmap->unused_after = copy + 1;
    bitmap->copy_count--;
}

size_t bitmap_remove_through(Bitmap *bitmap, edge_id edge) {
    const Range list = bitmap_list(bitmap, edge);
    for (uint32_t place = list.count; place--;) {
        const incidence_id copy = bitmap->listed.items[list.start + place];
        bitmap_remove(bitmap, copy);
    }
    leave_gap(bitmap, list.start);
    if (list.start) bitmap->lists.items[edge].start = 0;
    return list.count;
}

void bitmap_free(Bitmap *bitmap) {
    array_free(&bitmap->edges);
    array_free(&bitmap->places);
    array_free(&bitmap->lists);
    array_free(&bitmap->listed);
}
