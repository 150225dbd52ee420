/* Whole edge lists and runs of edits, from node ids to an open output. */
#pragma once

#include "coexpr/transition.h"
#include "format/tables/output.h"

MUST_USE bool output_edges(Output *output, const Network *network, ms_error *error);

/* The ids are those of the network's names and labels. Each line has the number `stage` for its
 * time, unless that is 0. */
MUST_USE bool output_edits(Output *output, const Network *network, const NumberedEdit *edits,
                           size_t count, uint64_t stage, ms_error *error);
