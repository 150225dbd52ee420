/* Finds *replacements*: copies through a free element that overlap exactly one packed copy,
 * which they can evict. They are read from the bitmap if there is one, and else sampled by the
 * matcher under a guide that knows the owners. Each candidate costs one step of the caller's
 * budget.
 *
 * The guide picks the candidates itself, from the lists of free edges where it can. Filtering
 * the matcher's own candidates by owner would be less code, but measured about 1.5 times slower
 * (F3 on a yeast protein network), for packings up to 3% smaller (F2 on a social network). */
#pragma once

#include "tracker/packings/general_owners.h"

/* Stores up to `most` copies through the free element that each overlap exactly one owner, not yet
 * evicted in this search, and returns their number. It spends `*steps`, and may miss some. */
unsigned general_find_replacements(GeneralPacking *packing, element_id element,
                                   element_id *replacements, unsigned most, int32_t *steps);
