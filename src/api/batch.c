/* ms_tracker_apply: a batch of edits through the window and the tracker, and its rows. */
#include <inttypes.h>

#include "api/arguments.h"

/* Often enough for a smooth display and for a failed write to show, and too seldom to cost. */
enum { EDITS_BETWEEN_REPORTS = 4096 };

typedef struct {
    ms_tracker *handle;
    ms_edges edits;
    Table *rows;        /* NULL if none are wanted */
    uint64_t *previous; /* with rows: the values in the last one */
    size_t late_count, first_late;
} Batch;

static bool begin_rows(Batch *batch, ms_error *error) {
    const Tracker *tracker = batch->handle->tracker;
    const size_t count = tracker_quantity_count(tracker);
    if (!(batch->previous = allocate(count, sizeof *batch->previous))) return fail_memory(error);
    table_columns_of(batch->rows, MS_UINT64, "seq");
    table_columns_of(batch->rows, MS_INT64, "time");
    table_columns(batch->rows, "op u v");
    for (size_t i = 0; i < count; i++) {
        const Quantity *quantity = &tracker_quantities(tracker)[i];
        table_columns_of(batch->rows, MS_UINT64, quantity_name(quantity, "").string);
        table_columns_of(batch->rows, MS_INT64, quantity_name(quantity, "d").string);
        batch->previous[i] = tracker_values(tracker)[i];
    }
    table_end_header(batch->rows);
    return true;
}

static bool write_row(Batch *batch, const Edit *edit, ms_op op, const int64_t *time,
                      ms_error *error) {
    const Tracker *tracker = batch->handle->tracker;
    Table *rows = batch->rows;
    table_count(rows, batch->handle->seq);
    if (time)
        table_integer(rows, *time);
    else
        table_missing(rows);
    table_string(rows, op == MS_DELETE ? "-" : op == MS_LABEL ? "=" : "+");
    table_text(rows, edit->u);
    table_text(rows, op == MS_LABEL ? edit->label : edit->v);
    const uint64_t *values = tracker_values(tracker);
    for (size_t i = 0, count = tracker_quantity_count(tracker); i < count; i++) {
        int64_t change;
        if (__builtin_sub_overflow(values[i], batch->previous[i], &change))
            return fail(error, MS_ERROR_LIMIT, "a change of %s passes 63 bits; ask for no rows",
                        quantity_name(&tracker_quantities(tracker)[i], "").string);
        table_count(rows, batch->previous[i] = values[i]);
        table_integer(rows, change);
    }
    return true;
}

static bool apply(Batch *batch, const Edit *edit, const int64_t *time, ms_error *error) {
    ms_tracker *handle = batch->handle;
    EditOutcome outcome;
    if (!observer_go_on(tracker_options(handle->tracker)->observer, error) ||
        !window_apply(&handle->window, handle->tracker, edit, &outcome, error))
        return false;
    handle->seq++;
    return !batch->rows || write_row(batch, edit, outcome.op, time, error);
}

static bool expire_up_to(Batch *batch, size_t at, ms_error *error) {
    Window *window = &batch->handle->window;
    if (!window_advance(window, (Instant){batch->edits.times[at]}) && batch->late_count++ == 0)
        batch->first_late = at;
    Edit expiry;
    for (Instant due; window_next_expiry(window, batch->handle->tracker, &expiry, &due);)
        if (!apply(batch, &expiry, &due.whole, error)) return false;
    return true;
}

static Edit edit_at(const ms_edges *edits, size_t at, NumberText *u, NumberText *v) {
    return (Edit){edits->ops ? (ms_op)edits->ops[at] : MS_INSERT,
                  name_of_number(edits, edits->u[at], u), name_of_number(edits, edits->v[at], v),
                  .label = text_of(edits->labels ? edits->labels[at] : NULL)};
}

static bool take_events(const Batch *batch, ms_error *error) {
    const Window *window = &batch->handle->window;
    for (size_t at = 0; window_has_events(window) && at < batch->edits.count; at++) {
        NumberText u, v;
        const Edit edit = edit_at(&batch->edits, at, &u, &v);
        if (!take_edit(batch->handle, &edit, batch->edits.times, error))
            return fail_within(error, "item %zu", at);
    }
    return true;
}

static bool apply_item(Batch *batch, size_t at, ms_error *error) {
    const ms_edges *edits = &batch->edits;
    if (edits->times && window_has_clock(&batch->handle->window) && !expire_up_to(batch, at, error))
        return false;
    NumberText u, v;
    const Edit edit = edit_at(edits, at, &u, &v);
    return !edit.u.data || apply(batch, &edit, edits->times ? &edits->times[at] : NULL, error);
}

static bool take_labels(const Batch *batch, ms_error *error) {
    const ms_edges *edits = &batch->edits;
    for (size_t node = 0; edits->node_labels && node < edits->node_count; node++)
        if (!take_label(batch->handle, edits->node_labels[node], error))
            return fail_within(error, "node %zu", node);
    for (size_t at = 0; edits->labels && at < edits->count; at++)
        if (!take_label(batch->handle, edits->labels[at], error))
            return fail_within(error, "item %zu", at);
    return true;
}

static bool enrol_nodes(const Batch *batch, ms_error *error) {
    const ms_edges *edits = &batch->edits;
    for (uint32_t node = 0; edits->node_labels && node < edits->node_count; node++) {
        NumberText room;
        const Text name = name_of_number(edits, node, &room);
        if (name.data && edits->node_labels[node] &&
            !tracker_enrol_node(batch->handle->tracker, name, text_of(edits->node_labels[node]),
                                error))
            return false;
    }
    return true;
}

static void warn_of_times(const Batch *batch, const ms_observer *observer) {
    if (batch->late_count)
        observer_note(observer,
                      "warning: time goes backwards in %zu of the edits, first to %" PRId64
                      " at item %zu; such times count as the latest time seen",
                      batch->late_count, batch->edits.times[batch->first_late], batch->first_late);
    if (!batch->edits.times && batch->edits.count && window_is_on(&batch->handle->window))
        observer_note(
            observer,
            "warning: the edits have no times; under a window they count as the latest time seen");
}

bool ms_tracker_apply(ms_tracker *tracker, const ms_edges *edits, const ms_tables *tables,
                      ms_error *error) {
    static const char TASK[] = "applying edits";
    const ms_observer *observer = tracker_options(tracker->tracker)->observer;
    Batch batch = {tracker};
    ms_tables results = {0};
    if (!take_edges(edits, true, &batch.edits, error) || !take_events(&batch, error) ||
        !take_labels(&batch, error) || (tables && !take_tables(tables, 0, &results, error)))
        return false;
    batch.rows = table_in(results.rows);
    bool done = enrol_nodes(&batch, error) && (!batch.rows || begin_rows(&batch, error));
    for (size_t at = 0; done && at < batch.edits.count; at++) {
        if (at % EDITS_BETWEEN_REPORTS == 0) {
            observer_progress(observer, TASK, (double)at / (double)batch.edits.count);
            done = !batch.rows || table_flush(batch.rows, error);
        }
        done = done && apply_item(&batch, at, error);
    }
    observer_progress(observer, TASK, 1);
    free(batch.previous);
    warn_of_times(&batch, observer);
    return done && complete_tables(&results, error);
}
