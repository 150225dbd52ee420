#include "graphlets/graphlets.h"
#include "graphlets/per_node.h"
#include "support/allocation.h"
#include "support/colours.h"
#include "support/testing.h"

SUITE(orbits);

typedef struct {
    const Host *host;
    NodeCounts *by_node;
} Kept;

static void keep(void *context, node_id node, const NodeCounts *counts) {
    const Kept *kept = context;
    kept->by_node[kept->host->original[node]] = *counts;
}

/* By the matrix's node. Free it. */
static NodeCounts *orbits_of(const Matrix *matrix, unsigned size, unsigned threads, CpuLevel cpu) {
    Host host = host_of_matrix(matrix);
    host.cpu = SMALLER(cpu, host.cpu);
    Kept kept = {&host, allocate(matrix->node_count, sizeof(NodeCounts))};
    ms_error error;
    assert_ok(
        count_orbits(&host, size, &(GraphletOptions){.threads = threads}, keep, &kept, &error));
    host_free(&host);
    return kept.by_node;
}

/* By size, the bits of the pairs that are joined, and node: its orbit and one, or 0. */
static uint8_t orbit_of[GRAPHLET_MAX_NODES + 1][1 << 10][GRAPHLET_MAX_NODES];

static unsigned pair_bit(unsigned u, unsigned v) {
    return 1U << (LARGER(u, v) * (LARGER(u, v) - 1) / 2 + SMALLER(u, v));
}

/* Learns the numbering from each graphlet alone. The degrees keep it from changing. */
static void number_orbits(void) {
    static const char DEGREES[] =
        "1122121321232331221123141231223124212231234241233232232413423423323434344";
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
        const Pattern shape = graphlet_shape(graphlet);
        const unsigned size = shape.node_count;
        Matrix matrix = {size};
        FOR_ARCS(u, v, &shape) matrix_set(&matrix, u, v, true);
        NodeCounts *counts = orbits_of(&matrix, size, 1, CPU_PORTABLE);
        for (unsigned node = 0; node < size; node++) {
            unsigned orbit = orbit_limit(size - 1);
            while (!counts[node].in_orbit[orbit]) orbit++;
            cr_assert_eq(DEGREES[orbit] - '0', (int)count_bits(shape.out[node]), "orbit %u", orbit);
            NodeMap place = {{0, 1, 2, 3, 4}};
            do {
                unsigned code = 0;
                FOR_ARCS(u, v, &shape) code |= pair_bit(place.of[u], place.of[v]);
                orbit_of[size][code][place.of[node]] = orbit + 1;
            } while (next_numbering(&place, size));
        }
        free(counts);
    }
    orbit_of[2][1][0] = orbit_of[2][1][1] = 1;
}

static void try_every_set(const Matrix *matrix, node_id *nodes, unsigned size, unsigned code,
                          uint64_t (*counts)[ORBITS_MAX]) {
    for (unsigned i = 0; i < size && orbit_of[size][code][i]; i++)
        counts[nodes[i]][orbit_of[size][code][i] - 1]++;
    for (node_id next = size ? nodes[size - 1] + 1 : 0; size < 5 && next < matrix->node_count;
         next++) {
        unsigned grown = code;
        for (unsigned i = 0; i < size; i++)
            grown |= matrix->arc[nodes[i]][next] * pair_bit(i, size);
        nodes[size] = next;
        try_every_set(matrix, nodes, size + 1, grown, counts);
    }
}

static Matrix matrix_with_hubs(Random *random, unsigned nodes, double density, unsigned hubs) {
    Matrix matrix = matrix_random(random, nodes, density, false);
    for (node_id hub = 0; hub < hubs; hub++)
        for (node_id other = hub + 1; other < nodes; other++)
            matrix_set(&matrix, hub, other, random_fraction(random) < 0.9);
    return matrix;
}

Test(orbits, match_brute_force_from_empty_to_complete_networks_and_at_hubs) {
    number_orbits();
    for (unsigned seed = 0; seed < 66; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = seed < 60
                                  ? matrix_random(&random, 2 * (seed / 6), seed % 6 / 5.0, false)
                                  : matrix_with_hubs(&random, 36, 0.06, seed - 59);
        uint64_t expected[36][ORBITS_MAX] = {0};
        try_every_set(&matrix, (node_id[5]){0}, 0, 0, expected);
        for (unsigned size = 3; size <= 5; size++) {
            NodeCounts *counts = orbits_of(&matrix, size, 1 + seed % 3, (CpuLevel)(seed % 2));
            for (node_id node = 0; node < matrix.node_count; node++)
                for (unsigned orbit = 0; orbit < orbit_limit(size); orbit++)
                    cr_assert(counts[node].in_orbit[orbit] == expected[node][orbit],
                              "orbit %u, seed %u", orbit, seed);
            free(counts);
        }
    }
}

