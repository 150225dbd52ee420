/* What `count`, `mine`, `census` and `temporal` hand to the library: a network, options and tables.
 */
#pragma once

#include "base/cluster.h"
#include "cli/commands/command.h"

/* The files besides standard output; each may be NULL. */
typedef struct {
    const char *packings, *per_node, *random_counts, *orbits;
} ResultPaths;

typedef struct {
    ms_network *network;
    ms_options options;
    ms_tables tables;
} LibraryCall;

/* Refuses a path that would overwrite the network or another result. */
MUST_USE bool check_result_paths(ResultPaths paths, const Invocation *invocation, ms_error *error);

/* With its options, and no network or tables yet. */
LibraryCall library_call_for(const Invocation *invocation, uint64_t memory);
MUST_USE bool library_call_open_tables(LibraryCall *call, const Invocation *invocation,
                                       ResultPaths paths, Cluster *cluster, ms_error *error);

/* Reads the first operand and opens the tables, before the work, so that a wrong path costs no
 * time. The cluster may be NULL. Fills a zeroed call, which must be freed even on failure. */
MUST_USE bool library_call_open(LibraryCall *call, const Invocation *invocation,
                                ms_read_options reading, uint64_t memory, ResultPaths paths,
                                Cluster *cluster, ms_error *error);

void library_call_free(LibraryCall *call);
