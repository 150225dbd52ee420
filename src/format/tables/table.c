#include "format/tables/table.h"

#include <math.h>

#include "base/c_locale.h"
#include "format/text/escape.h"

bool table_open(Table *table, const char *path, ms_format format, ms_error *error) {
    *table = (Table){.format = format};
    return output_open(&table->output, path, error);
}

static void add_column(Table *table, Text name) {
    const bool first = table->key_ends.count == 0;
    if (table->format == MS_JSONL) {
        buffer_add_byte(&table->keys, first ? '{' : ',');
        escape_json(&table->keys, name);
        buffer_add_byte(&table->keys, ':');
    } else {
        if (!first) buffer_add_byte(&table->pending, '\t');
        escape_tsv(&table->pending, name);
    }
    if (!array_push(&table->key_ends, table->keys.length) || table->keys.failed)
        table->pending.failed = true;
}

void table_columns_of(Table *table, ms_type type, const char *names) {
    for (Text rest = text_of(names), name; text_next_field(&rest, ' ', &name);) {
        add_column(table, name);
        if (table->store) column_store_add_column(table->store, type, name);
    }
}

void table_end_header(Table *table) {
    if (table->format == MS_TSV) buffer_add_byte(&table->pending, '\n');
}

static void write_pending(Table *table) {
    if (table->failure.status == MS_OK && table->pending.failed) fail_memory(&table->failure);
    if (!table->output.file) return;
    if (table->failure.status == MS_OK &&
        !output_write(&table->output, buffer_text(&table->pending), &table->failure))
        table->pending.failed = true; /* so that later cells cost nothing */
    table->pending.length = 0;
}

static void begin_cell(Table *table) {
    if (table->pending.failed) return;
    if (table->format == MS_JSONL) {
        const size_t *ends = table->key_ends.items;
        const size_t start = table->column ? ends[table->column - 1] : 0;
        buffer_add(&table->pending, (Text){table->keys.data + start, ends[table->column] - start});
    } else if (table->column) {
        buffer_add_byte(&table->pending, '\t');
    }
}

static void end_cell(Table *table) {
    if (++table->column < table->key_ends.count) return;
    table->column = 0;
    table->row_count++;
    if (table->store) return;
    if (table->format == MS_JSONL) buffer_add_byte(&table->pending, '}');
    buffer_add_byte(&table->pending, '\n');
    if (table->pending.length >= WRITE_AT_BYTES) write_pending(table);
}

/* False if the table has no store, and so the cell is still to be written. */
static inline bool store_cell(Table *table, const void *value) {
    if (!table->store) return false;
    if (!table->pending.failed) column_store_add(table->store, table->column, value);
    end_cell(table);
    return true;
}

void table_text(Table *table, Text value) {
    if (store_cell(table, value.data ? &value : NULL)) return;
    const bool json = table->format == MS_JSONL;
    begin_cell(table);
    if (value.data)
        (json ? escape_json : escape_tsv)(&table->pending, value);
    else
        buffer_add_string(&table->pending, json ? "null" : "NA");
    end_cell(table);
}

void table_string(Table *table, const char *value) {
    table_text(table, text_of(value));
}

void table_missing(Table *table) {
    table_text(table, (Text){0});
}

void table_integer(Table *table, int64_t value) {
    if (store_cell(table, &value)) return;
    begin_cell(table);
    if (value < 0) buffer_add_byte(&table->pending, '-');
    buffer_add_count(&table->pending, value < 0 ? -(uint64_t)value : (uint64_t)value);
    end_cell(table);
}

void table_count(Table *table, uint64_t value) {
    if (store_cell(table, &value)) return;
    begin_cell(table);
    buffer_add_count(&table->pending, value);
    end_cell(table);
}

void table_real(Table *table, double value, int digits) {
    if (!isfinite(value)) {
        table_missing(table);
        return;
    }
    if (store_cell(table, &value)) return;
    if (value != table->last_real || value == 0 || digits != table->last_digits) {
        const locale_t previous = use_c_numbers();
        snprintf(table->last_real_text, sizeof table->last_real_text, "%.*g", digits, value);
        restore_locale(previous);
        table->last_real = value;
        table->last_digits = digits;
    }
    begin_cell(table);
    buffer_add_string(&table->pending, table->last_real_text);
    end_cell(table);
}

bool table_flush(Table *table, ms_error *error) {
    write_pending(table);
    if (table->failure.status == MS_OK)
        return !table->output.file || output_flush(&table->output, error);
    *error = table->failure;
    return false;
}

bool table_close(Table *table, bool keep, ms_error *error) {
    keep = output_close(&table->output, keep && table_flush(table, error), error);
    buffer_free(&table->pending);
    buffer_free(&table->keys);
    array_free(&table->key_ends);
    return keep;
}
