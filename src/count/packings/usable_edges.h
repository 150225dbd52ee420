/* Narrows the edges that may lie in a copy, for the bound of bound.h. Each function sets `usable`,
 * by edge, and leaves it true for every edge that does lie in one. */
#pragma once

#include "count/packings/packer.h"

/* Wherever the degrees of the ends allow it. */
void mark_edges_by_degrees(const Host *host, const PatternTraits *traits, bool *usable);

/* Exactly, given all the copies. */
void mark_listed_edges(const Packer *packer, const CopyList *copies, bool *usable);

/* Clears the edges through which a search finds no copy, as far as `steps` reach. The packing stays
 * as it is. */
MUST_USE bool unmark_edges_by_search(Packer *packer, uint64_t steps, bool *usable, ms_error *error);
