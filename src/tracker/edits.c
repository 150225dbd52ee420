/* Turns an edit, which has names, into changes of the graph for the lanes to follow. */
#include "tracker/copy_changes.h"
#include "tracker/forecast.h"
#include "tracker/labelling.h"
#include "tracker/tracker.h"

static inline bool insert_edge(Tracker *tracker, Edge ends, label_id label, edge_id *edge,
                               ms_error *error) {
    if (tracker_has_labels(tracker) && !labelling_insert_edge(tracker, ends, label, error))
        return false;
    if (tracker->lead.graph.edge_count > tracker->next_forecast) forecast_edits(tracker);
    return tracker->sides.count ? change_all_lanes(tracker, ends, edge, error)
                                : lane_insert_edge(&tracker->lead, ends, edge, error);
}

bool tracker_delete_edge(Tracker *tracker, edge_id edge, Edge ends, ms_error *error) {
    if (tracker_has_labels(tracker) && !labelling_delete_edge(tracker, edge, ends, error))
        return false;
    return tracker->sides.count ? change_all_lanes(tracker, ends, &edge, error)
                                : lane_delete_edge(&tracker->lead, edge, ends, error);
}

static bool delete_node(Tracker *tracker, node_id node, ms_error *error) {
    Graph *graph = &tracker->lead.graph;
    for (edge_id edge; (edge = adjacency_last_edge(&graph->adjacency, node)) != NO_EDGE;)
        if (!tracker_delete_edge(tracker, edge, graph_ends(graph, edge), error)) return false;
    if (tracker_has_labels(tracker) && !labelling_set_node(tracker, node, NO_LABEL, error))
        return false;
    if (tracker->copy_changes) return copy_changes_hold_name(tracker->copy_changes, node, error);
    names_remove(&graph->names, node);
    return true;
}

NEVER_INLINE void warn_of_lost_label(Tracker *tracker, node_id node) {
    const Labels *labels = &tracker->labels;
    const Text name = names_text(&tracker->lead.graph.names, node);
    if (!label_at(&labels->of_node, node) || roster_find(labels, name) != NO_NAME) return;
    tracker->has_warned_of_lost_label = true;
    observer_note(tracker->options.observer,
                  "warning: the window forgets '%s' with its last edge, and so its label '%s'; "
                  "nodes that are listed in --node-labels keep their latest label",
                  text_shown(name).string,
                  text_shown(label_text(labels, label_at(&labels->of_node, node))).string);
}

bool tracker_forget_node(Tracker *tracker, node_id node, ms_error *error) {
    if (tracker->views.count && !tracker->has_warned_of_lost_label)
        warn_of_lost_label(tracker, node);
    return delete_node(tracker, node, error);
}

bool tracker_admit_label(Tracker *tracker, Text label, ms_error *error) {
    label_id id;
    return labelling_intern(tracker, label, &id, error);
}

bool tracker_enrol_node(Tracker *tracker, Text node, Text label, ms_error *error) {
    const node_id present = names_find(&tracker->lead.graph.names, node);
    label_id id;
    return labelling_intern(tracker, label, &id, error) &&
           (roster_put(&tracker->labels, node, id) || fail_memory(error)) &&
           (present == NO_NODE || labelling_set_node(tracker, present, id, error)) &&
           (!tracker->temporal || temporal_counter_label(tracker->temporal, node, id, error));
}

/* For a node that is in the roster. */
static bool update_roster(Tracker *tracker, Text node, label_id label, ms_error *error) {
    const name_id listed = roster_find(&tracker->labels, node);
    return listed == NO_NAME || label_put(&tracker->labels.of_roster, listed, label) ||
           fail_memory(error);
}

NEVER_INLINE bool add_node(Tracker *tracker, Text name, node_id *node, ms_error *error) {
    return graph_intern_node(&tracker->lead.graph, name, node, error) &&
           lane_fit_nodes(&tracker->lead, *node + 1, error) &&
           (!tracker_has_labels(tracker) || labelling_add_node(tracker, *node, error)) &&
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
    set_outcome(outcome, edit->op == MS_LABEL ? MS_INSERT : edit->op, node != NO_NODE);
    outcome->edge = NO_EDGE;
    if (outcome->op == MS_DELETE)
        return update_roster(tracker, edit->u, NO_LABEL, error) &&
               (node == NO_NODE || delete_node(tracker, node, error));
    if (edit->op == MS_LABEL) outcome->op = MS_LABEL;
    if (!ensure_node(tracker, edit->u, &node, error)) return false;
    if (!edit->label.data) return true;
    label_id label;
    if (!labelling_intern(tracker, edit->label, &label, error)) return false;
    if (label == label_at(&tracker->labels.of_node, node)) return true;
    if (outcome->effect == EDIT_REDUNDANT) outcome->effect = EDIT_RELABELLED;
    return update_roster(tracker, edit->u, label, error) &&
           labelling_set_node(tracker, node, label, error);
}

/* For an insertion that has a label. An edge that is there gets it, and for another it is given. */
NEVER_INLINE bool take_label(Tracker *tracker, const Edit *edit, edge_id edge, label_id *label,
                             EditOutcome *outcome, ms_error *error) {
    if (!labelling_intern(tracker, edit->label, label, error)) return false;
    if (edge == NO_EDGE || *label == label_at(&tracker->labels.of_edge, edge)) return true;
    outcome->effect = EDIT_RELABELLED;
    outcome->edge = edge;
    outcome->ends = graph_ends(&tracker->lead.graph, edge);
    return labelling_set_edge(tracker, edge, *label, error);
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
    label_id label = NO_LABEL;
    if (edit->label.data && outcome->op == MS_INSERT) {
        if (!take_label(tracker, edit, edge, &label, outcome, error)) return false;
        if (outcome->effect == EDIT_RELABELLED) return true;
    }
    const bool done = outcome->effect == EDIT_REDUNDANT ||
                      (edge != NO_EDGE ? tracker_delete_edge(tracker, edge, ends, error)
                                       : ensure_node(tracker, edit->u, &ends.u, error) &&
                                             ensure_node(tracker, edit->v, &ends.v, error) &&
                                             insert_edge(tracker, ends, label, &edge, error));
    outcome->edge = edge;
    outcome->ends = ends;
    return done;
}
