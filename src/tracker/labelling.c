#include "tracker/labelling.h"

static bool fit_views(struct Tracker *tracker, ms_error *error) {
    for (size_t i = 0; i < tracker->views.count; i++)
        if (!view_fit(&tracker->views.items[i], graph_node_limit(&tracker->lead.graph),
                      &tracker->labels, error))
            return false;
    return true;
}

bool labelling_intern(struct Tracker *tracker, Text text, label_id *label, ms_error *error) {
    const uint32_t known = labels_limit(&tracker->labels);
    return labels_intern(&tracker->labels, text, label, error) &&
           (*label < known || fit_views(tracker, error));
}

bool labelling_add_node(struct Tracker *tracker, node_id node, ms_error *error) {
    const Labels *labels = &tracker->labels;
    const name_id listed = roster_find(labels, names_text(&tracker->lead.graph.names, node));
    return fit_views(tracker, error) &&
           (listed == NO_NAME ||
            labelling_set_node(tracker, node, label_at(&labels->of_roster, listed), error));
}

bool labelling_insert_edge(struct Tracker *tracker, Edge ends, label_id label, ms_error *error) {
    if (!label_put(&tracker->labels.of_edge, graph_next_edge(&tracker->lead.graph), label))
        return fail_memory(error);
    for (size_t i = 0; i < tracker->views.count; i++)
        if (!view_insert_edge(&tracker->views.items[i], ends, label, error)) return false;
    return true;
}

bool labelling_delete_edge(struct Tracker *tracker, edge_id edge, Edge ends, ms_error *error) {
    const label_id label = label_at(&tracker->labels.of_edge, edge);
    for (size_t i = 0; i < tracker->views.count; i++)
        if (!view_delete_edge(&tracker->views.items[i], ends, label, error)) return false;
    return label_put(&tracker->labels.of_edge, edge, NO_LABEL);
}

bool labelling_set_edge(struct Tracker *tracker, edge_id edge, label_id label, ms_error *error) {
    const label_id before = label_at(&tracker->labels.of_edge, edge);
    if (!label_put(&tracker->labels.of_edge, edge, label)) return fail_memory(error);
    for (size_t i = 0; i < tracker->views.count; i++)
        if (!view_relabel_edge(&tracker->views.items[i], graph_ends(&tracker->lead.graph, edge),
                               before, label, error))
            return false;
    return true;
}

bool labelling_set_node(struct Tracker *tracker, node_id node, label_id label, ms_error *error) {
    if (!label_put(&tracker->labels.of_node, node, label)) return fail_memory(error);
    for (size_t i = 0; i < tracker->views.count; i++)
        if (!view_relabel_node(&tracker->views.items[i], node, &tracker->lead.graph,
                               &tracker->labels, error))
            return false;
    return true;
}
