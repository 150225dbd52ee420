/* How large the packings are, against what is known to be possible. */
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
