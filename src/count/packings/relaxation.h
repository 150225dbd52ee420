/* Upper bounds from the linear relaxation of a packing. Floating point only proposes the weights
 * that prove a bound; the proof is checked in integers. */
#pragma once

#include "count/packings/set_system.h"

/* The solver's state, which carries over from one call to the next as its starting point. */
typedef struct {
    SetSystem *system;
    float *share;     /* by copy: how much of it the fractional packing takes */
    float *load;      /* by element: the shares of its copies, summed */
    float *price;     /* by element; one below zero counts as zero */
    uint32_t *weight; /* by element: its price as a whole number, in the last proof */
    uint32_t *cost;   /* by copy: the weights of its elements, summed */
    uint64_t total;   /* of the weights in the last proof, */
    uint32_t least;   /* and the least cost of a copy */
} Relaxation;

/* False when memory ran out. Free it either way. */
MUST_USE bool relaxation_init(Relaxation *relaxation, SetSystem *system);
void relaxation_free(Relaxation *relaxation);

/* No packing of the copies, of which there must be some, is larger than the result. It stops at
 * `enough`, when the bound can fall little further, or soon after the steps reach `limit`. The
 * copies are left in focus. */
uint32_t relaxation_bound(Relaxation *relaxation, CopySpan copies, uint32_t enough, uint64_t limit);

/* By the last proof: whether no packing of more than `size` of its copies holds this one. */
static inline bool relaxation_rules_out(const Relaxation *relaxation, copy_id copy, uint32_t size) {
    return relaxation->cost[copy] + (uint64_t)size * relaxation->least > relaxation->total;
}
