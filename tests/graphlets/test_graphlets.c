#include "graphlets/graphlets.h"

#include <stdio.h>

#include "base/binomial.h"
#include "count/match/copies.h"
#include "support/allocation.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(graphlets);

#define EVERY_GRAPHLET (GRAPHLET_BIT(GRAPHLET_LIMIT) - GRAPHLET_BIT(G_WEDGE))

static GraphletCounts counts_of(const Host *host, GraphletOptions options) {
    GraphletCounts counts;
    ms_error error;
    assert_ok(count_graphlets(host, &options, &counts, &error));
    return counts;
}

/* Together and each alone, at every processor level and on several threads. */
static void check_counts(Host host, const GraphletCounts *expected, unsigned seed) {
    for (host.cpu = CPU_PORTABLE; host.cpu <= cpu_detect(); host.cpu++) {
        const GraphletCounts all =
            counts_of(&host, (GraphletOptions){EVERY_GRAPHLET, 1 + 2 * host.cpu});
        for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++)
            cr_assert(all.of[graphlet] == expected->of[graphlet], "G%d, seed %u", graphlet, seed);
    }
    host.cpu = cpu_detect();
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
        const GraphletCounts alone = counts_of(&host, (GraphletOptions){GRAPHLET_BIT(graphlet), 2});
        cr_assert(alone.of[graphlet] == expected->of[graphlet], "G%d alone, seed %u", graphlet,
                  seed);
    }
}

/* Each of the first `hubs` nodes is also joined to most others, and to about half of those hubs. */
static Matrix matrix_with_hubs(Random *random, unsigned nodes, double density, unsigned hubs) {
    Matrix matrix = matrix_random(random, nodes, density, false);
    for (node_id hub = 0; hub < hubs; hub++)
        for (node_id other = hub + 1; other < nodes; other++)
            matrix_set(&matrix, hub, other, random_fraction(random) < (other < hubs ? 0.6 : 0.85));
    return matrix;
}

/* `left` nodes that are each joined to the same `right` others. */
static Host host_of_biclique(uint32_t left, uint32_t right) {
    EdgeList edges = {0};
    for (node_id u = 0; u < left; u++)
        for (node_id v = 0; v < right; v++) add_edge(&edges, u, left + v);
    Host host;
    ms_error error;
    assert_ok(host_of_edges(&host, left + right, &edges, false, &error));
    array_free(&edges);
    return host;
}

Test(graphlets, have_their_published_numbers_and_no_other_pattern_is_one) {
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
        char name[16];
        snprintf(name, sizeof name, "G%d", graphlet);
        const Pattern published = pattern_of(name, false);
        cr_assert_eq(graphlet_of(&published), graphlet);
    }
    const Pattern larger = pattern_of("path6", false), directed = pattern_of("ffl", true);
    cr_assert(!graphlet_of(&larger) && !graphlet_of(&directed));
}

Test(graphlets, match_brute_force_from_empty_to_complete_networks) {
    for (unsigned seed = 0; seed < 66; seed++) {
        Random random = random_seeded(seed, 0);
        const Matrix matrix = matrix_random(&random, seed / 6, seed % 6 / 5.0, false);
        GraphletCounts expected = {0};
        for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
            const Pattern shape = graphlet_shape(graphlet);
            expected.of[graphlet] = oracle_count(&matrix, &shape);
        }
        Host host = host_of_matrix(&matrix);
        check_counts(host, &expected, seed);
        host_free(&host);
    }
}

Test(graphlets, match_the_search_with_hubs_and_with_rows_of_several_words) {
    static const struct {
        unsigned nodes, hubs;
        double density;
    } CASES[] = {{40, 1, 0.05}, {60, 3, 0.03}, {90, 5, 0.02}, {140, 7, 0.02},
                 {80, 6, 0},    {90, 2, 0.2},  {150, 0, 0.06}};
    for (unsigned seed = 0; seed < COUNT_OF(CASES); seed++) {
        Random random = random_seeded(seed, 1);
        const Matrix matrix =
            matrix_with_hubs(&random, CASES[seed].nodes, CASES[seed].density, CASES[seed].hubs);
        Host host = host_of_matrix(&matrix);
        GraphletCounts expected = {0};
        for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
            const Pattern shape = graphlet_shape(graphlet);
            const PatternTraits traits = traits_of(&shape);
            ms_error error;
            assert_ok(count_by_search(&host, &traits, 1, NULL, &expected.of[graphlet], &error));
        }
        check_counts(host, &expected, seed);
        host_free(&host);
    }
}

