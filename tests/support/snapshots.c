#include "support/snapshots.h"

#include "support/testing.h"

Snapshot snapshot_of_matrix(const Matrix *matrix) {
    Network network = matrix_network(matrix);
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_of_network(&snapshot, &network, &error));
    network_free(&network);
    return snapshot;
}

Snapshot snapshot_of_edges(uint32_t node_count, EdgeList *edges, bool directed) {
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_build(&snapshot, node_count, edges, directed, &error));
    array_free(edges);
    return snapshot;
}

void add_edge(EdgeList *edges, node_id u, node_id v) {
    if (!array_push(edges, (Edge){u, v})) cr_assert_fail("out of memory");
}

bool network_add_named_edge(Network *network, Text u, Text v, ms_error *error) {
    Edge edge;
    return intern_node(&network->names, u, &edge.u, error) &&
           intern_node(&network->names, v, &edge.v, error) &&
           network_add_edge(network, edge, error);
}

edge_id snapshot_find_edge(const Snapshot *snapshot, node_id u, node_id v) {
    const uint64_t wanted = edge_key((Edge){u, v}, snapshot->directed);
    for (edge_id id = 0; id < snapshot->edge_count; id++)
        if (edge_key(snapshot->edges[id], snapshot->directed) == wanted) return id;
    return NO_EDGE;
}

bool count_pattern(const Snapshot *snapshot, const Pattern *pattern, const CountOptions *options,
                   CountResult *result, ms_error *error) {
    *result = (CountResult){0};
    Host host;
    const bool done =
        host_build(&host, snapshot, error) && count_on_host(&host, pattern, options, result, error);
    host_free(&host);
    return done;
}

Host host_of_matrix(const Matrix *matrix) {
    Snapshot snapshot = snapshot_of_matrix(matrix);
    Host host;
    ms_error error;
    assert_ok(host_build(&host, &snapshot, &error));
    snapshot_free(&snapshot);
    return host;
}
