/* Copies of one pattern, told apart by their sets of edges, so that no symmetry need be known. A
 * node of the pattern that has no edge is NO_NODE in every copy. */
#pragma once

#include "base/map.h"
#include "count/match/traits.h"

typedef struct {
    PatternTraits traits;
    CopyList copies;
    Map by_edges; /* from a hash of a copy's edges to its place in `copies` */
} CopySet;

static inline CopySet copy_set_of(const Pattern *pattern) {
    return (CopySet){traits_of(pattern), {.width = pattern->node_count}};
}

/* What a copy takes at most, with the room that growth leaves unused. */
static inline size_t copy_set_bytes_per_copy(unsigned node_count) {
    return 2 * (node_count * sizeof(node_id) + 2 * sizeof(MapSlot));
}

/* Adds the copy unless one with the same edges is there. False when memory ran out. The set must
 * stay below MAP_ABSENT copies. */
MUST_USE bool copy_set_add(CopySet *set, const node_id *image);
void copy_set_free(CopySet *set);
