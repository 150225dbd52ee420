/* A first row of whole numbers that may be sizes: Kavosh's `n`, ORCA's `n m`, or the `n n m` of a
 * Matrix Market file without its banner. It is a count only if the rest agrees with it. */
#pragma once

#include "format/network/loader.h"

typedef struct {
    size_t numbers; /* 0 if there is no such row */
    size_t row;     /* in the sample */
    uint64_t nodes, edges;
} CountLine;

/* Holds the row back unless the sample already shows it to be an edge. */
CountLine count_line_suspect(const Sample *sample, size_t row);

/* After the other rows: declares the nodes that it counts, or adds it as the edge that it is. */
MUST_USE bool count_line_settle(const CountLine *line, Loader *loader, uint64_t rows,
                                StatedDirection stated, ms_error *error);
