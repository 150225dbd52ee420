/* Judges from a sample how an edge list is laid out: title, header, count line and columns.
 * Whatever it passes over is told in the note, and what it cannot decide is an error. */
#pragma once

#include "format/network/count_line.h"

typedef struct {
    Columns columns;
    size_t first_row; /* of the edges, in the sample */
    uint64_t first_line;
    Fields header;           /* a view; no cells if there is none */
    size_t direction_column; /* Gephi's, which says Directed or Undirected; or NO_COLUMN */
    size_t width;            /* how many cells a row usually fills */
    bool any_separator;      /* no name holds a space, so an odd row may be split another way */
    bool first_in_doubt;     /* the first row is taken as an edge, but could be a header */
    CountLine counts;
} Layout;

MUST_USE bool layout_judge(Loader *loader, Layout *layout, ms_error *error);

/* The row that holds a header of known words or of --columns' names, or the count of rows. */
size_t layout_known_header(const Loader *loader);
