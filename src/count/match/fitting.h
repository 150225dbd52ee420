/* Whether a set of edges that has a pattern's shape fits its labels in any way. */
#pragma once

#include "count/match/traits.h"

/* In each function the host is narrowed (narrowing.h), and `image` is a copy of the shape. A node
 * of the pattern that has no edge is NO_NODE there. */

/* If the copy fits, leaves it numbered in a way that does. */
bool image_make_fit(const Host *host, const PatternTraits *traits, node_id *image);

/* For an image that fits. Of all the ways in which a copy does, this holds for one, and for those
 * that differ from it by a symmetry that keeps the labels. */
bool image_is_first_fit(const Host *host, const PatternTraits *traits, const node_id *image);

/* Whether a symmetry of the shape turns the pattern's labels into the others. */
bool labels_are_alike(const PatternTraits *traits, const RoleLabels *others);
