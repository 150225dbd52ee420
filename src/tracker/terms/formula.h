/* Derives from a pattern the formula for its copies through an edge. */
#pragma once

#include "pattern/pattern.h"
#include "tracker/terms/factor.h"

/* With more nodes, a product of degrees could pass 128 bits. */
enum { FORMULA_NODES_MAX = 6, TERM_FACTORS_MAX = FORMULA_NODES_MAX - 1 };

typedef struct {
    int32_t coefficient;
    uint32_t factor_count;
    Factor factors[TERM_FACTORS_MAX]; /* the cheapest first */
} Term;

/* The copies are the sum of the terms, divided by the pattern's automorphisms. */
typedef struct {
    ARRAY(Term) terms; /* those with the dearest factors first */
    uint32_t automorphisms;
} Formula;

/* Whether taking away the ends of any edge leaves only parts that are factors. That holds for all
 * undirected patterns of up to five nodes, trees of six and directed patterns of up to four, and
 * for a few more. */
bool pattern_has_formula(const Pattern *pattern);

/* Whether the formula for its cheapest edge alone, over a whole graph, costs less than the formula
 * for all its edges does while that graph is built. */
bool pattern_has_cheap_cut(const Pattern *pattern);

/* The second lays only the cheapest edge of the pattern, in both directions if it is undirected. */
typedef enum { FORMULA_OF_EDIT, FORMULA_OF_CUT } FormulaUse;

/* Fills a zeroed formula, which the caller frees either way. False when memory ran out. */
MUST_USE bool formula_derive(Formula *formula, const Pattern *pattern, FormulaUse use);
void formula_free(Formula *formula);
