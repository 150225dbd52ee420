/* The census of four or five nodes in an undirected network, from the counts of graphlets. */
#pragma once

#include "census/classes.h"
#include "census/options.h"
#include "graphlets/graphlets.h"
#include "graphlets/per_node.h"

/* What one census and all its random networks have in common. */
typedef struct {
    GraphletFamily family;
    Pattern forms[GRAPHLET_LIMIT]; /* of census/labelling.h */
} GraphletClasses;

/* Whether this census is taken so, and not by an enumerator. */
static inline bool census_decomposes(const Snapshot *network, const CensusOptions *options) {
    return options->method == CENSUS_AUTO && !network->directed && options->size >= 4 &&
           options->size <= GRAPHLET_MAX_NODES;
}

GraphletClasses graphlet_classes(unsigned size);

/* Hands the tally the classes that occur, and flushes it; in a cluster, only the leader's. The
 * options' `wanted` is ignored. */
MUST_USE bool tally_graphlets(const GraphletClasses *classes, const Snapshot *network,
                              GraphletOptions options, Tally *tally, ms_error *error);

/* Fills the zeroed counts of census_per_node. */
MUST_USE bool count_graphlets_per_node(const Snapshot *network, const CensusOptions *options,
                                       const Census *census, uint64_t *counts, ms_error *error);

/* How often each node is in each orbit of up to the options' size: `*counts`, to be freed in any
 * case, is indexed by [node * orbit_limit(size) + orbit]. It uses no other rank. */
MUST_USE bool census_orbits(const Snapshot *network, const CensusOptions *options,
                            uint64_t **counts, ms_error *error);
