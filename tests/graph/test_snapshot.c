#include "graph/snapshot.h"
#include "support/oracle.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(snapshot);

static bool agrees(const Snapshot *snapshot, const Matrix *matrix, node_id u) {
    uint32_t place = snapshot->first[u];
    for (node_id v = 0; v < matrix->node_count; v++) {
        const edge_id id = snapshot_find_edge(snapshot, u, v);
        if ((id != NO_EDGE) != matrix->arc[u][v]) return false;
        if (id != NO_EDGE && edge_key(snapshot->edges[id], matrix->directed) !=
                                 edge_key((Edge){u, v}, matrix->directed))
            return false;
        if (!matrix->arc[u][v] && !matrix->arc[v][u]) continue;
        if (snapshot->neighbours[place] != v || snapshot->edge_out[place] != id ||
            snapshot->edge_in[place] != snapshot_find_edge(snapshot, v, u))
            return false;
        place++;
    }
    return place == snapshot->first[u + 1];
}

Test(snapshot, rows_match_the_matrix_after_repeats_and_loops_are_dropped) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = matrix_random(&random, (unsigned)seed, 0.3, seed % 2);
        Network network = matrix_network(&matrix);
        const size_t edge_count = network.edges.count;
        ms_error error;
        for (size_t i = 0; i < edge_count; i++) {
            const Edge edge = network.edges.items[i], reversed = {edge.v, edge.u};
            assert_ok(network_add_edge(&network, matrix.directed ? edge : reversed, &error) &&
                      network_add_edge(&network, (Edge){edge.u, edge.u}, &error));
        }
        random_shuffle(&random, network.edges.items, network.edges.count, sizeof(Edge));
        Snapshot snapshot;
        assert_ok(network_finish(&network, &error) &&
                  snapshot_of_network(&snapshot, &network, &error));
        cr_assert(network.duplicates == edge_count && network.self_loops == edge_count);
        for (node_id u = 0; u < matrix.node_count; u++) cr_assert(agrees(&snapshot, &matrix, u));
        snapshot_free(&snapshot);
        network_free(&network);
    }
}