/* Every set of nodes holds as many copies as a clique of its size does. */
Test(graphlets, are_exact_in_a_clique_of_more_than_two_words) {
    enum { NODES = 135 };
    Random random = random_seeded(0, 2);
    GraphletCounts expected = {0};
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
        const Pattern shape = graphlet_shape(graphlet);
        const Matrix small = matrix_random(&random, shape.node_count, 1, false);
        expected.of[graphlet] = binomial(NODES, shape.node_count) * oracle_count(&small, &shape);
    }
    const Matrix matrix = matrix_random(&random, NODES, 1, false);
    Host host = host_of_matrix(&matrix);
    const GraphletCounts counts = counts_of(&host, (GraphletOptions){EVERY_GRAPHLET, 2});
    cr_assert_arr_eq(&counts, &expected, sizeof counts);
    host_free(&host);
}

/* A visit to every wedge would outlast the suite's timeout. */
Test(graphlets, pass_64_bits_at_hubs_without_a_visit_to_their_wedges) {
    const wide_count hubs = 4, leaves = 150000;
    Host host = host_of_biclique((uint32_t)hubs, (uint32_t)leaves);
    const GraphletCounts counts = counts_of(&host, (GraphletOptions){EVERY_GRAPHLET, 2});
    const wide_count pairs = leaves * (leaves - 1) / 2, triples = pairs * (leaves - 2) / 3;
    cr_assert(counts.of[G_STAR5] == hubs * triples * (leaves - 3) / 4 + leaves);
    cr_assert(counts.of[G_STAR5] > UINT64_MAX);
    cr_assert(counts.of[G_BICLIQUE] == 6 * triples + 4 * pairs);
    cr_assert(counts.of[G_CYCLE4] == 6 * pairs && !counts.of[G_CYCLE5] && !counts.of[G_WHEEL]);
    host_free(&host);
}

typedef struct {
    ms_observer observer;
    double latest, cancel_from;
    unsigned reports;
} ProgressWatch;

static void watch_progress(void *context, const char *task, double fraction) {
    ProgressWatch *watch = context;
    cr_assert(strcmp(task, "task") == 0 && fraction >= watch->latest && watch->latest < 1);
    watch->latest = fraction;
    watch->reports++;
    if (fraction >= watch->cancel_from) ms_cancel(&watch->observer);
}

Test(graphlets, report_rising_progress_and_can_be_cancelled_in_any_pass) {
    Host host = host_of_biclique(30, 40);
    for (unsigned tenths = 0; tenths <= 11; tenths++) {
        ProgressWatch watch = {{.progress = watch_progress, .context = &watch},
                               .cancel_from = tenths / 10.0};
        const GraphletOptions options = {EVERY_GRAPHLET, 1, &watch.observer, "task"};
        GraphletCounts counts;
        ms_error error;
        if (tenths < 10)
            assert_fails(count_graphlets(&host, &options, &counts, &error), MS_ERROR_CANCELLED,
                         "cancelled");
        else
            cr_assert(count_graphlets(&host, &options, &counts, &error) && watch.reports > 10);
        cr_assert_eq(watch.latest, 1);
    }
    host_free(&host);
}

/* In a network of one batch, each pass reports once, and so does the end. */
Test(graphlets, run_only_the_passes_that_they_need) {
    static const unsigned PASSES[][2] = {
        {G_STAR5, 1}, {G_CYCLE5, 1}, {G_CLIQUE5, 1}, {G_PATH4, 2}, {G_PATH5, 4}};
    Host host = host_of_biclique(3, 4);
    for (size_t i = 0; i < COUNT_OF(PASSES); i++) {
        ProgressWatch watch = {{.progress = watch_progress, .context = &watch}, .cancel_from = 2};
        counts_of(&host, (GraphletOptions){GRAPHLET_BIT(PASSES[i][0]), 1, &watch.observer, "task"});
        cr_assert_eq(watch.reports, PASSES[i][1] + 1, "G%u", PASSES[i][0]);
    }
    host_free(&host);
}

Test(graphlets, any_failed_allocation_is_an_error) {
    Host host = host_of_biclique(3, 4);
    for (long allowed = 0, failed = true; failed; allowed++) {
        GraphletCounts counts;
        ms_error error;
        fail_allocation_after(allowed);
        const bool done =
            count_graphlets(&host, &(GraphletOptions){EVERY_GRAPHLET}, &counts, &error);
        failed = allocation_failed();
        cr_assert(done ? !failed && allowed > 10 : failed && error.status == MS_ERROR_MEMORY);
    }
    host_free(&host);
}
