/* Events in the order of time, as plain data. An event is an edge at one instant, and is no loop. A
 * zeroed log is empty. */
#pragma once

#include "base/instant.h"
#include "graph/ids.h"
#include "graph/labels.h"

/* In a log, or within one delta of a stream. */
enum { EVENTS_MAX = INT32_MAX };

typedef ARRAY(Instant) InstantList;

typedef struct {
    size_t from_event; /* the first that sees it */
    node_id node;
    label_id label;
} LabelChange;

typedef struct {
    uint32_t node_count;
    EdgeList events;
    InstantList times;          /* by event */
    Labels labels;              /* those of the nodes before any change */
    ARRAY(LabelChange) changes; /* in the order in which they happened */
} EventLog;

MUST_USE static inline bool event_log_add(EventLog *log, Edge ends, Instant time, ms_error *error) {
    if (log->events.count == EVENTS_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d events; count them with `stream --delta`",
                    EVENTS_MAX);
    return (array_push(&log->events, ends) && array_push(&log->times, time)) || fail_memory(error);
}

MUST_USE static inline bool refuse_untimed_event(ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "this event has no time, which --delta needs; write one after its nodes, or name "
                "the times' column with --columns");
}

static inline void event_log_free(EventLog *log) {
    array_free(&log->events);
    array_free(&log->times);
    labels_free(&log->labels);
    array_free(&log->changes);
    *log = (EventLog){0};
}
