/* The questions that need each subgraph's own nodes, and so visit the subgraphs one by one.
 * The exception is the counts by node of a decomposed census. */
#pragma once

#include "census/census.h"

/* How many subgraphs of each of the census's classes hold each node: `*counts`, to be freed, is
 * indexed by [node * classes + row]. In a cluster only the leader's is complete. */
MUST_USE bool census_per_node(const Snapshot *network, const CensusOptions *options,
                              const Census *census, uint64_t **counts, ms_error *error);

/* Adds another thread's or rank's counts by node to `sums`. It is a PartTaker, and cannot fail. */
bool add_node_counts(void *sums, Text part, ms_error *error);

/* `nodes` holds the image of each node of the pattern. */
typedef bool (*InstanceTaker)(void *context, const node_id *nodes, ms_error *error);

/* Gives each induced instance of the pattern once, in a fixed order, on the calling thread. */
MUST_USE bool census_list(const Snapshot *network, const CensusOptions *options,
                          const Pattern *pattern, InstanceTaker take, void *context,
                          ms_error *error);
