/* Takes the edits of a whole log in any order, and keeps its events and its nodes' labels in the
 * order of time, with edits of one time in the order in which they came. A zeroed one is empty. */
#pragma once

#include "graph/event_log.h"

typedef struct {
    EventLog log; /* the owner gives it its nodes, and their first labels */
    InstantList change_times;
    bool has_time, is_unsorted;
    Instant last_time; /* which an edit with none is given */
    uint64_t loops, deletions;
} EventCollector;

/* An edit by node ids. `ends.v` is NO_NODE in one of a node. */
typedef struct {
    ms_op op;
    Edge ends;
    const Instant *time; /* NULL for none */
    Text label;
} LoggedEdit;

/* An edit that fails with MS_ERROR_INPUT has changed nothing. */
MUST_USE bool collector_add(EventCollector *collector, const LoggedEdit *edit, ms_error *error);

/* Sorts the log. */
MUST_USE bool collector_finish(EventCollector *collector, ms_error *error);
void collector_free(EventCollector *collector);
