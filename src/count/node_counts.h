/* The copies of a given pattern that hold each node. Nodes have the snapshot's ids, and of the
 * options only the labels, the threads and the observer are read. A count past 64 bits is
 * MS_ERROR_LIMIT. */
#pragma once

#include "count/count.h"

/* Fills `counts`, by node. */
MUST_USE bool count_per_node(const Host *host, const Pattern *pattern, const CountOptions *options,
                             uint64_t *counts, ms_error *error);
