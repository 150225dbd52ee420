/* Networks large enough for bit rows, chunked candidates and kept degree sums. */
#include "base/binomial.h"
#include "support/scratch.h"
#include "support/snapshots.h"
#include "support/testing.h"
#include "tracker/history.h"

SUITE(hubs);

/* By the textbook formulas over all nodes and edges, not edge by edge. */
static void recount(const Matrix *matrix, uint64_t counts[4]) {
    uint64_t degree[MATRIX_MAX_NODES] = {0}, corners = 0, middles = 0, four_walks = 0, claws = 0;
    static uint32_t walks[MATRIX_MAX_NODES][MATRIX_MAX_NODES];
    memset(walks, 0, sizeof walks);
    for (node_id w = 0; w < matrix->node_count; w++) {
        node_id around[MATRIX_MAX_NODES];
        for (node_id u = 0; u < matrix->node_count; u++)
            if (matrix->arc[w][u]) around[degree[w]++] = u;
        for (size_t i = 0; i < degree[w]; i++)
            for (size_t j = 0; j < i; j++) walks[around[i]][around[j]]++;
        claws += (uint64_t)binomial(degree[w], 3);
    }
    for (node_id u = 0; u < matrix->node_count; u++) {
        for (node_id v = 0; v < u; v++) {
            four_walks += walks[u][v] * (walks[u][v] - (uint64_t)1) / 2;
            if (!matrix->arc[u][v]) continue;
            corners += walks[u][v];
            middles += (degree[u] - 1) * (degree[v] - 1);
        }
    }
    memcpy(counts, (uint64_t[]){corners / 3, claws, middles - corners, four_walks / 2},
           4 * sizeof *counts);
}

static void check_against_recount(const History *history) {
    uint64_t counts[4];
    recount(&history->matrix, counts);
    for (size_t i = 0; i < 4; i++)
        cr_assert_eq(tracker_values(history->tracker)[3 * i], counts[i], "pattern %zu", i);
}

Test(hubs, counts_stay_exact_while_hubs_rise_and_fall) {
    const PatternList patterns = patterns_of("triangle claw path4 cycle4", false);
    for (CpuLevel cpu = CPU_PORTABLE; cpu <= cpu_detect(); cpu++) {
        TrackerOptions options = all_measures(false);
        options.cpu = cpu;
        options.bitmap = BITMAP_OFF;
        History *history = history_start(&options, &patterns, cpu, MATRIX_MAX_NODES, 0.004);
        for (unsigned step = 0; step < 7500; step++) {
            const bool rising = step / 2500 != 1;
            const node_id u =
                (node_id)random_below(&history->random, step % 8 ? 3 : MATRIX_MAX_NODES);
            const node_id v = (node_id)random_below(&history->random, MATRIX_MAX_NODES);
            const bool insert =
                step % 8 ? (random_below(&history->random, 20) > 0) == rising : step % 16;
            history_edit(history, insert ? MS_INSERT : MS_DELETE, u, v);
            if (step % 500 == 0) check_against_recount(history);
        }
        history_edit(history, MS_DELETE, 1, NO_NODE);
        check_against_recount(history);
        tracker_free(history->tracker);
    }
}

Test(hubs, dense_networks_are_exact_and_maximal) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        const bool directed = seed % 2;
        const PatternList patterns =
            patterns_of(directed ? "ffl loop3 111D" : "wedge triangle clique4", directed);
        TrackerOptions options = all_measures(directed);
        options.bitmap = seed < 2 ? BITMAP_OFF : BITMAP_AUTO;
        History *history = history_start(&options, &patterns, seed, 46, 0.75);
        for (unsigned step = 0; step < 600; step++) history_step(history, 0.85);
        history_check(history);
        tracker_free(history->tracker);
    }
}

Test(hubs, bit_rows_survive_growth_in_the_number_of_nodes) {
    const PatternList patterns = patterns_of("triangle cycle4", false);
    const TrackerOptions options = all_measures(false);
    ms_error error;
    Tracker *tracker = tracker_new(&options, &patterns, NULL, &error);
    EditOutcome outcome;
    const uint64_t leaves = 3000;
    bool done =
        tracker_apply(tracker, &(Edit){MS_INSERT, text_of("a"), text_of("b")}, &outcome, &error);
    for (unsigned i = 0; done && i < 2 * leaves; i++) {
        const Edit edit = {MS_INSERT, text_of(i % 2 ? "a" : "b"), text_of(formatted("%u", i / 2))};
        done = tracker_apply(tracker, &edit, &outcome, &error);
    }
    assert_ok(done);
    const uint64_t wanted[] = {leaves, 1, 1, leaves * (leaves - 1) / 2, leaves / 2, 1};
    cr_assert_arr_eq(tracker_values(tracker), wanted, sizeof wanted);
    tracker_free(tracker);
}

Test(hubs, a_hub_that_is_in_no_copy_at_the_start_can_join_one_later) {
    const PatternList patterns = patterns_of("path4", false);
    const TrackerOptions options = all_measures(false);
    Network star = {0};
    ms_error error;
    bool done = true;
    for (unsigned leaf = 0; done && leaf < 300; leaf++)
        done =
            network_add_named_edge(&star, text_of("hub"), text_of(formatted("%u", leaf)), &error);
    Tracker *tracker = tracker_new(&options, &patterns, &star, &error);
    EditOutcome outcome;
    assert_ok(
        done && tracker &&
        tracker_apply(tracker, &(Edit){MS_INSERT, text_of("0"), text_of("x")}, &outcome, &error));
    const uint64_t wanted[] = {299, 1, 1};
    cr_assert_arr_eq(tracker_values(tracker), wanted, sizeof wanted);
    tracker_free(tracker);
}
