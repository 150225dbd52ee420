#include "format/timeline/event_collector.h"

#include "format/timeline/sorter.h"

static bool add_change(EventCollector *collector, node_id node, Text text, Instant time,
                       ms_error *error) {
    EventLog *log = &collector->log;
    label_id label;
    return labels_intern(&log->labels, text, &label, error) &&
           ((array_push(&log->changes, (LabelChange){log->events.count, node, label}) &&
             array_push(&collector->change_times, time)) ||
            fail_memory(error));
}

bool collector_add(EventCollector *collector, const LoggedEdit *edit, ms_error *error) {
    const bool is_edge = edit->ends.v != NO_NODE;
    if (edit->op == MS_TOGGLE)
        return fail(error, MS_ERROR_INPUT,
                    "whether a toggle is an event depends on the network; write + and -, or count "
                    "with `stream -p edge --delta`");
    if (is_edge && edit->op == MS_INSERT && !edit->time) return refuse_untimed_event(error);
    const Instant last = collector->has_time ? collector->last_time : EARLIEST_TIME;
    const Instant time = edit->time ? *edit->time : last;
    if (!is_edge && edit->ends.u != NO_NODE && (edit->op == MS_DELETE || edit->label.data) &&
        !add_change(collector, edit->ends.u, edit->op == MS_DELETE ? (Text){0} : edit->label, time,
                    error))
        return false;
    collector->is_unsorted |= instant_before(time, last);
    collector->has_time = true;
    collector->last_time = time;
    if (!is_edge) return true;
    if (edit->op == MS_DELETE) return ++collector->deletions;
    if (edit->ends.u == edit->ends.v) return ++collector->loops;
    return event_log_add(&collector->log, edit->ends, time, error);
}

/* Events and changes are sorted together. A change's place is that of the event after it. */
typedef struct {
    SortKey key;     /* its rank is the place */
    uint32_t change; /* its place in their list; UINT32_MAX for an event */
    Edge ends;
} SortedEdit;

static int compare_edits(const void *first, const void *second) {
    const SortedEdit *a = first, *b = second;
    const int order = sort_key_order(a->key, b->key);
    return order ? order : (a->change > b->change) - (a->change < b->change);
}

bool collector_finish(EventCollector *collector, ms_error *error) {
    if (!collector->is_unsorted) return true;
    EventLog *log = &collector->log;
    const size_t events = log->events.count, count = events + log->changes.count;
    SortedEdit *edits = allocate(count, sizeof *edits);
    if (!edits) return fail_memory(error);
    for (uint32_t i = 0; i < events; i++)
        edits[i] = (SortedEdit){{log->times.items[i].whole, log->times.items[i].billionths, i},
                                UINT32_MAX,
                                log->events.items[i]};
    for (uint32_t i = 0; i < log->changes.count; i++) {
        const LabelChange change = log->changes.items[i];
        const Instant time = collector->change_times.items[i];
        edits[events + i] = (SortedEdit){{time.whole, time.billionths, (uint32_t)change.from_event},
                                         i,
                                         {change.node, change.label}};
    }
    qsort(edits, count, sizeof *edits, compare_edits);
    for (size_t i = 0, event = 0; i < count; i++) {
        const SortedEdit *edit = &edits[i];
        if (edit->change != UINT32_MAX) {
            log->changes.items[i - event] =
                (LabelChange){event, edit->ends.u, (label_id)edit->ends.v};
            continue;
        }
        log->events.items[event] = edit->ends;
        log->times.items[event++] = (Instant){edit->key.whole, edit->key.billionths};
    }
    free(edits);
    return true;
}

void collector_free(EventCollector *collector) {
    event_log_free(&collector->log);
    array_free(&collector->change_times);
}
