/* Refuses tables that would read as an edge list without an error, but as the wrong network. */
#pragma once

#include "format/network/layout.h"

/* Fails, naming the flag that settles it, if the sample looks like an edit log, an adjacency list,
 * a damaged matrix or a table whose nodes are in other columns. --columns overrules it. */
MUST_USE bool refuse_other_tables(Loader *loader, const Layout *layout, ms_error *error);
