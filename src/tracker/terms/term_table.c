#include "tracker/terms/term_table.h"

static bool find_factor(TermTable *table, const Graph *graph, Factor factor, factor_id *id) {
    for (*id = 0; *id < table->factors.count; ++*id)
        if (factor_compare(table->factors.items[*id].factor, factor) == 0) return true;
    return array_push(&table->factors, (SharedFactor){factor}) &&
           (graph->adjacency.directed ||
            tallies_keep(&table->around.tallies, graph, factor_tallies(factor)));
}

bool term_table_bind(TermTable *table, const Graph *graph, const Pattern *pattern, FormulaUse use,
                     BoundFormula *bound) {
    Formula formula = {0};
    bool done =
        formula_derive(&formula, pattern, use) && array_resize(&bound->terms, formula.terms.count);
    bound->automorphisms = formula.automorphisms;
    for (size_t i = 0; done && i < formula.terms.count; i++) {
        const Term *term = &formula.terms.items[i];
        BoundTerm *own = &bound->terms.items[i];
        *own = (BoundTerm){term->coefficient, (uint16_t)term->factor_count};
        for (uint32_t j = 0; done && j < term->factor_count; j++)
            done = find_factor(table, graph, term->factors[j], &own->factors[j]);
    }
    formula_free(&formula);
    return done;
}

bool term_table_open(TermTable *table, const Graph *graph, edge_id edge, Edge ends,
                     uint32_t common_count, int64_t sign) {
    Surroundings *around = &table->around;
    table->edit++;
    if (!surroundings_open(around, graph, ends, common_count)) return false;
    if (sign > 0) tallies_shift(&around->tallies, &around->sets, edge, sign);
    return true;
}

void term_table_close(TermTable *table, edge_id edge, int64_t sign) {
    Surroundings *around = &table->around;
    if (sign < 0) tallies_shift(&around->tallies, &around->sets, edge, sign);
    surroundings_close(around);
}

/* Sums wrap around 2^128, which does no harm since the result is below that. */
wide_count term_table_maps(TermTable *table, const BoundFormula *formula, Heartbeat *heartbeat) {
    wide_count sum = 0;
    for (size_t i = 0; i < formula->terms.count; i++) {
        const BoundTerm *term = &formula->terms.items[i];
        wide_count product = (wide_count)term->coefficient;
        for (unsigned j = 0; product && j < term->factor_count; j++) {
            SharedFactor *shared = &table->factors.items[term->factors[j]];
            if (shared->counted_at != table->edit)
                shared->value = factor_count(&table->around, shared->factor, heartbeat);
            shared->counted_at = table->edit;
            product *= shared->value;
        }
        sum += product;
    }
    return sum;
}

void term_table_free(TermTable *table) {
    array_free(&table->factors);
    surroundings_free(&table->around);
}
