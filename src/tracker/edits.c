/* Turns an edit, which has names, into changes of the graph for the lanes to follow. */
#include "tracker/forecast.h"
#include "tracker/tracker.h"

static inline bool insert_edge(Tracker *tracker, Edge ends, edge_id *edge, ms_error *error) {
    if (tracker->lead.graph.edge_count > tracker->next_forecast) forecast_edits(tracker);
    return tracker->sides.count ? change_all_lanes(tracker, ends, edge, error)
                                : lane_insert_edge(&tracker->lead, ends, edge, error);
}

bool tracker_delete_edge(Tracker *tracker, edge_id edge, Edge ends, ms_error *error) {
    return tracker->sides.count ? change_all_lanes(tracker, ends, &edge, error)
                                : lane_delete_edge(&tracker->lead, edge, ends, error);
}

bool tracker_delete_node(Tracker *tracker, node_id node, ms_error *error) {
    Graph *graph = &tracker->lead.graph;
    for (edge_id edge; (edge = adjacency_last_edge(&graph->adjacency, node)) != NO_EDGE;)
        if (!tracker_delete_edge(tracker, edge, graph_ends(graph, edge), error)) return false;
    names_remove(&graph->names, node);
    return true;
}

NEVER_INLINE bool add_node(Tracker *tracker, Text name, node_id *node, ms_error *error) {
    return graph_intern_node(&tracker->lead.graph, name, node, error) &&
           lane_fit_nodes(&tracker->lead, *node + 1, error) &&
           (tracker->bulk.defers || settle_sides(tracker, error));
}

/* Creates the node if it is NO_NODE. */
static inline bool ensure_node(Tracker *tracker, Text name, node_id *node, ms_error *error) {
    return *node != NO_NODE || add_node(tracker, name, node, error);
}

/* Member by member: copying a struct that was just built stalls the processor. */
static inline void set_outcome(EditOutcome *outcome, ms_op op, bool is_there) {
    const ms_op possible = is_there ? MS_DELETE : MS_INSERT;
    outcome->op = op == MS_TOGGLE ? possible : op;
    outcome->effect = outcome->op == possible ? EDIT_APPLIED : EDIT_REDUNDANT;
}

static bool apply_to_node(Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                          ms_error *error) {
    node_id node = names_find(&tracker->lead.graph.names, edit->u);
    set_outcome(outcome, edit->op, node != NO_NODE);
    outcome->edge = NO_EDGE;
    if (outcome->op == MS_INSERT) return ensure_node(tracker, edit->u, &node, error);
    return node == NO_NODE || tracker_delete_node(tracker, node, error);
}

bool tracker_apply(Tracker *tracker, const Edit *edit, EditOutcome *outcome, ms_error *error) {
    if (!edit->v.data) return apply_to_node(tracker, edit, outcome, error);
    const Graph *graph = &tracker->lead.graph;
    Edge ends = {names_find(&graph->names, edit->u), names_find(&graph->names, edit->v)};
    if (ends.u == ends.v && text_equal(edit->u, edit->v)) {
        *outcome = outcome_of_loop(edit->op);
        return edit->op == MS_DELETE || ensure_node(tracker, edit->u, &ends.u, error);
    }
    edge_id edge = NO_EDGE;
    if (ends.u != NO_NODE && ends.v != NO_NODE) {
        const Adjacency *adjacency = &graph->adjacency;
        adjacency_prefetch(adjacency, adjacency_list(adjacency, ends.u, OUTGOING));
        adjacency_prefetch(adjacency, adjacency_list(adjacency, ends.v, INCOMING));
        edge = adjacency_find(adjacency, ends.u, ends.v);
    }
    set_outcome(outcome, edit->op, edge != NO_EDGE);
    const bool done = outcome->effect == EDIT_REDUNDANT ||
                      (edge != NO_EDGE ? tracker_delete_edge(tracker, edge, ends, error)
                                       : ensure_node(tracker, edit->u, &ends.u, error) &&
                                             ensure_node(tracker, edit->v, &ends.v, error) &&
                                             insert_edge(tracker, ends, &edge, error));
    outcome->edge = edge;
    outcome->ends = ends;
    return done;
}
