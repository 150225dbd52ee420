/* Reads a pattern from one of its written forms. Failures are MS_ERROR_USAGE. */
#pragma once

#include "pattern/pattern_labels.h"

typedef enum { NOTATION_NAME, NOTATION_PUBLISHED_ID, NOTATION_EDGES, NOTATION_CYPHER } Notation;

/* Whether it holds the sign of an edge, and so is no name. */
bool notation_has_edge(Text text);

/* The shape may be too small, disconnected or of the other direction. `directed` only settles ids,
 * which do not say. */
MUST_USE bool notation_parse(Text written, bool directed, Pattern *shape, PatternLabels *labels,
                             Notation *notation, ms_error *error);

/* As notation_parse for a list of edges or for Cypher, where their order matters. */
MUST_USE bool notation_parse_in_order(Text written, Pattern *shape, PatternLabels *labels,
                                      EdgeOrder *order, ms_error *error);
