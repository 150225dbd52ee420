/* How much a column, or a pair of them, looks like nodes.
 *
 * Two columns of nodes share many names, but are seldom equal in one row. Two unrelated columns of
 * small numbers also share values, but are equal as often as chance has it. A start and an end
 * share values too, and never fall from the one to the other. Bipartite networks and the top of a
 * large sorted list share nothing, so a lack of sharing alone says little. */
#pragma once

#include "format/layout/judgement.h"

/* What speaks against a column, from the least to the most. */
typedef enum {
    TRAIT_NONE,
    TRAIT_ORDERED,  /* it rises or holds Unix times, as the first column of a sorted list may too */
    TRAIT_CATEGORY, /* a few values, each many times */
    TRAIT_INDEX,    /* it counts the rows */
    TRAIT_NO_NODES, /* dates, a clock, decimals or operations */
} ColumnTrait;

ColumnTrait column_trait(Evidence *evidence, size_t column);

/* The worse of its two columns', unless they explain each other, as those of a small network do. */
ColumnTrait pair_trait(Evidence *evidence, const Columns *pair);

static inline PairProfile pair_profile(Evidence *evidence, const Columns *pair) {
    return evidence_pair(evidence, pair->at[ROLE_U], pair->at[ROLE_V]);
}

/* The part of the rows whose names are shared, in the column where that is less. */
double pair_sharing(Evidence *evidence, const Columns *pair);

/* Whether its columns have about as many names each. */
bool pair_is_balanced(Evidence *evidence, const Columns *pair);

/* Whether its names are of one kind, numbers or words, and about as long. Both must be filled. */
bool pair_is_alike(Evidence *evidence, const Columns *pair);

/* For ranking; 0 for a pair that is nothing like nodes. */
double pair_merit(Evidence *evidence, const Columns *pair);

/* Whether its two cells are equal about as often as in unrelated columns. */
bool loops_by_chance(PairProfile pair);

/* Whether they are equal far less often than that. */
bool avoids_loops(PairProfile pair);
