/* Cuts an enumeration into pieces and runs them on threads and ranks. A piece is a run of cheap
 * roots, or one slice of a costly root: every slice walks the top of the root's search tree, and
 * takes every nth branch at a fixed level. Together the pieces cover each branch once. */
#pragma once

#include "census/options.h"
#include "census/ranked.h"

/* One root's share of a piece. */
typedef struct {
    node_id root;
    uint32_t slices;
    uint32_t skip; /* branches to pass over before the next one that is its own */
} Slice;

/* To be asked once for each branch at the level where a root is cut. */
static inline bool slice_takes_next(Slice *slice) {
    const bool own = slice->skip == 0;
    slice->skip = (own ? slice->slices : slice->skip) - 1;
    return own;
}

/* How many nodes a branch holds at that level: deep enough to be fine-grained, and shallow enough
 * that walking the levels above it again in each slice costs little. */
static inline unsigned slice_level(unsigned size) {
    return size >= 9 ? 4 : size >= 6 ? 3 : 2;
}

typedef bool (*SliceWalker)(void *context, Slice slice, unsigned worker, ms_error *error);

/* Walks this rank's share, reporting progress under the name `task`. */
MUST_USE bool walk_pieces(const RankedGraph *graph, const CensusOptions *options, const char *task,
                          SliceWalker walk, void *context, ms_error *error);
