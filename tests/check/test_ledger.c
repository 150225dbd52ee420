#include "check/ledger.h"
#include "support/oracle.h"
#include "support/testing.h"

SUITE(ledger);

static name_hash hash_of_node(node_id node) {
    return hash_of_name((Text){(const char *)&node, sizeof node});
}

static EdgeChecksum checksum_of_matrix(const Matrix *matrix) {
    EdgeChecksum checksum = {0};
    for (node_id u = 0; u < matrix->node_count; u++)
        for (node_id v = matrix->directed ? 0 : u; v < matrix->node_count; v++)
            if (matrix->arc[u][v])
                edge_checksum_add(&checksum, hash_of_node(u), hash_of_node(v), 0, matrix->directed);
    return checksum;
}

static LedgerEntry edit_at_random(Random *random, Matrix *matrix) {
    const node_id u = random_below(random, matrix->node_count);
    const LedgerOp op = random_below(random, 10) ? random_below(random, 3) : LEDGER_DELETE_NODE;
    const node_id v = op == LEDGER_DELETE_NODE ? u : random_below(random, matrix->node_count);
    const LedgerEntry entry = {hash_of_node(u), hash_of_node(v),  0, 0,
                               (uint8_t)op,     matrix->arc[u][v]};
    for (node_id other = 0; op == LEDGER_DELETE_NODE && other < matrix->node_count; other++)
        matrix->arc[u][other] = matrix->arc[other][u] = false;
    if (u != v)
        matrix_set(matrix, u, v, op == LEDGER_TOGGLE ? !entry.was_there : op == LEDGER_INSERT);
    return entry;
}

Test(ledger, follows_a_matrix_through_every_kind_of_edit_in_bounded_memory) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        Random random = random_seeded(seed, 0);
        Matrix matrix = {.node_count = 20, .directed = seed % 2};
        Ledger ledger = {matrix.directed};
        for (unsigned round = 0; round < 400; round++) {
            LedgerEntry entries[200];
            const size_t count = random_below(&random, COUNT_OF(entries));
            for (size_t i = 0; i < count; i++) entries[i] = edit_at_random(&random, &matrix);
            cr_assert(ledger_apply(&ledger, entries, count) && !ledger.disagrees);
            const EdgeChecksum ours = ledger_checksum(&ledger),
                               wanted = checksum_of_matrix(&matrix);
            cr_assert(ours.count == wanted.count && ours.sum == wanted.sum);
            cr_assert_lt(ledger.nodes.count + ledger.edges.count, 2000);
        }
        ledger_free(&ledger);
    }
}

Test(ledger, keeps_the_first_edit_at_which_the_tracker_answered_wrongly) {
    const LedgerEntry entries[] = {{1, 2, 1, 0, LEDGER_INSERT, false},
                                   {2, 1, 2, 0, LEDGER_DELETE, false},
                                   {1, 3, 3, 0, LEDGER_INSERT, true}};
    for (unsigned directed = 0; directed < 2; directed++) {
        Ledger ledger = {directed};
        cr_assert(ledger_apply(&ledger, entries, COUNT_OF(entries)) && ledger.disagrees);
        cr_assert_eq(ledger.disagreement.seq, 2 + directed);
        ledger_free(&ledger);
    }
}

Test(ledger, the_checksum_sees_a_reversed_arc_and_two_edges_that_swap_ends) {
    EdgeChecksum sums[4] = {0};
    edge_checksum_add(&sums[0], 1, 2, 0, true), edge_checksum_add(&sums[1], 2, 1, 0, true);
    edge_checksum_add(&sums[2], 1, 2, 0, false), edge_checksum_add(&sums[2], 3, 4, 0, false);
    edge_checksum_add(&sums[3], 1, 4, 0, false), edge_checksum_add(&sums[3], 3, 2, 0, false);
    cr_assert(sums[0].sum != sums[1].sum && sums[2].sum != sums[3].sum);
}