static GraphletCounts totals_of(const Matrix *matrix) {
    Host host = host_of_matrix(matrix);
    GraphletCounts totals;
    ms_error error;
    assert_ok(count_graphlets(&host, &(GraphletOptions){GRAPHLET_BIT(GRAPHLET_LIMIT) - 2}, &totals,
                              &error));
    host_free(&host);
    return totals;
}

/* These have rows of several words, and enough edges for several threads. */
Test(orbits, a_node_holds_the_copies_that_go_with_it) {
    for (unsigned seed = 0; seed < 2; seed++) {
        Random random = random_seeded(seed, 1);
        const Matrix matrix = seed ? matrix_with_hubs(&random, 150, 0.04, 5)
                                   : matrix_random(&random, 100, 0.68, false);
        const GraphletCounts all = totals_of(&matrix);
        NodeCounts *counts = orbits_of(&matrix, 5, 3, CPU_AVX2);
        for (node_id node = 0; node < matrix.node_count; node += 1 + 3 * node) {
            Matrix without = matrix;
            for (node_id other = 0; other < matrix.node_count; other++)
                matrix_set(&without, node, other, false);
            GraphletCounts lost = totals_of(&without);
            for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++)
                lost.of[graphlet] = all.of[graphlet] - lost.of[graphlet];
            const GraphletFamily family = graphlet_family(5);
            graphlets_make_induced(&family, &lost);
            for (Graphlet graphlet = G_PATH5; graphlet < GRAPHLET_LIMIT; graphlet++)
                cr_assert(lost.of[graphlet] == counts[node].in_graphlet.of[graphlet], "G%u",
                          graphlet);
        }
        free(counts);
    }
}

Test(orbits, copies_at_nodes_match_brute_force) {
    Random random = random_seeded(0, 2);
    const Matrix matrix = matrix_random(&random, 10, 0.7, false);
    Host host = host_of_matrix(&matrix);
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
        const Pattern shape = graphlet_shape(graphlet);
        const node_id node = graphlet % host.node_count;
        Matrix without = matrix;
        for (node_id other = 0; other < 10; other++)
            matrix_set(&without, host.original[node], other, false);
        uint64_t copies[10];
        ms_error error;
        assert_ok(count_copies_at_nodes(&host, graphlet, &(GraphletOptions){0}, copies, &error));
        cr_assert_eq(copies[node], oracle_count(&matrix, &shape) - oracle_count(&without, &shape));
    }
    host_free(&host);
}

static void keep_highest(void *context, node_id node, const NodeCounts *counts) {
    NodeCounts *highest = context;
    (void)node;
    if (counts->in_orbit[0] > 2) *highest = *counts;
}

/* A visit to every wedge would outlast the suite's timeout. */
Test(orbits, pass_64_bits_at_two_hubs) {
    const wide_count leaves = 150000, triples = leaves * (leaves - 1) * (leaves - 2) / 6;
    EdgeList edges = {0};
    for (node_id leaf = 0; leaf < 2 * leaves; leaf++) add_edge(&edges, leaf % 2, 2 + leaf / 2);
    Host host;
    NodeCounts hub;
    ms_error error;
    assert_ok(host_of_edges(&host, (uint32_t)leaves + 2, &edges, false, &error) &&
              count_orbits(&host, 5, &(GraphletOptions){0}, keep_highest, &hub, &error));
    cr_assert(hub.in_orbit[23] == triples * (leaves - 3) / 4 && hub.in_orbit[23] > UINT64_MAX);
    cr_assert(hub.in_orbit[50] == triples && !hub.in_orbit[38]);
    host_free(&host);
    array_free(&edges);
}

Test(orbits, any_failed_allocation_is_an_error) {
    Random random = random_seeded(0, 3);
    const Matrix matrix = matrix_random(&random, 8, 0.7, false);
    Host host = host_of_matrix(&matrix);
    for (long allowed = 0, failed = true; failed; allowed++) {
        ms_error error;
        fail_allocation_after(allowed);
        const bool done =
            count_copies_at_nodes(&host, G_HOUSE, &(GraphletOptions){0}, (uint64_t[8]){0}, &error);
        failed = allocation_failed();
        cr_assert(done ? !failed && allowed > 10 : failed && error.status == MS_ERROR_MEMORY);
    }
    host_free(&host);
}
