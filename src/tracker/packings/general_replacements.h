/* Finds the copies that could take the place of one packed copy. It changes no owner. */
#pragma once

#include "tracker/packings/general_owners.h"

/* Stores up to `most` copies through the free element that each overlap exactly one owner, not yet
 * evicted in this search, and returns their number. It spends `*steps`, and may miss some. */
unsigned general_find_replacements(GeneralPacking *packing, element_id element,
                                   element_id *replacements, unsigned most, int32_t *steps);
