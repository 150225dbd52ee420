/* The dynamic engine: one call edits the graph and brings every count up to date. After each call
 * F1 is exact and every packing is maximal. The counts depend only on the options, the start and
 * the edits. After a failed or cancelled call the tracker may only be freed. It knows nothing of
 * time: window.h stands ahead of it. */
#pragma once

#include "graph/edit.h"
#include "pattern/copies.h"
#include "tracker/lanes/options.h"
#include "tracker/quantity.h"

typedef struct Tracker Tracker;

/* Starts from the network, which is consumed even on failure; NULL starts empty. The patterns,
 * which may be none, are copied. */
MUST_USE Tracker *tracker_new(const TrackerOptions *options, const PatternList *patterns,
                              Network *start, ms_error *error);
void tracker_free(Tracker *tracker);

/* Edits */

/* Only a window, or an event, renews an edge. A node or an edge that is relabelled was there
 * already. */
typedef enum { EDIT_APPLIED, EDIT_REDUNDANT, EDIT_LOOP, EDIT_RENEWED, EDIT_RELABELLED } EditEffect;

typedef struct {
    ms_op op; /* what a toggle turned out to be */
    EditEffect effect;
    edge_id edge; /* that was inserted, deleted or found; NO_EDGE if none */
    Edge ends;    /* of that edge */
} EditOutcome;

static inline EditOutcome outcome_of_loop(ms_op op) {
    return (EditOutcome){op == MS_DELETE ? MS_DELETE : MS_INSERT, EDIT_LOOP, NO_EDGE};
}

/* A label that is past a limit fails an edit. If it fails here instead, the tracker is unharmed. */
MUST_USE bool tracker_admit_label(Tracker *tracker, Text label, ms_error *error);

/* Ignores the edit's time. */
MUST_USE bool tracker_apply(Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                            ms_error *error);

/* The same for an edge that is in the graph. */
MUST_USE bool tracker_delete_edge(Tracker *tracker, edge_id edge, Edge ends, ms_error *error);

/* Removes a node that has no edge. Unlike a deletion, this leaves its label in the roster. */
MUST_USE bool tracker_forget_node(Tracker *tracker, node_id node, ms_error *error);

/* Puts the node in the roster with that label, and relabels it if it is in the graph. */
MUST_USE bool tracker_enrol_node(Tracker *tracker, Text node, Text label, ms_error *error);

/* Counts */

/* Each pattern's chosen measures in order, then the census classes, then the temporal
 * counts. Both arrays keep their address
 * for the tracker's life. */
size_t tracker_quantity_count(const Tracker *tracker);
const Quantity *tracker_quantities(const Tracker *tracker);
const uint64_t *tracker_values(const Tracker *tracker);

const PatternList *tracker_patterns(const Tracker *tracker);
const TrackerOptions *tracker_options(const Tracker *tracker);

/* NULL without temporal patterns. The window gives it its events. */
TemporalCounter *tracker_temporal(const Tracker *tracker);

/* Whether it is given no edges, because nothing but temporal patterns needs them. */
bool tracker_has_only_events(const Tracker *tracker);

/* The graph and the copies */

const Graph *tracker_graph(const Tracker *tracker);

/* By the ids of that graph. */
const Labels *tracker_labels(const Tracker *tracker);

/* NO_EDGE if there is none. */
edge_id tracker_find_edge(const Tracker *tracker, Text u, Text v);

/* Node ids are those of this table; some below its id limit may be unused. */
const Names *tracker_names(const Tracker *tracker);
size_t tracker_edge_count(const Tracker *tracker);

/* Fills an empty list with the live edges: with the names' id limit, all that snapshot_build needs.
 * Zeroed `labels`, if given, get the tracker's, those of edges by their place in the list. */
MUST_USE bool tracker_list_edges(const Tracker *tracker, EdgeList *edges, Labels *labels,
                                 ms_error *error);

/* This one may be asked at any time, even in the middle of an edit. */
bool tracker_stores_copies(const Tracker *tracker, size_t pattern);

/* NULL unless the pattern's copies are stored. Its edges are those of tracker_pattern_graph. */
const Bitmap *tracker_bitmap(const Tracker *tracker, size_t pattern);

/* It has the nodes of the tracker's graph. For a labelled pattern it has only some of the edges. */
const Graph *tracker_pattern_graph(const Tracker *tracker, size_t pattern);

/* The copies that hold a node, found by a search; 0 if there is no such node. */
MUST_USE bool tracker_count_at_node(Tracker *tracker, size_t pattern, Text node, uint64_t *count,
                                    ms_error *error);

/* Fills an empty list with the copies behind a chosen MS_F2 or MS_F3. */
MUST_USE bool tracker_list_packing(const Tracker *tracker, size_t pattern, ms_measure measure,
                                   CopyList *copies, ms_error *error);

/* Fills an empty list with at most `most` copies through an edge; none if there is no such edge. */
MUST_USE bool tracker_list_copies(Tracker *tracker, size_t pattern, Text u, Text v, size_t most,
                                  CopyList *copies, ms_error *error);
