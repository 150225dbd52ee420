/* The lines of the subgraph matchers: `t ...` opens a graph, `v ID LABEL` is a node and
 * `e U V [LABEL]` an edge. In a stream, `-v` and `-e` delete. */
#pragma once

#include "graph/edit.h"

/* `edit->u` is absent for a `t` line. Ids may be any words. */
MUST_USE bool tve_line_parse(Text line, Edit *edit, ms_error *error);

/* Whether it is such a line, with numbers for its ids, as the matchers write them. */
bool tve_line_detect(Text line);
