/* A pattern's symmetries, found from its edges and labels alone. The tracker takes its own from
 * nauty, so a fault in either shows as a difference at the next checkpoint. */
#pragma once

#include "count/match/traits.h"

/* For each node of the pattern, the nodes that a symmetry might still map it to. */
typedef struct {
    NodeMask of[PATTERN_MAX_NODES];
} SymmetryChoices;

/* Leaves open every symmetry that moves no `fixed` node. */
SymmetryChoices symmetry_choices(const PatternTraits *traits, NodeMask fixed);

/* Maps the node to a target that is among its choices, and narrows those of the others to fit. */
void symmetry_assign(const PatternTraits *traits, SymmetryChoices *choices, unsigned node,
                     unsigned target);

/* The same, where the symmetry need not keep the labels. */
void symmetry_assign_in_shape(const PatternTraits *traits, SymmetryChoices *choices, unsigned node,
                              unsigned target);

/* A symmetry within the choices, if there is one. */
bool symmetry_find(const PatternTraits *traits, const SymmetryChoices *choices, NodeMap *symmetry);

/* For each node, the lowest that it maps to under the symmetries that move no `fixed` one. */
NodeMap symmetry_orbits(const PatternTraits *traits, NodeMask fixed);

uint64_t symmetry_count(const PatternTraits *traits);
