/* The public result table: a Table that writes to a file or to a ColumnStore. */
#include "api/handles.h"

ms_table *ms_table_new(ms_error *error) {
    ms_table *handle = allocate(1, sizeof *handle);
    if (!handle) return fail_memory(error), NULL;
    handle->table.store = &handle->store;
    return handle;
}

ms_table *ms_table_open(const char *path, ms_format format, ms_error *error) {
    if (!path || (format != MS_TSV && format != MS_JSONL)) {
        error_set(error, MS_ERROR_USAGE, "a table needs a path, and MS_TSV or MS_JSONL");
        return NULL;
    }
    ms_table *handle = ms_table_new(error);
    if (!handle || table_open(&handle->table, path, format, error)) return handle;
    free(handle);
    return NULL;
}

bool table_complete(ms_table *handle, ms_error *error) {
    if (!handle) return true;
    const size_t column_count = handle->table.key_ends.count;
    if (!table_close(&handle->table, true, error)) return false;
    if (!column_store_finish(&handle->store)) return fail_memory(error);
    handle->row_count = handle->table.row_count;
    handle->column_count = column_count;
    return true;
}

size_t ms_table_row_count(const ms_table *table) {
    return table->row_count;
}

size_t ms_table_column_count(const ms_table *table) {
    return table->column_count;
}

const ms_column *ms_table_column(const ms_table *table, size_t column) {
    const bool stored = table->table.store && column < table->column_count;
    return stored ? &table->store.columns.items[column].view : NULL;
}

void ms_table_free(ms_table *table) {
    if (!table) return;
    ms_error ignored;
    table_close(&table->table, false, &ignored);
    column_store_free(&table->store);
    free(table);
}
