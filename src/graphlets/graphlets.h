/* Counts the copies of graphlets in an undirected host, without listing them. Counts are exact, and
 * depend on neither threads nor ranks. Nothing here is shared with the tracker, which it checks. */
#pragma once

#include "graphlets/options.h"
#include "host/host.h"

/* Only the wanted counts have a meaning. */
MUST_USE bool count_graphlets(const Host *host, const GraphletOptions *options,
                              GraphletCounts *counts, ms_error *error);
