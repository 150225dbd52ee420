/* Packs listed copies by the min-degree greedy on their overlap graph. */
#pragma once

#include "count/packings/packer.h"

typedef struct {
    bool packed; /* false if the overlap graph was too large, and nothing was taken */
    /* The size of a set of elements that meets every listed copy: no packing of them is larger. */
    uint64_t cover;
} OverlapResult;

/* Fills an empty packing from `copies`, unless that would mean looking at more than `most_pairs`
 * pairs of copies with an element in common. */
MUST_USE bool pack_by_overlaps(Packer *packer, const CopyList *copies, uint64_t most_pairs,
                               OverlapResult *result, ms_error *error);
