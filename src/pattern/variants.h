/* A set of edges may fit a labelled pattern in several ways that no symmetry of its labels relates:
 * a triangle of two I and one S fits (a:I)--(b)--(c)--(a) at either I. So the tracker splits the
 * pattern into *variants*: labellings of its shape, of which each copy fits exactly one, and that
 * in one way but for the variant's own symmetries. Here those have one, two and three I. */
#pragma once

#include "pattern/coloured.h"

/* More would be searched for one after another at every edit. */
enum { VARIANTS_MAX = 2048 };

typedef struct {
    PatternLabels labels; /* ANY_LABEL is spelled out, and 0 is left to absent edges */
    ColouredPattern form; /* canonical */
} Variant;

typedef ARRAY(Variant) VariantList;

/* Fails with MS_ERROR_LIMIT past VARIANTS_MAX. The caller frees the list either way. */
MUST_USE bool variants_of(const Pattern *shape, const PatternLabels *labels, VariantList *variants,
                          ms_error *error);

/* Whether some edges of that shape are a copy. `actual` has one bit for each node and edge. */
bool variants_admit(const Pattern *shape, const PatternLabels *labels, const VariantList *variants,
                    const PatternLabels *actual);

/* As pattern_orbits. */
NodeMap variant_orbits(const Pattern *shape, const PatternLabels *variant, NodeMask fixed);

/* Equal for two arcs exactly when a symmetry of the variant maps one to the other. */
ColouredPattern variant_form_rooted(const Pattern *shape, const PatternLabels *variant,
                                    PatternEdge arc);
