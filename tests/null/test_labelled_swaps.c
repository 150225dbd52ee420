#include "null/shuffle.h"
#include "null/switching.h"
#include "support/colours.h"
#include "support/testing.h"

SUITE(labelled_swaps);

enum { NODES = 40, KINDS = 3 };

/* By tail and head: 0 for no arc, else its label and one. */
typedef struct {
    uint8_t of[NODES][NODES];
} Arcs;

static Arcs arcs_of(const Snapshot *network) {
    Arcs arcs = {0};
    for (edge_id id = 0; id < network->edge_count; id++) {
        const Edge edge = network->edges[id];
        arcs.of[edge.u][edge.v] = label_at(&network->edge_labels, id) + 1;
        if (!network->directed) arcs.of[edge.v][edge.u] = arcs.of[edge.u][edge.v];
    }
    return arcs;
}

/* With `in_pairs`, a neighbour's kind is the labels both ways; otherwise each arc counts alone. */
static bool same_degrees(const Arcs *a, const Arcs *b, bool in_pairs) {
    for (node_id u = 0; u < NODES; u++) {
        int excess[KINDS + 1][KINDS + 1] = {0};
        for (node_id v = 0; v < NODES; v++) {
            excess[a->of[u][v]][in_pairs * a->of[v][u]]++;
            excess[b->of[u][v]][in_pairs * b->of[v][u]]--;
            excess[in_pairs * a->of[u][v]][a->of[v][u]]++;
            excess[in_pairs * b->of[u][v]][b->of[v][u]]--;
        }
        if (memcmp(excess, (int[KINDS + 1][KINDS + 1]){0}, sizeof excess) != 0) return false;
    }
    return true;
}

Test(labelled_swaps, switching_keeps_each_degree_in_each_label_and_moves_most_edges) {
    for (unsigned seed = 0; seed < 10; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = matrix_random(&random, NODES, 0.2, seed % 2);
        ColouredNetwork *coloured = coloured_network(&random, &matrix, 2, KINDS);
        Snapshot real = coloured_snapshot(coloured), switched;
        ms_error error;
        assert_ok(switch_edges(&real, 3, &random, NULL, &switched, &(SwapTally){0}, &error));
        const Arcs before = arcs_of(&real), after = arcs_of(&switched);
        cr_assert(same_degrees(&before, &after, true) && switched.labels == real.labels);
        size_t kept = 0;
        for (edge_id id = 0; id < switched.edge_count; id++)
            kept += matrix.arc[switched.edges[id].u][switched.edges[id].v];
        cr_assert(switched.edge_count == real.edge_count && kept < real.edge_count / 2);
        snapshot_free(&switched);
        snapshot_free(&real);
        coloured_network_free(coloured);
    }
}

Test(labelled_swaps, every_fourth_edit_of_a_shuffle_restores_the_degrees_in_each_label) {
    for (unsigned seed = 0; seed < 6; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = matrix_random(&random, NODES, 0.25, seed % 2);
        ColouredNetwork *coloured = coloured_network(&random, &matrix, 1, KINDS);
        Snapshot real = coloured_snapshot(coloured);
        const Arcs start = arcs_of(&real);
        Arcs now = start;
        Shuffler shuffler;
        ms_error error;
        assert_ok(shuffler_start(&shuffler, &coloured->network, random, &error));
        for (int edit = 1; edit <= 400; edit++) {
            EdgeChange change;
            assert_ok(shuffler_next(&shuffler, &change, &error));
            const Edge edge = change.edge;
            const uint8_t arc = shuffler_label(&shuffler) + 1;
            cr_assert_eq(now.of[edge.u][edge.v], change.op == MS_DELETE ? arc : 0);
            now.of[edge.u][edge.v] ^= arc;
            if (!matrix.directed) now.of[edge.v][edge.u] ^= arc;
            if (edit % EDITS_PER_SWAP == 0) cr_assert(same_degrees(&start, &now, false));
        }
        shuffler_free(&shuffler);
        snapshot_free(&real);
        coloured_network_free(coloured);
    }
}
