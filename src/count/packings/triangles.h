/* Packs edge-disjoint triangles without listing them. */
#pragma once

#include "count/packings/packer.h"

/* Turns an empty F2 packing of triangles into a maximal one. Sets `in_copy`, by edge, for the edges
 * that lie in a triangle, and `cover` to the size of a set of edges that meets every triangle. */
MUST_USE bool pack_triangles(Packer *packer, bool *in_copy, uint64_t *cover, ms_error *error);
