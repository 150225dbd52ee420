/* An endless supply of degree-preserving edits (Mukherjee et al. 2018). Each four edits are one
 * swap, in random order, so after every fourth each node has its degrees back, in each edge label
 * if the network has any. None is redundant. */
#pragma once

#include "graph/change.h"
#include "null/swap.h"

enum { EDITS_PER_SWAP = 4 };

typedef struct {
    Swappable state;
    Random random;
    bool directed, has_swapped;
    EdgeChange due[2 * EDITS_PER_SWAP]; /* the arcs of two mutual pairs take two swaps */
    label_id due_labels[2];             /* by swap */
    size_t due_count;
} Shuffler;

/* Free the shuffler even after a failure. */
MUST_USE bool shuffler_start(Shuffler *shuffler, const Network *network, Random random,
                             ms_error *error);

/* Only the first call can fail: with MS_ERROR_INPUT, if no two edges that can be swapped turn up.
 */
MUST_USE bool shuffler_next(Shuffler *shuffler, EdgeChange *change, ms_error *error);

/* The label of the edge in the change that was given last. */
static inline label_id shuffler_label(const Shuffler *shuffler) {
    return shuffler->due_labels[shuffler->due_count / EDITS_PER_SWAP];
}

void shuffler_free(Shuffler *shuffler);
