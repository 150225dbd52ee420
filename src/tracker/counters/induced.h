/* The live census: exact counts of every connected class of induced subgraphs of one size, kept
 * current edge by edge. It shares no code with the static census, which checks it. */
#pragma once

#include "graph/graph.h"
#include "pattern/parse.h"

enum { INDUCED_MAX_UNDIRECTED = 5, INDUCED_MAX_DIRECTED = 4 };

typedef struct InducedCensus InducedCensus;

/* Counts what the graph already holds. The graph is borrowed, and must stay at its address.
 * NULL on failure; a size out of range is MS_ERROR_USAGE. */
MUST_USE InducedCensus *induced_create(const Graph *graph, unsigned size, ms_error *error);
void induced_free(InducedCensus *census);

/* Every connected class, by rising mfinder id, under its known name or else idN. */
const PatternList *induced_classes(const InducedCensus *census);

/* By class. The address never changes. */
const uint64_t *induced_counts(const InducedCensus *census);

/* Call it while the edge is in the graph: just after its insertion, or just before its deletion.
 * On failure (memory, or a count past 64 bits) the counts stay as they were. */
MUST_USE bool induced_update(InducedCensus *census, Edge edge, bool inserted, ms_error *error);
