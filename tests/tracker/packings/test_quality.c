/* How large the packings are, against what is known to be possible. */
#include "support/scratch.h"
#include "support/testing.h"
#include "tracker/history.h"

SUITE(quality);

/* The size of the first pattern's packing after the start has been churned away, per copy that the
 * edges or the nodes could hold. */
static double fullness(const char *pattern, ms_measure measure, BitmapMode bitmap, unsigned effort,
                       unsigned nodes, double density) {
    const PatternList patterns = patterns_of(pattern, false);
    TrackerOptions options = tracker_defaults();
    options.measures = measure;
    options.bitmap = bitmap;
    options.effort = effort;
    History *history = history_start(&options, &patterns, 1, nodes, density);
    for (unsigned step = 0; step < 2 * nodes * nodes / 3; step++) {
        const node_id u = (node_id)random_below(&history->random, nodes);
        const node_id v = (node_id)random_below(&history->random, nodes);
        history_edit(history, random_fraction(&history->random) < density ? MS_INSERT : MS_DELETE,
                     u, v);
    }
    const Pattern *shape = &patterns.items[0].shape;
    const size_t most = measure == MS_F2
                            ? tracker_edge_count(history->tracker) / pattern_edge_count(shape)
                            : nodes / shape->node_count;
    const double share = (double)tracker_values(history->tracker)[0] / (double)most;
    tracker_free(history->tracker);
    return share;
}

Test(quality, trees_use_nearly_every_edge_and_the_papers_rule_does_not) {
    static const char *const trees[] = {"wedge", "claw", "path4"};
    for (size_t i = 0; i < COUNT_OF(trees); i++) {
        cr_assert_gt(fullness(trees[i], MS_F2, BITMAP_AUTO, EFFORT_DEFAULT, 200, 0.05), 0.99, "%s",
                     trees[i]);
        cr_assert_lt(fullness(trees[i], MS_F2, BITMAP_AUTO, 0, 200, 0.05), 0.99, "%s", trees[i]);
    }
}

Test(quality, every_kind_of_search_beats_the_papers_rule) {
    static const struct {
        const char *pattern;
        ms_measure measure;
        BitmapMode bitmap;
        double density;
    } cases[] = {
        {"triangle", MS_F2, BITMAP_ON, 0.3},   {"triangle", MS_F2, BITMAP_OFF, 0.3},
        {"cycle4", MS_F2, BITMAP_ON, 0.12},    {"cycle4", MS_F2, BITMAP_OFF, 0.12},
        {"triangle", MS_F3, BITMAP_OFF, 0.15}, {"path4", MS_F3, BITMAP_OFF, 0.05},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double share[2];
        for (unsigned searching = 0; searching < 2; searching++)
            share[searching] = fullness(cases[i].pattern, cases[i].measure, cases[i].bitmap,
                                        searching * EFFORT_DEFAULT, 80, cases[i].density);
        cr_assert_gt(share[1], share[0] + 0.03, "case %zu: %f and %f", i, share[0], share[1]);
    }
}

/* Inserts the edges in a random order, and then deletes and restores each. Returns the size of the
 * packing. */
static uint64_t size_after_churn(const char *pattern, ms_measure measure, unsigned nodes,
                                 EdgeList *edges, Random *random) {
    const PatternList patterns = patterns_of(pattern, false);
    TrackerOptions options = tracker_defaults();
    options.measures = measure;
    History *history = history_start(&options, &patterns, 1, nodes, 0);
    for (unsigned round = 0; round < 2; round++) {
        random_shuffle(random, edges->items, edges->count, sizeof *edges->items);
        for (const Edge *edge = edges->items; edge < edges->items + edges->count; edge++) {
            if (round) history_edit(history, MS_DELETE, edge->u, edge->v);
            history_edit(history, MS_INSERT, edge->u, edge->v);
        }
    }
    const uint64_t size = tracker_values(history->tracker)[0];
    tracker_free(history->tracker);
    array_free(edges);
    return size;
}

/* Copies of the pattern on random nodes, disjoint under the measure, and then random edges. */
static EdgeList plant(const Pattern *pattern, ms_measure measure, unsigned nodes, unsigned copies,
                      unsigned noise, Random *random) {
    Matrix *matrix = keep(calloc(1, sizeof *matrix));
    PatternEdge own[PATTERN_MAX_EDGES];
    const unsigned width = pattern_edges(pattern, own);
    node_id order[MATRIX_MAX_NODES];
    for (node_id node = 0; node < nodes; node++) order[node] = node;
    EdgeList edges = {0};
    while (edges.count < (size_t)copies * width) {
        if (measure == MS_F2) random_shuffle(random, order, nodes, sizeof *order);
        const node_id *image =
            order + (measure == MS_F2 ? 0 : edges.count / width * pattern->node_count);
        bool is_new = true;
        for (unsigned i = 0; i < width; i++)
            is_new &= !matrix->arc[image[own[i].u]][image[own[i].v]];
        for (unsigned i = 0; is_new && i < width; i++) {
            matrix_set(matrix, image[own[i].u], image[own[i].v], true);
            cr_assert(array_push(&edges, (Edge){image[own[i].u], image[own[i].v]}));
        }
    }
    for (; noise; noise--) {
        random_shuffle(random, order, nodes, sizeof *order);
        cr_assert(array_push(&edges, (Edge){order[0], order[1]}));
    }
    return edges;
}

/* The planted copies use every edge or every node, so they are a largest packing. */
Test(quality, planted_copies_are_nearly_all_found_among_the_accidental_ones) {
    enum { SEEDS = 4 };
    static const struct {
        const char *pattern;
        ms_measure measure;
        unsigned nodes, copies, noise;
        double least;
    } cases[] = {
        {"path4", MS_F2, 300, 60, 0, 0.95},   {"diamond", MS_F2, 60, 70, 0, 0.96},
        {"path5", MS_F2, 300, 70, 0, 0.965},  {"diamond", MS_F3, 120, 30, 600, 0.95},
        {"house", MS_F3, 150, 30, 500, 0.92},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Pattern pattern = pattern_of(cases[i].pattern, false);
        uint64_t packed = 0;
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            Random random = random_seeded(seed, 0);
            EdgeList edges = plant(&pattern, cases[i].measure, cases[i].nodes, cases[i].copies,
                                   cases[i].noise, &random);
            packed += size_after_churn(cases[i].pattern, cases[i].measure, cases[i].nodes, &edges,
                                       &random);
        }
        const double share = (double)packed / (SEEDS * cases[i].copies);
        cr_assert_geq(share, cases[i].least, "case %zu: %f", i, share);
    }
}
