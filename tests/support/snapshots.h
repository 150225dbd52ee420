/* Networks and snapshots made from what a test has at hand. */
#pragma once

#include "count/count.h"
#include "support/oracle.h"

Snapshot snapshot_of_matrix(const Matrix *matrix);
Host host_of_matrix(const Matrix *matrix);

/* Frees the list. */
Snapshot snapshot_of_edges(uint32_t node_count, EdgeList *edges, bool directed);

void add_edge(EdgeList *edges, node_id u, node_id v);
bool network_add_named_edge(Network *network, Text u, Text v, ms_error *error);

/* The edge from u to v, or NO_EDGE, by a look at every edge. */
edge_id snapshot_find_edge(const Snapshot *snapshot, node_id u, node_id v);

/* count_on_host, on a host of its own. */
bool count_pattern(const Snapshot *snapshot, const Pattern *pattern, const CountOptions *options,
                   CountResult *result, ms_error *error);
