/* Keeps the tracker's labels, and passes each change to the views. For the files of this folder. */
#pragma once

#include "tracker/state.h"

/* Until it does, the rest may be skipped. */
static inline bool tracker_has_labels(const struct Tracker *tracker) {
    return tracker->views.count || tracker->labels.texts.count;
}

/* Finds or adds a label. */
MUST_USE bool labelling_intern(struct Tracker *tracker, Text text, label_id *label,
                               ms_error *error);

/* For a node that has just been created. It gets its label from the roster, if it is there. */
MUST_USE bool labelling_add_node(struct Tracker *tracker, node_id node, ms_error *error);

/* Each is called before the graph changes. */
MUST_USE bool labelling_insert_edge(struct Tracker *tracker, Edge ends, label_id label,
                                    ms_error *error);
MUST_USE bool labelling_delete_edge(struct Tracker *tracker, edge_id edge, Edge ends,
                                    ms_error *error);

MUST_USE bool labelling_set_edge(struct Tracker *tracker, edge_id edge, label_id label,
                                 ms_error *error);

/* Leaves the roster as it is. */
MUST_USE bool labelling_set_node(struct Tracker *tracker, node_id node, label_id label,
                                 ms_error *error);
