/* The classes of a census by label as they are published. A class's shape is numbered as in the
 * census without labels, and its labels by coloured_least_numbering. The rows fall by count, and
 * then follow their shapes and their labels' texts, so nothing rests on the order of the input. */
#pragma once

#include "by_label/class_counts.h"
#include "pattern/coloured.h"

typedef struct {
    uint64_t count;
    Text form; /* packed */
} ColouredClass;

typedef struct {
    ARRAY(ColouredClass) rows;
    char *bytes; /* of the forms */
} ColouredCensus;

/* Fills a zeroed census, which must be freed in any case. */
MUST_USE bool coloured_census_fill(ColouredCensus *census, const ClassCounts *table,
                                   const Labels *labels, ms_error *error);
void coloured_census_free(ColouredCensus *census);
