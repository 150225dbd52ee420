#include "api/batch_rows.h"

#include "tracker/bulk.h"

/* Each look at the other threads' progress fetches a cache line from them. */
enum { ROWS_BETWEEN_LOOKS = 64 };

bool batch_rows_open(BatchRows *rows, size_t edit_count, ms_error *error) {
    const size_t count = tracker_quantity_count(rows->tracker);
    if (!(rows->values = allocate(2 * count, sizeof *rows->values))) return fail_memory(error);
    rows->last =
        memcpy(rows->values + count, tracker_values(rows->tracker), count * sizeof *rows->last);
    if (!rows->table) return true;
    table_columns_of(rows->table, MS_UINT64, "seq");
    table_columns_of(rows->table, MS_INT64, "time");
    table_columns(rows->table, "op u v");
    for (size_t i = 0; i < count; i++) {
        const Quantity *quantity = &tracker_quantities(rows->tracker)[i];
        table_columns_of(rows->table, MS_UINT64, quantity_name(quantity, "").string);
        table_columns_of(rows->table, MS_INT64, quantity_name(quantity, "d").string);
    }
    table_end_header(rows->table);
    if (rows->table->store) column_store_expect(rows->table->store, edit_count);
    return true;
}

static bool write_row(BatchRows *rows, const RowHead *head, const uint64_t *values,
                      ms_error *error) {
    Table *table = rows->table;
    if (!table) return true;
    table_count(table, head->seq);
    if (head->has_time)
        table_integer(table, head->time);
    else
        table_missing(table);
    table_text(table, (Text){head->op == MS_DELETE ? "-" : head->op == MS_LABEL ? "=" : "+", 1});
    table_text(table, head->u);
    table_text(table, head->v);
    for (size_t i = 0, count = tracker_quantity_count(rows->tracker); i < count; i++) {
        int64_t change;
        if (__builtin_sub_overflow(values[i], rows->last[i], &change))
            return fail(error, MS_ERROR_LIMIT, "a change of %s passes 63 bits; ask for no rows",
                        quantity_name(&tracker_quantities(rows->tracker)[i], "").string);
        table_count(table, rows->last[i] = values[i]);
        table_integer(table, change);
    }
    return true;
}

static bool write_counted(BatchRows *rows, ms_error *error) {
    for (; rows->written < rows->waiting.count; rows->written++) {
        RowHead head = rows->waiting.items[rows->written];
        if (head.has_change && !tracker_take_change(rows->tracker, rows->values)) break;
        head.u.data = buffer_text(&rows->texts).data + rows->text_written;
        if (head.v.data) head.v.data = head.u.data + head.u.length;
        rows->text_written += head.u.length + head.v.length;
        if (!write_row(rows, &head, rows->values, error)) return false;
    }
    return true;
}

/* Writes rows until the tracker has room for another change, or all of them. */
static bool catch_up(BatchRows *rows, bool wholly, ms_error *error) {
    while (write_counted(rows, error)) {
        if (rows->written == rows->waiting.count) {
            rows->waiting.count = rows->written = rows->texts.length = rows->text_written = 0;
            return true;
        }
        if (!wholly && !tracker_is_far_ahead(rows->tracker)) return true;
        if (!tracker_await_change(rows->tracker, error)) break;
    }
    return false;
}

bool batch_rows_begin_bulk(BatchRows *rows, ms_error *error) {
    if (rows->is_in_bulk) return true;
    memcpy(rows->values, tracker_values(rows->tracker),
           tracker_quantity_count(rows->tracker) * sizeof *rows->values);
    return rows->is_in_bulk = tracker_begin_bulk(rows->tracker, &rows->defers, error);
}

bool batch_rows_end_bulk(BatchRows *rows, ms_error *error) {
    if (!rows->is_in_bulk) return true;
    rows->is_in_bulk = rows->defers = false;
    return catch_up(rows, true, error) && tracker_end_bulk(rows->tracker, error);
}

bool batch_rows_add(BatchRows *rows, const RowHead *head, ms_error *error) {
    if (!rows->defers) return write_row(rows, head, tracker_values(rows->tracker), error);
    buffer_add(&rows->texts, head->u);
    buffer_add(&rows->texts, head->v);
    if (rows->texts.failed || !array_push(&rows->waiting, *head)) return fail_memory(error);
    const bool is_due =
        rows->waiting.count % ROWS_BETWEEN_LOOKS == 0 || tracker_is_far_ahead(rows->tracker);
    return !is_due || catch_up(rows, false, error);
}

void batch_rows_free(BatchRows *rows) {
    free(rows->values);
    array_free(&rows->waiting);
    buffer_free(&rows->texts);
}
