/* Whole edge lists and runs of edits, from node ids to an open output. */
#pragma once

#include "format/tables/output.h"
#include "graph/change.h"
#include "graph/network.h"

MUST_USE bool output_edges(Output *output, const Network *network, ms_error *error);

/* Each line ends with the number `stage`, unless that is 0. */
MUST_USE bool output_changes(Output *output, const Names *names, const EdgeChange *changes,
                             size_t count, uint64_t stage, ms_error *error);
