#include "format/layout/node_likeness.h"

#include <math.h>

#include "base/numbers.h"

/* Expected loops from which their presence, and then their absence, is taken to mean something. */
static const double LOOPS_TO_SEE = 2, LOOPS_TO_MISS = 6;

/* Ratings and kinds have up to this many values, each in at least that many rows on average. */
enum { CATEGORIES_MAX = 10, ROWS_TO_A_CATEGORY = 4 };

bool loops_by_chance(PairProfile pair) {
    return pair.chance_loops >= LOOPS_TO_SEE && 3 * (double)pair.loops >= pair.chance_loops &&
           (double)pair.loops <= 2 * pair.chance_loops + 3;
}

bool avoids_loops(PairProfile pair) {
    return pair.chance_loops >= LOOPS_TO_MISS && 10 * (double)pair.loops <= pair.chance_loops;
}

static bool holds_decimals(const ColumnProfile *column) {
    return holds_numbers(column) && 2 * column->with_point > column->filled && column->fractions;
}

static bool holds_operations(const ColumnProfile *column) {
    return column->operations == column->filled &&
           (!column->letters || column->filled >= ROWS_TO_REFUSE);
}

/* Long ids are told from Unix times by not rising, or by having such ids beside them in no order.
 */
static bool is_clock(Evidence *evidence, size_t column) {
    const ColumnProfile *profile = evidence_column(evidence, column);
    if (!holds_times(profile)) return false;
    if (holds_times(evidence_column(evidence, column + 1)))
        return profile->rises && evidence_pair(evidence, column, column + 1).is_ordered;
    if (column && holds_times(evidence_column(evidence, column - 1)))
        return evidence_column(evidence, column - 1)->rises &&
               evidence_pair(evidence, column - 1, column).is_ordered;
    return profile->rises || profile->distinct == 1;
}

ColumnTrait column_trait(Evidence *evidence, size_t column) {
    const ColumnProfile *profile = evidence_column(evidence, column);
    if (2 * profile->filled <= evidence->rows || holds_dates(profile) || holds_decimals(profile) ||
        holds_operations(profile) || is_clock(evidence, column))
        return TRAIT_NO_NODES;
    if (evidence->rows >= ROWS_TO_DOUBT &&
        sample_counts_rows(evidence->sample, evidence->first_row, column))
        return TRAIT_INDEX;
    if (profile->rises || holds_times(profile) ||
        (profile->distinct == 1 && holds_numbers(profile)))
        return TRAIT_ORDERED;
    return profile->distinct <= CATEGORIES_MAX &&
                   ROWS_TO_A_CATEGORY * profile->distinct <= profile->filled
               ? TRAIT_CATEGORY
               : TRAIT_NONE;
}

double pair_sharing(Evidence *evidence, const Columns *pair) {
    const PairProfile both = pair_profile(evidence, pair);
    return evidence->rows ? (double)SMALLER(both.shared[0], both.shared[1]) / (double)evidence->rows
                          : 0;
}

bool pair_is_balanced(Evidence *evidence, const Columns *pair) {
    const size_t u = evidence_column(evidence, pair->at[ROLE_U])->distinct,
                 v = evidence_column(evidence, pair->at[ROLE_V])->distinct;
    return LARGER(u, v) <= 3 * SMALLER(u, v);
}

ColumnTrait pair_trait(Evidence *evidence, const Columns *pair) {
    const ColumnProfile *u = evidence_column(evidence, pair->at[ROLE_U]),
                        *v = evidence_column(evidence, pair->at[ROLE_V]);
    const ColumnTrait worse =
        LARGER(column_trait(evidence, pair->at[ROLE_U]), column_trait(evidence, pair->at[ROLE_V]));
    const PairProfile both = pair_profile(evidence, pair);
    const bool is_small_network = worse == TRAIT_CATEGORY && pair_sharing(evidence, pair) >= 0.25 &&
                                  !loops_by_chance(both) && pair_is_balanced(evidence, pair);
    const bool are_decimal_names =
        holds_decimals(u) && holds_decimals(v) && both.shared[0] && !both.is_ordered;
    return is_small_network || are_decimal_names ? TRAIT_NONE : worse;
}

bool pair_is_alike(Evidence *evidence, const Columns *pair) {
    const ColumnProfile *u = evidence_column(evidence, pair->at[ROLE_U]),
                        *v = evidence_column(evidence, pair->at[ROLE_V]);
    const double first = (double)u->bytes / (double)u->filled,
                 second = (double)v->bytes / (double)v->filled;
    return holds_numbers(u) == holds_numbers(v) &&
           fabs(first - second) <= fmax(holds_numbers(u) ? 0.8 : 1, fmin(first, second) / 4);
}

double pair_merit(Evidence *evidence, const Columns *pair) {
    static const double WORTH[] = {
        [TRAIT_NONE] = 2, [TRAIT_ORDERED] = 1.5, [TRAIT_CATEGORY] = 0.25};
    const ColumnProfile *u = evidence_column(evidence, pair->at[ROLE_U]),
                        *v = evidence_column(evidence, pair->at[ROLE_V]);
    const ColumnTrait trait = pair_trait(evidence, pair);
    const PairProfile both = pair_profile(evidence, pair);
    const bool ends_in_time = v->rises && !u->rises && evidence->rows >= ROWS_TO_REFUSE;
    if (trait > TRAIT_CATEGORY || holds_numbers(u) != holds_numbers(v) ||
        holds_times(u) != holds_times(v) || ends_in_time || 2 * both.loops > evidence->rows ||
        LARGER(u->distinct, v->distinct) < 2)
        return 0;
    if (pair_sharing(evidence, pair) < 0.5 && !u->rises && !pair_is_alike(evidence, pair)) return 0;
    const bool is_adjacent = pair->at[ROLE_V] == pair->at[ROLE_U] + 1;
    return (WORTH[trait] + pair_sharing(evidence, pair) + (is_adjacent ? 0.75 : 0)) /
           (1 + (u->rises && v->rises) + loops_by_chance(both));
}
