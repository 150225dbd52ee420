/* Packs edge-disjoint triangles without listing them. With t(e) free triangles on each edge, a
 * triangle overlaps t(a) + t(b) + t(c) - 3 others. The greedy takes an edge of least t, then the
 * triangle on it of least overlap degree, and keeps every t exact as edges leave. */
#pragma once

#include "count/packings/packer.h"

/* Turns an empty F2 packing of triangles into a maximal one. Sets `in_copy`, by edge, for the edges
 * that lie in a triangle, and `cover` to the size of a set of edges that meets every triangle. */
MUST_USE bool pack_triangles(Packer *packer, bool *in_copy, uint64_t *cover, ms_error *error);
