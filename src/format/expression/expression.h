/* Reads an expression matrix: a delimited table with a header and a name before each row, or the
 * table within a GEO series matrix. */
#pragma once

#include "base/observer.h"
#include "coexpr/matrix.h"

typedef struct {
    bool transposed;      /* the file has a row for each sample */
    bool log2;            /* x becomes log2(x + 1), and one below zero is refused */
    const char *encoding; /* NULL to detect it */
} ExpressionOptions;

/* "-" is standard input. Notes in one line how it was read. On failure there is nothing to free. */
MUST_USE bool expression_read(const char *path, const ExpressionOptions *options,
                              const ms_observer *observer, ExpressionMatrix *matrix,
                              ms_error *error);
