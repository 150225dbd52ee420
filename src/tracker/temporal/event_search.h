/* The instances of any temporal pattern that one event completes. */
#pragma once

#include "pattern/temporal_pattern.h"
#include "tracker/match/heartbeat.h"
#include "tracker/temporal/recent_events.h"

/* The chains of events that end with one of this rank, or an earlier one. */
typedef struct {
    uint32_t rank;
    uint64_t total;
} ChainTotal;

typedef struct {
    const TemporalPattern *pattern;
    const Labels *labels;         /* the texts, */
    const LabelList *node_labels; /* and each node's */
    Heartbeat *heartbeat;
    uint8_t order[TEMPORAL_MAX_NODES];  /* its nodes as they are placed, the last event's first */
    uint8_t closes[TEMPORAL_MAX_NODES]; /* by place: the events to earlier nodes, as bits */
    ARRAY(LabelSet) set_of_label;
    ARRAY(ChainTotal) chains[2];
} EventSearch;

/* It keeps the pointers. */
EventSearch event_search_for(const TemporalPattern *pattern, const Labels *labels,
                             const LabelList *node_labels, Heartbeat *heartbeat);

/* Where instances are to be added by node: to `counts[node * stride]`. NULL for nowhere. */
typedef struct {
    uint64_t *counts;
    size_t stride;
} NodeTallies;

/* For a waiting event. `*found` is UINT64_MAX if there are that many or more. It fails for want of
 * memory, or when it is cancelled. */
MUST_USE bool event_search_count(EventSearch *search, const RecentEvents *recent,
                                 const RecentEvent *last, NodeTallies tallies, uint64_t *found,
                                 ms_error *error);

void event_search_free(EventSearch *search);
