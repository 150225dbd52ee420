/* Splits a labelled pattern into *variants*, such that each copy fits exactly one, and the ways in
 * which it fits that one differ only by symmetries that keep the labels. Breaking those symmetries
 * then meets each copy once. */
#pragma once

#include "count/match/traits.h"

/* Each variant costs a few passes over the edges. With more allowed, fewer patterns have their
 * copies visited one by one. */
enum { ROLE_VARIANTS_MAX = 512 };

typedef struct {
    RoleLabels labels;
    uint64_t digest; /* equal for variants that a symmetry turns into each other */
} RoleVariant;

typedef ARRAY(RoleVariant) RoleVariants;

/* Fills an empty list, which stays empty if there would be more than `most`. */
MUST_USE bool split_into_variants(const PatternTraits *traits, size_t most, RoleVariants *variants,
                                  ms_error *error);
