/* Chooses the rows that become nodes. The chosen rows have distinct names, and a value in every
 * sample that a stage uses: a gene that came and went with its gaps would look like biology. */
#pragma once

#include "base/observer.h"
#include "coexpr/stage.h"

/* Fills an empty list. Of rows with one name, that of the highest mean is kept. `top`, unless 0,
 * then keeps so many of the highest variance. Ties go to the earlier row. Losses are noted. */
MUST_USE bool choose_genes(const ExpressionMatrix *matrix, const StageList *stages, uint64_t top,
                           const ms_observer *observer, IndexList *rows, ms_error *error);
