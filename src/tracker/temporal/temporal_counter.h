/* Counts the instances of temporal patterns as their last events come. It has nodes of its own,
 * which it holds while they have an event within the longest delta, a label, or counts by node. So
 * a node keeps its label until that is changed or the node deleted, whatever a window forgets. An
 * instance is judged by the labels that its nodes have at its last event. */
#pragma once

#include "tracker/temporal/delta_window.h"
#include "tracker/temporal/event_search.h"

/* The query is borrowed; NULL asks for no counter. */
typedef struct {
    const TemporalQuery *query;
    bool by_node;     /* also keep the instances that hold each node */
    bool events_only; /* the tracker is given no edge, so that its memory follows delta too */
} TemporalOptions;

/* A slot whose instances are one pattern's. */
typedef struct {
    uint32_t pattern, slot;
} SlotUse;

/* It must stay at its address. */
typedef struct {
    TemporalQuery query;
    bool by_node, events_only, has_labels;
    PatternList counted; /* by count: its name, and its pattern without the order */
    uint64_t *counts;    /* set by the owner */
    ARRAY(SlotUse) slot_uses;
    ARRAY(EventSearch) searches; /* for the patterns that have no slot */
    DeltaWindow windows[DELTAS_MAX];
    size_t widest;
    Heartbeat heartbeat;

    Names names;
    uint64_t names_added;    /* ever */
    LabelList node_labels;   /* among the texts that it was given */
    ARRAY(uint64_t) at_node; /* [node * counted.count + count] */
} TemporalCounter;

/* `labels` has the texts of all labels that nodes will get. `memory` limits the kept triangles. */
MUST_USE TemporalCounter *temporal_counter_new(TemporalOptions options, const Labels *labels,
                                               size_t memory, Heartbeat heartbeat, ms_error *error);
void temporal_counter_free(TemporalCounter *counter);

/* The nodes differ. After a failure the counter may only be freed. */
MUST_USE bool temporal_counter_add(TemporalCounter *counter, Text u, Text v, Instant time,
                                   ms_error *error);

/* The same for an event whose instances are in the counts already. */
MUST_USE bool temporal_counter_recall(TemporalCounter *counter, Text u, Text v, Instant time,
                                      ms_error *error);

/* Does nothing unless some pattern has labels. */
MUST_USE bool temporal_counter_label(TemporalCounter *counter, Text node, label_id label,
                                     ms_error *error);

/* Adds the node if need be. */
MUST_USE bool temporal_counter_intern(TemporalCounter *counter, Text name, node_id *node,
                                      ms_error *error);

static inline const RecentEvents *temporal_counter_events(const TemporalCounter *counter) {
    return &counter->windows[counter->widest].recent;
}

/* Under `by_node`: that node's counts. */
static inline uint64_t *temporal_counter_at(const TemporalCounter *counter, node_id node) {
    return counter->at_node.items + node * counter->counted.count;
}
