/* A copy's degree in the overlap graph of a wedge, claw or 4-path, from node degrees alone. */
#pragma once

#include "count/match/residual.h"
#include "count/match/traits.h"

static inline bool is_basic_tree(const PatternTraits *traits) {
    return traits->basic != BASIC_NONE && traits->basic != BASIC_TRIANGLE;
}

/* The free copies that share an edge with this free one. Exact for wedges and claws. For 4-paths
 * it counts those whose middle edge is shared, and takes no account of triangles. */
double basic_overlap_degree(const Residual *residual, const PatternTraits *traits,
                            const node_id *image);
