/* The label that each node of a log has at each event. */
#pragma once

#include "graph/event_log.h"

typedef struct {
    const EventLog *log;
    ARRAY(size_t) starts;  /* by node, and one more; empty if no label changes */
    ARRAY(size_t) changes; /* places in the log's list, by node and then in order */
} LabelHistory;

/* Fills a zeroed one, which must be freed even when memory ran out. */
MUST_USE bool label_history_build(LabelHistory *history, const EventLog *log);

label_id label_history_at(const LabelHistory *history, node_id node, size_t event);
void label_history_free(LabelHistory *history);
