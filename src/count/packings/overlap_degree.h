/* A copy's degree in the overlap graph of a wedge, claw or 4-path, from node degrees alone. */
#pragma once

#include "count/match/residual.h"
#include "count/match/traits.h"

static inline bool shape_is_basic_tree(const Shape *shape) {
    return shape->basic != BASIC_NONE && shape->basic != BASIC_TRIANGLE;
}

/* The free copies that share an edge with this free one. Exact for wedges and claws. For 4-paths
 * it counts those whose middle edge is shared, and takes no account of triangles. */
double basic_overlap_degree(const Residual *residual, const Shape *shape, const node_id *image);
