/* The sliding window: a stage ahead of the tracker, which passes edits on and emits deletions of
 * its own. An edge expires once it has not been inserted or renewed for the window's width, and a
 * node is deleted with its last edge, so that memory follows the live network under ever new names.
 *
 * The edges that can expire are listed in the order in which they were last seen. None is ever
 * seen before an earlier one, so that is also the order of their expiry, and each step takes
 * constant time. */
#include "tracker/window.h"

bool window_advance(Window *window, Instant now) {
    if (window->clock_started && instant_before(now, window->clock)) return false;
    window->clock = now;
    window->clock_started = true;
    return true;
}

void window_set_back(Window *window, Instant now) {
    window->clock = now;
    for (edge_id edge = list_first(window->newest_first);
         edge != LIST_END && instant_before(now, window->entries.items[edge].last_seen);
         edge = window->links.items[edge].next)
        window->entries.items[edge].last_seen = now;
}

static void unlist(Window *window, edge_id edge) {
    if (!window_lists(window, edge)) return;
    if (edge == window->oldest) window->oldest = window_newer(window, edge);
    list_remove(&window->newest_first, window->links.items, edge);
    window->entries.items[edge].listed = false;
}

bool window_see(Window *window, const Tracker *tracker, edge_id edge, Instant seen,
                ms_error *error) {
    const Graph *graph = tracker_graph(tracker);
    const Edge ends = graph_ends(graph, edge);
    const size_t bytes =
        names_text(&graph->names, ends.u).length + names_text(&graph->names, ends.v).length;
    if (!buffer_room(&window->expiry_names, bytes) ||
        (edge >= window->entries.count && !(array_resize(&window->links, edge + (size_t)1) &&
                                            array_resize(&window->entries, edge + (size_t)1))))
        return fail_memory(error);
    unlist(window, edge);
    if (window_oldest(window) == LIST_END) window->oldest = edge;
    list_push(&window->newest_first, window->links.items, edge);
    window->entries.items[edge] = (WindowEntry){seen, true};
    return true;
}

bool window_next_expiry(Window *window, const Tracker *tracker, Edit *expiry, Instant *due) {
    if (!window_next_due(window, due) || instant_before(window->clock, *due)) return false;
    const edge_id oldest = window_oldest(window);
    /* The names are copied, since the deletion may take their nodes with it. */
    const Graph *graph = tracker_graph(tracker);
    const Text u = names_text(&graph->names, graph_ends(graph, oldest).u);
    const Text v = names_text(&graph->names, graph_ends(graph, oldest).v);
    char *bytes = window->expiry_names.data;
    memcpy(bytes, u.data, u.length);
    memcpy(bytes + u.length, v.data, v.length);
    *expiry = (Edit){.op = MS_DELETE, .u = {bytes, u.length}, .v = {bytes + u.length, v.length}};
    return true;
}

static bool forget_if_alone(const Window *window, Tracker *tracker, node_id node, ms_error *error) {
    const Graph *graph = tracker_graph(tracker);
    if (adjacency_degree(&graph->adjacency, node)) return true;
    if (window->listener.call)
        window->listener.call(window->listener.context, names_text(&graph->names, node));
    return tracker_forget_node(tracker, node, error);
}

/* A node's edges are deleted first, so that each of them leaves the list. */
static bool apply_to_node(Window *window, Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                          ms_error *error) {
    const Graph *graph = tracker_graph(tracker);
    const node_id node = names_find(&graph->names, edit->u);
    const bool deletes = node != NO_NODE && (edit->op == MS_DELETE || edit->op == MS_TOGGLE);
    for (edge_id edge;
         deletes && (edge = adjacency_last_edge(&graph->adjacency, node)) != NO_EDGE;) {
        const Edge ends = graph_ends(graph, edge);
        unlist(window, edge);
        if (!tracker_delete_edge(tracker, edge, ends, error) ||
            !forget_if_alone(window, tracker, ends.u ^ ends.v ^ node, error))
            return false;
    }
    return tracker_apply(tracker, edit, outcome, error);
}

bool window_apply_timed(Window *window, Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                        ms_error *error) {
    if (!edit->v.data) return apply_to_node(window, tracker, edit, outcome, error);
    /* A loop is not passed on, since it would create a node that nothing expires. */
    if (text_equal(edit->u, edit->v)) {
        *outcome = outcome_of_loop(edit->op);
        return true;
    }
    if (!tracker_apply(tracker, edit, outcome, error)) return false;
    if (outcome->edge == NO_EDGE) return true;
    if (outcome->op == MS_DELETE) {
        unlist(window, outcome->edge);
        return forget_if_alone(window, tracker, outcome->ends.u, error) &&
               forget_if_alone(window, tracker, outcome->ends.v, error);
    }
    if (outcome->effect == EDIT_REDUNDANT) outcome->effect = EDIT_RENEWED;
    return !window->clock_started ||
           window_see(window, tracker, outcome->edge, window->clock, error);
}

void window_free(Window *window) {
    array_free(&window->links);
    array_free(&window->entries);
    buffer_free(&window->expiry_names);
}
