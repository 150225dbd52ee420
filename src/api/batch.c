/* ms_tracker_apply: a batch of edits through the window and the tracker, and its rows. */
#include <inttypes.h>

#include "api/arguments.h"
#include "api/batch_rows.h"
#include "api/tracker_tables.h"
#include "base/clock.h"
#include "tracker/bulk.h"

/* Often enough for a smooth display and for a failed write to show, and too seldom to cost. */
enum { EDITS_BETWEEN_REPORTS = 4096 };

/* A shorter batch wakes no other thread. Threads catch up with each other at the end of each turn,
 * and patterns move between them only then. */
enum { BULK_EDITS_LEAST = 64, EDITS_BETWEEN_CLOCKS = 16 };
static const double TURN_SECONDS = 8e-3;

typedef struct {
    ms_tracker *handle;
    ms_edges edits;
    BatchRows rows;
    double turn_began;
    size_t late_count, first_late;
} Batch;

static bool apply(Batch *batch, const Edit *edit, const int64_t *time, ms_error *error) {
    ms_tracker *handle = batch->handle;
    const uint64_t deferred = tracker_changes_deferred(handle->tracker);
    EditOutcome outcome;
    if (!observer_go_on(tracker_options(handle->tracker)->observer, error) ||
        (batch->rows.defers && !tracker_can_defer(handle->tracker, edit) &&
         !batch_rows_end_bulk(&batch->rows, error)) ||
        !window_apply(&handle->window, handle->tracker, edit, &outcome, error))
        return false;
    const RowHead head = {.seq = ++handle->seq,
                          .time = time ? *time : 0,
                          .has_time = time != NULL,
                          .has_change = tracker_changes_deferred(handle->tracker) != deferred,
                          .op = outcome.op,
                          .u = edit->u,
                          .v = outcome.op == MS_LABEL ? edit->label : edit->v};
    return batch_rows_add(&batch->rows, &head, error);
}

static bool take_turns(Batch *batch, size_t at, ms_error *error) {
    if (batch->edits.count < BULK_EDITS_LEAST || at % EDITS_BETWEEN_CLOCKS) return true;
    const double now = clock_seconds();
    if (now - batch->turn_began >= TURN_SECONDS) {
        batch->turn_began = now;
        if (!batch_rows_end_bulk(&batch->rows, error)) return false;
    }
    return batch_rows_begin_bulk(&batch->rows, error);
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
    const bool packs = tracker_options(tracker->tracker)->measures != MS_F1;
    const unsigned fills = FILLS_PER_NODE | (packs ? FILLS_PACKINGS : 0);
    ms_tables results = {0};
    if (!take_edges(edits, true, &batch.edits, error) || !take_events(&batch, error) ||
        !take_labels(&batch, error) || (tables && !take_tables(tables, fills, &results, error)))
        return false;
    batch.rows = (BatchRows){tracker->tracker, table_in(results.rows)};
    bool done =
        enrol_nodes(&batch, error) && batch_rows_open(&batch.rows, batch.edits.count, error);
    for (size_t at = 0; done && at < batch.edits.count; at++) {
        if (at % EDITS_BETWEEN_REPORTS == 0) {
            observer_progress(observer, TASK, (double)at / (double)batch.edits.count);
            done = !batch.rows.table || table_flush(batch.rows.table, error);
        }
        done = done && take_turns(&batch, at, error) && apply_item(&batch, at, error);
    }
    done = done && batch_rows_end_bulk(&batch.rows, error);
    observer_progress(observer, TASK, 1);
    batch_rows_free(&batch.rows);
    warn_of_times(&batch, observer);
    return done &&
           (!results.packings ||
            tracker_write_packings(tracker->tracker, table_in(results.packings), error)) &&
           (!results.per_node ||
            tracker_write_per_node(tracker->tracker, table_in(results.per_node), error)) &&
           complete_tables(&results, error);
}
