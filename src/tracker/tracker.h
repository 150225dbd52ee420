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

/* Only a window renews an edge. */
typedef enum { EDIT_APPLIED, EDIT_REDUNDANT, EDIT_LOOP, EDIT_RENEWED } EditEffect;

typedef struct {
    ms_op op; /* what a toggle turned out to be */
    EditEffect effect;
    edge_id edge; /* that was inserted, deleted or found; NO_EDGE if none */
    Edge ends;    /* of that edge */
} EditOutcome;

static inline EditOutcome outcome_of_loop(ms_op op) {
    return (EditOutcome){op == MS_DELETE ? MS_DELETE : MS_INSERT, EDIT_LOOP, NO_EDGE};
}

/* Ignores the edit's time. */
MUST_USE bool tracker_apply(Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                            ms_error *error);

/* The same for an edge or a node that is in the graph. A node takes its edges with it. */
MUST_USE bool tracker_delete_edge(Tracker *tracker, edge_id edge, Edge ends, ms_error *error);
MUST_USE bool tracker_delete_node(Tracker *tracker, node_id node, ms_error *error);

/* Counts */

/* Each pattern's chosen measures in order, then the census classes. Both arrays keep their address
 * for the tracker's life. */
size_t tracker_quantity_count(const Tracker *tracker);
const Quantity *tracker_quantities(const Tracker *tracker);
const uint64_t *tracker_values(const Tracker *tracker);

const PatternList *tracker_patterns(const Tracker *tracker);
const TrackerOptions *tracker_options(const Tracker *tracker);

/* The graph and the copies */

const Graph *tracker_graph(const Tracker *tracker);

/* Node ids are those of this table; some below its id limit may be unused. */
const Names *tracker_names(const Tracker *tracker);
size_t tracker_edge_count(const Tracker *tracker);

/* Appends the live edges: with the names' id limit, all that snapshot_build needs. */
MUST_USE bool tracker_list_edges(const Tracker *tracker, EdgeList *edges, ms_error *error);

/* This one may be asked at any time, even in the middle of an edit. */
bool tracker_stores_copies(const Tracker *tracker, size_t pattern);

/* NULL unless the pattern's copies are stored. */
const Bitmap *tracker_bitmap(const Tracker *tracker, size_t pattern);

/* Fills an empty list with the copies behind a chosen MS_F2 or MS_F3. */
MUST_USE bool tracker_list_packing(const Tracker *tracker, size_t pattern, ms_measure measure,
                                   CopyList *copies, ms_error *error);

/* Fills an empty list with at most `most` copies through an edge; none if there is no such edge. */
MUST_USE bool tracker_list_copies(Tracker *tracker, size_t pattern, Text u, Text v, size_t most,
                                  CopyList *copies, ms_error *error);
