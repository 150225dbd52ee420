#include <math.h>

#include "census/brute.h"
#include "null/switching.h"
#include "support/testing.h"

SUITE(significance);

static Snapshot snapshot_of(Edge *edges, size_t count, uint32_t node_count, bool directed) {
    Snapshot snapshot;
    ms_error error;
    assert_ok(snapshot_build(&snapshot, node_count, &(EdgeList){edges, count}, directed, &error));
    return snapshot;
}

/* Single arcs out, single arcs in and mutual pairs, packed into one number. */
static uint64_t degrees_of(const Snapshot *network, node_id node) {
    uint64_t degrees = 0;
    for (uint32_t place = network->first[node]; place < network->first[node + 1]; place++)
        degrees += (uint64_t)1 << 16 * ((network->edge_out[place] != NO_EDGE) +
                                        2 * (network->edge_in[place] != NO_EDGE));
    return degrees;
}

/* The two node counts take the two forms of the set of joined pairs. */
Test(significance, switching_keeps_degrees_and_mutual_pairs_and_moves_most_edges) {
    for (unsigned seed = 0; seed < 8; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = matrix_random(&random, 80, 0.15, seed % 2);
        Network network = matrix_network(&matrix);
        Snapshot real = snapshot_of(network.edges.items, network.edges.count, seed < 4 ? 80 : 5000,
                                    matrix.directed);
        Snapshot switched;
        SwapTally tally = {0};
        ms_error error;
        assert_ok(switch_edges(&real, 3, &random, NULL, &switched, &tally, &error));
        cr_assert_eq(switched.edge_count, real.edge_count);
        for (node_id node = 0; node < 80; node++)
            cr_assert(degrees_of(&switched, node) == degrees_of(&real, node) &&
                      snapshot_find_edge(&switched, node, node) == NO_EDGE);
        size_t kept = 0;
        for (edge_id id = 0; id < switched.edge_count; id++)
            kept += matrix.arc[switched.edges[id].u][switched.edges[id].v];
        cr_assert_lt(kept, real.edge_count / 4);
        cr_assert_float_eq((double)tally.made / (double)tally.wanted, 1, 0.1);
        snapshot_free(&switched);
        snapshot_free(&real);
        network_free(&network);
    }
}

/* Of the 70 networks of six nodes with degree 2, 10 are two triangles. Those are the easiest to
 * switch, so a walk that counted only its successes would end there a fifth of the time. */
Test(significance, random_networks_are_drawn_evenly) {
    Snapshot ring = snapshot_of((Edge[]){{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}}, 6, 6, 0);
    unsigned triangles = 0, draws = 7000;
    for (unsigned seed = 0; seed < draws; seed++) {
        Random random = random_seeded(seed, 0);
        Snapshot drawn;
        ms_error error;
        if (!switch_edges(&ring, 3, &random, NULL, &drawn, &(SwapTally){0}, &error)) abort();
        triangles +=
            snapshot_find_edge(&drawn, drawn.neighbours[0], drawn.neighbours[1]) != NO_EDGE;
        snapshot_free(&drawn);
    }
    cr_assert_float_eq((double)triangles / draws, 1.0 / 7, 0.015);
    snapshot_free(&ring);
}

/* A small number that varies with the network, the same far up, a constant, and a wild one. */
static bool count_made_up(void *context, const Snapshot *network, unsigned worker, uint64_t *counts,
                          ms_error *error) {
    (void)context, (void)worker, (void)error;
    counts[0] = network->neighbours[0] + network->neighbours[1];
    counts[1] = UINT64_MAX - 1000 + counts[0];
    counts[2] = 7;
    counts[3] = mix_bits(counts[0]);
    return true;
}

static const uint64_t OBSERVED[] = {12, UINT64_MAX - 1000 + 12, 9, 0};

static Significance measured(const Snapshot *network, NullOptions options) {
    Significance result;
    ms_error error;
    assert_ok(significance_measure(network, &(Frequencies){OBSERVED, 4, count_made_up}, &options,
                                   &result, &error));
    return result;
}

static void assert_score(const Significance *result, size_t pattern) {
    const double n = (double)result->networks;
    double mean = 0, squares = 0, as_frequent = 0;
    for (size_t i = 0; i < result->networks; i++) {
        mean += (double)result->counts[4 * i + pattern] / n;
        as_frequent += result->counts[4 * i + pattern] >= OBSERVED[pattern];
    }
    for (size_t i = 0; i < result->networks; i++)
        squares += pow((double)result->counts[4 * i + pattern] - mean, 2);
    const Score score = result->scores[pattern];
    const double sd = sqrt(squares / (n - 1));
    cr_assert_float_eq(score.mean / mean, 1, 1e-12);
    cr_assert_float_eq(score.sd / sd, 1, 1e-12);
    cr_assert_float_eq(score.z, ((double)OBSERVED[pattern] - mean) / sd, 1e-9);
    cr_assert_eq(score.p, (as_frequent + 1) / (n + 1));
}

Test(significance, scores_follow_their_definitions_at_any_magnitude_and_thread_count) {
    Random random = random_seeded(1, 0);
    const Matrix matrix = matrix_random(&random, 30, 0.2, false);
    Snapshot network = snapshot_of_matrix(&matrix);
    Significance one = measured(&network, (NullOptions){50, 3, 1, 1, .keep_counts = true});
    Significance many = measured(&network, (NullOptions){50, 3, 1, 4});
    Significance reseeded = measured(&network, (NullOptions){50, 3, 2, 1});
    Significance single = measured(&network, (NullOptions){1, 3, 1, 1});
    assert_score(&one, 0);
    assert_score(&one, 3);
    cr_assert(one.scores[1].sd == one.scores[0].sd && one.scores[1].z == one.scores[0].z);
    cr_assert(one.scores[2].sd == 0 && one.scores[2].z == INFINITY && one.scores[2].p == 1.0 / 51);
    for (size_t i = 0; i < 4; i++)
        cr_assert(one.scores[i].mean == many.scores[i].mean &&
                  one.scores[i].sd == many.scores[i].sd);
    cr_assert_neq(one.scores[3].mean, reseeded.scores[3].mean);
    cr_assert(isnan(single.scores[0].sd) && single.scores[0].mean == (double)one.counts[0]);
    significance_free(&one);
    significance_free(&many);
    significance_free(&reseeded);
    significance_free(&single);
    snapshot_free(&network);
}

static void keep_note(void *notes, const char *line) {
    buffer_add_string(notes, line);
}

Test(significance, a_network_that_cannot_be_switched_ends_with_a_warning) {
    const struct {
        double density;
        const char *warning;
    } cases[] = {{1, "cannot be switched"}, {0.97, "can hardly be switched"}, {0.5, NULL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Random random = random_seeded(1, 0);
        const Matrix matrix = matrix_random(&random, 40, cases[i].density, false);
        Snapshot network = snapshot_of_matrix(&matrix);
        Buffer notes = {0};
        const ms_observer observer = {.note = keep_note, .context = &notes};
        Significance result = measured(&network, (NullOptions){5, 3, 1, 1, .observer = &observer});
        if (cases[i].warning)
            assert_contains(buffer_string(&notes), cases[i].warning);
        else
            cr_assert_eq(notes.length, 0);
        buffer_free(&notes);
        significance_free(&result);
        snapshot_free(&network);
    }
}
