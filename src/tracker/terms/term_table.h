/* The factors that a tracker's formulas have between them. At an edit each is counted at most once,
 * however many patterns need it, and only if a term that is not zero already does. */
#pragma once

#include "tracker/terms/factor_count.h"
#include "tracker/terms/formula.h"

typedef uint16_t factor_id;

typedef struct {
    Factor factor;
    uint64_t counted_at; /* the number of the edit for which the value holds */
    wide_count value;
} SharedFactor;

/* Zeroed, it is empty. */
typedef struct {
    ARRAY(SharedFactor) factors;
    Surroundings around;
    uint64_t edit;
} TermTable;

typedef struct {
    int32_t coefficient;
    uint16_t factor_count;
    factor_id factors[TERM_FACTORS_MAX];
} BoundTerm;

/* A formula whose factors are in a table. */
typedef struct {
    ARRAY(BoundTerm) terms;
    uint32_t automorphisms;
} BoundFormula;

/* Between edits. The pattern must have a formula. The caller frees `bound` either way; false when
 * memory ran out. */
MUST_USE bool term_table_bind(TermTable *table, const Graph *graph, const Pattern *pattern,
                              FormulaUse use, BoundFormula *bound);

static inline void bound_formula_free(BoundFormula *bound) {
    array_free(&bound->terms);
}

/* Every edit of a table that has factors is opened and closed, while its edge is in the graph.
 * A sign of 0 only looks at the edge. `common_count` is as for NodeSets. False when memory ran out.
 */
MUST_USE bool term_table_open(TermTable *table, const Graph *graph, edge_id edge, Edge ends,
                              uint32_t common_count, int64_t sign);
void term_table_close(TermTable *table, edge_id edge, int64_t sign);

/* The sum of the terms at the open edge, in which each copy counts once for each automorphism. */
wide_count term_table_maps(TermTable *table, const BoundFormula *formula, Heartbeat *heartbeat);

/* The copies through the open edge. */
static inline wide_count term_table_copies(TermTable *table, const BoundFormula *formula,
                                           Heartbeat *heartbeat) {
    const wide_count maps = term_table_maps(table, formula, heartbeat);
    return maps <= UINT64_MAX ? (uint64_t)maps / formula->automorphisms
                              : maps / formula->automorphisms;
}

void term_table_free(TermTable *table);
