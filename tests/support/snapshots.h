/* What the miner's tests share. */
#pragma once

#include "graph/snapshot.h"
#include "support/oracle.h"
#include "support/testing.h"

static inline Snapshot snapshot_of_matrix(const Matrix *matrix) {
    Network network = matrix_network(matrix);
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_of_network(&snapshot, &network, &error));
    network_free(&network);
    return snapshot;
}

/* Frees the list. */
static inline Snapshot snapshot_of_edges(uint32_t node_count, EdgeList *edges, bool directed) {
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_build(&snapshot, node_count, edges, directed, &error));
    array_free(edges);
    return snapshot;
}

static inline void add_edge(EdgeList *edges, node_id u, node_id v) {
    if (!array_push(edges, (Edge){u, v})) cr_assert_fail("out of memory");
}
