/* Enlarges and bounds a packing whose pattern's copies are all listed, one component of their
 * overlap graph at a time. */
#pragma once

#include "count/packings/packer.h"

typedef struct {
    uint64_t steps;        /* for all components together; a step is one element looked at */
    uint32_t exact_copies; /* the largest component that is searched exhaustively */
    uint64_t seed;
} ComponentLimits;

/* Replaces the packer's packing by a maximal one that is no smaller. No packing is larger than
 * `bound`, which must hold already and may be lowered. */
MUST_USE bool solve_components(Packer *packer, const CopyList *copies, ComponentLimits limits,
                               uint64_t *bound, ms_error *error);
