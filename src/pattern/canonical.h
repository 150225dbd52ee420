/* Canonical forms and symmetries, from nauty. Safe to call from any thread. The canonical numbering
 * may change with nauty's version, so nothing stored or published may rest on it. */
#pragma once

#include "pattern/coloured.h"

/* The same pattern for all isomorphic ones. `place`, if given, receives each node's number in it.
 */
Pattern pattern_canonical(const Pattern *pattern, NodeMap *place);

bool pattern_isomorphic(const Pattern *a, const Pattern *b);

/* For each node, the lowest node that it maps to under the automorphisms that move no `fixed` one.
 */
NodeMap pattern_orbits(const Pattern *pattern, NodeMask fixed);

/* The canonical form with `first` and `second` pinned to the numbers 0 and 1. Two ordered pairs
 * give equal forms exactly when an automorphism maps one to the other. */
Pattern pattern_canonical_rooted(const Pattern *pattern, unsigned first, unsigned second);

/* The same for all coloured patterns that an isomorphism maps to each other with their labels. */
ColouredPattern coloured_canonical(const ColouredPattern *pattern, NodeMap *place);

/* As pattern_orbits, for the automorphisms that keep the labels. */
NodeMap coloured_orbits(const ColouredPattern *pattern, NodeMask fixed);
