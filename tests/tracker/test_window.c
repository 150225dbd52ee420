#include "support/scratch.h"
#include "support/snapshots.h"
#include "support/testing.h"
#include "tracker/history.h"
#include "tracker/image.h"

SUITE(window);

static ms_error error;

static EditOutcome apply(Window *window, Tracker *tracker, ms_op op, const char *u, const char *v) {
    EditOutcome outcome;
    if (!window_apply(window, tracker, &(Edit){op, text_of(u), text_of(v)}, &outcome, &error))
        cr_assert_fail("%s", error.message);
    return outcome;
}

/* Applies what has fallen due by `now`, and spells it out. */
static const char *expire(Window *window, Tracker *tracker, int64_t now) {
    const char *said = "";
    window_advance(window, (Instant){now});
    Edit edit;
    for (Instant due; window_next_expiry(window, tracker, &edit, &due);) {
        if (!window_apply(window, tracker, &edit, &(EditOutcome){0}, &error))
            cr_assert_fail("%s", error.message);
        said = formatted("%s%.*s%.*s@%d ", said, (int)edit.u.length, edit.u.data,
                         (int)edit.v.length, edit.v.data, (int)due.whole);
    }
    return said;
}

Test(window, the_least_recently_seen_expires_first_even_across_a_restore) {
    const TrackerOptions options = all_measures(false);
    const PatternList patterns = patterns_of("wedge", false);
    Network start = {0};
    assert_ok(network_add_named_edge(&start, text_of("x"), text_of("y"), &error));
    Tracker *tracker = tracker_new(&options, &patterns, &start, &error);
    Window before = {{10}}, window = before;
    static const char *const contacts[][2] = {{"a", "b"}, {"c", "b"}, {"b", "a"}};
    for (int time = 0; time < 3; time++) {
        cr_assert_str_eq(expire(&before, tracker, time), "");
        apply(&before, tracker, MS_INSERT, contacts[time][0], contacts[time][1]);
    }
    TrackerImage image;
    assert_ok(tracker_save(tracker, &before, &image, &error));
    tracker_free(tracker);
    assert_ok(tracker = tracker_restore(&options, &patterns, &image, &window, &error));
    cr_assert_not(window_advance(&window, (Instant){1}));
    cr_assert_str_eq(expire(&window, tracker, 10), "");
    cr_assert_str_eq(expire(&window, tracker, 12), "cb@11 ab@12 ");
    cr_assert(tracker_edge_count(tracker) == 1 && tracker_names(tracker)->count == 2);
    tracker_free(tracker);
    window_free(&before);
    window_free(&window);
}

Test(window, ids_follow_the_live_graph_under_ever_new_names) {
    const TrackerOptions options = all_measures(false);
    const PatternList patterns = patterns_of("wedge triangle path4", false);
    Tracker *tracker = tracker_new(&options, &patterns, NULL, &error);
    Window window = {{20}};
    for (int time = 0; time < 3000; time++) {
        expire(&window, tracker, time);
        apply(&window, tracker, MS_INSERT, formatted("a long name %d", time),
              formatted("%d", time / 3));
    }
    cr_assert_leq(graph_node_limit(tracker_graph(tracker)), 30);
    cr_assert_eq(graph_edge_limit(tracker_graph(tracker)), 20);
    tracker_free(tracker);
    window_free(&window);
}

enum { NODES = 8, WIDTH = 25 };

/* The slow twin: for each arc the time at which it is gone, which is 0 after a deletion. */
typedef int64_t Ends[NODES][NODES];

static void edit_plainly(Ends gone_at, bool directed, ms_op op, node_id u, node_id v, int64_t now) {
    for (node_id other = 0; v == NO_NODE && other < NODES; other++)
        gone_at[u][other] = gone_at[other][u] = 0;
    if (v == NO_NODE || u == v) return;
    gone_at[u][v] = (op == MS_TOGGLE ? gone_at[u][v] <= now : op == MS_INSERT) ? now + WIDTH : 0;
    if (!directed) gone_at[v][u] = gone_at[u][v];
}

static void assert_same_graph(const Tracker *tracker, Ends gone_at, int64_t now) {
    const Graph *graph = tracker_graph(tracker);
    for (node_id u = 0; u < NODES; u++) {
        const node_id from = names_find(&graph->names, (Text){&"01234567"[u], 1});
        bool has_edge = false;
        for (node_id v = 0; v < NODES; v++) {
            const node_id to = names_find(&graph->names, (Text){&"01234567"[v], 1});
            const bool there = from != NO_NODE && to != NO_NODE &&
                               adjacency_find(&graph->adjacency, from, to) != NO_EDGE;
            if (there != (gone_at[u][v] > now))
                cr_assert_fail("wrong edge %u %u at %d", u, v, (int)now);
            has_edge |= gone_at[u][v] > now || gone_at[v][u] > now;
        }
        if (has_edge != (from != NO_NODE)) cr_assert_fail("wrong node %u at %d", u, (int)now);
    }
}

Test(window, holds_just_the_edges_seen_within_its_width_and_their_nodes) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        const TrackerOptions options = all_measures(seed % 2);
        const PatternList patterns =
            patterns_of(options.directed ? "ffl" : "wedge", options.directed);
        Tracker *tracker = tracker_new(&options, &patterns, NULL, &error);
        Window window = {{WIDTH}};
        Random random = random_seeded(seed, 0);
        Ends gone_at = {{0}};
        for (int64_t now = 1; now < 1500; now += (int64_t)random_below(&random, 4)) {
            const node_id u = random_below(&random, NODES);
            const node_id v = random_below(&random, 15) ? random_below(&random, NODES) : NO_NODE;
            const ms_op op =
                v == NO_NODE ? MS_DELETE : (ms_op)(random_below(&random, 5) % 3 * (now % 2));
            expire(&window, tracker, now);
            apply(&window, tracker, op, formatted("%u", u),
                  v == NO_NODE ? NULL : formatted("%u", v));
            edit_plainly(gone_at, options.directed, op, u, v, now);
            assert_same_graph(tracker, gone_at, now);
        }
        cr_assert_gt(graph_edge_limit(tracker_graph(tracker)), 8);
        tracker_free(tracker);
        window_free(&window);
    }
}
