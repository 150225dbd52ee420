#include "support/testing.h"
#include "tracker/history.h"

SUITE(decomposed);

static const struct {
    unsigned size;
    bool directed;
} KINDS[] = {{4, false}, {5, false}, {3, true}, {4, true}};

Test(decomposed, every_small_pattern_has_the_count_of_brute_force_after_every_edit) {
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        PatternList patterns = all_patterns(KINDS[kind].size, KINDS[kind].directed);
        for (size_t i = 0; i < patterns.count; i++)
            cr_assert(pattern_has_formula(&patterns.items[i].shape));
        const TrackerOptions options = f1_alone(KINDS[kind].directed);
        History *history = history_start(&options, &patterns, kind, 8, 0.7);
        for (unsigned edit = 0; edit < 40; edit++) {
            history_check(history);
            history_step(history, 0.7);
        }
        tracker_free(history->tracker);
        array_free(&patterns);
    }
}

/* For the tracker's first pattern, each copy of which is found through each of its edges. */
static void assert_as_searched(const Tracker *tracker) {
    const Graph *graph = tracker_graph(tracker);
    const NamedPattern *pattern = &tracker_patterns(tracker)->items[0];
    Matcher matcher;
    cr_assert(matcher_init(&matcher, &pattern->shape, NULL, &(ms_error){0}) &&
              matcher_fit(&matcher, &graph->adjacency));
    wide_count found = 0;
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge))
            found +=
                matcher_count(&matcher, &(MatchQuery){&graph->adjacency, graph_ends(graph, edge)});
    cr_assert(found == (wide_count)tracker_values(tracker)[0] * matcher.plans.edge_count, "%s",
              pattern->name.string);
    matcher_free(&matcher);
}

static void toggle_near_hubs(History *history, unsigned nodes) {
    const unsigned reach = random_below(&history->random, 3) ? 12 : nodes;
    const node_id u = random_below(&history->random, random_below(&history->random, 2) ? 3 : reach);
    const node_id v =
        random_below(&history->random, random_below(&history->random, 2) ? 24 : nodes);
    const bool turned = random_below(&history->random, 2);
    history_edit(history, MS_TOGGLE, turned ? v : u, turned ? u : v);
}

/* A pattern alone has only its own tallies and links, so it takes other ways than among others. */
Test(decomposed, a_pattern_alone_among_hubs_has_the_copies_that_a_search_finds) {
    enum { NODES = 300 };
    for (size_t kind = 0; kind < 3; kind++) {
        PatternList patterns = all_patterns(KINDS[kind].size, KINDS[kind].directed);
        if (KINDS[kind].directed) {
            PatternList larger = all_patterns(4, true);
            for (size_t i = 0; i < larger.count; i += 16)
                cr_assert(array_push(&patterns, larger.items[i]));
            array_free(&larger);
        }
        for (size_t i = 0; i < patterns.count; i++) {
            const TrackerOptions options = f1_alone(KINDS[kind].directed);
            History *history =
                history_start(&options, &(PatternList){&patterns.items[i], 1}, i, NODES, 0.004);
            for (unsigned edit = 0; edit < 900; edit++) toggle_near_hubs(history, NODES);
            cr_assert(adjacency_row(&tracker_graph(history->tracker)->adjacency, 0));
            assert_as_searched(history->tracker);
            tracker_free(history->tracker);
        }
        array_free(&patterns);
    }
}

/* The edits that are searched for must still move the tallies, which the others rely on. */
Test(decomposed, edits_at_a_large_hub_and_away_from_it_add_up) {
    const PatternList patterns = patterns_of("house", false);
    const TrackerOptions options = f1_alone(false);
    History *history = history_start(&options, &patterns, 3, MATRIX_MAX_NODES, 0.008);
    for (node_id leaf = 1; leaf < MATRIX_MAX_NODES; leaf++)
        history_edit(history, MS_INSERT, 0, leaf);
    for (unsigned edit = 0; edit < 200; edit++)
        history_edit(history, MS_TOGGLE,
                     edit % 5 ? random_below(&history->random, MATRIX_MAX_NODES) : 0,
                     random_below(&history->random, MATRIX_MAX_NODES));
    assert_as_searched(history->tracker);
    tracker_free(history->tracker);
}

Test(decomposed, dense_neighbourhoods_give_the_copies_that_a_search_finds) {
    const PatternList patterns = patterns_of("G23 G25 G26 G27 G28 clique5", false);
    for (size_t i = 0; i < patterns.count; i++) {
        TrackerOptions options = f1_alone(false);
        options.cpu = (CpuLevel)(i % (cpu_detect() + 1));
        History *history =
            history_start(&options, &(PatternList){&patterns.items[i], 1}, i, 100, 0.4);
        for (unsigned edit = 0; edit < 50; edit++) history_step(history, 0.4);
        assert_as_searched(history->tracker);
        tracker_free(history->tracker);
    }
}

Test(decomposed, it_carries_to_every_tree_of_six_nodes) {
    const PatternList patterns = patterns_of(SIX_NODE_TREES, false);
    for (size_t i = 0; i < patterns.count; i++)
        cr_assert(pattern_has_formula(&patterns.items[i].shape));
    const Pattern path = pattern_of("path7", false);
    cr_assert_not(pattern_has_formula(&path));
    const TrackerOptions options = f1_alone(false);
    History *history = history_start(&options, &patterns, 1, 8, 0.5);
    for (unsigned edit = 0; edit < 40; edit++) {
        history_step(history, 0.5);
        history_check(history);
    }
    tracker_free(history->tracker);
}

/* The tallies then start from a network that has edges already. */
Test(decomposed, it_takes_over_from_a_bitmap_that_outgrows_its_budget) {
    const PatternList patterns = patterns_of("path5 house G18", false);
    TrackerOptions options = all_measures(false);
    options.bitmap_budget = 4000;
    History *history = history_start(&options, &patterns, 2, 9, 0.1);
    cr_assert(tracker_bitmap(history->tracker, 0));
    for (unsigned edit = 0; edit < 120; edit++) {
        history_step(history, 0.8);
        history_check(history);
    }
    for (size_t i = 0; i < patterns.count; i++) cr_assert_not(tracker_bitmap(history->tracker, i));
    tracker_free(history->tracker);
}
