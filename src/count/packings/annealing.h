/* A local search for a larger packing of listed copies, which may shrink the packing on its way. */
#pragma once

#include "count/packings/set_system.h"

typedef struct {
    SetSystem *system;
    Random random;
    copy_id *owner, *best_owner; /* by element: the copy that holds it, or NO_COPY */
    host_element *free;          /* the elements in focus that have no owner */
    uint32_t *free_place;        /* by element: where it stands in `free` */
    uint32_t free_count, size, best_size;
} Annealer;

/* False when memory ran out. Free it either way. */
MUST_USE bool annealer_init(Annealer *annealer, SetSystem *system, Random random);
void annealer_free(Annealer *annealer);

/* Searches until `enough` of the copies are packed or the steps reach `limit`. The copies must
 * include every packed one that overlaps them, and `share` gives a fractional packing by copy.
 * Leaves the best packing met, and returns its size. */
uint32_t anneal(Annealer *annealer, CopySpan copies, const float *share, uint32_t enough,
                uint64_t limit);
