/* Writes one rectangular table as TSV or JSON Lines, or into a ColumnStore. Name the columns, then
 * give each row's cells in order: a row ends with its last cell. A failure sticks and is reported
 * by table_close. */
#pragma once

#include "format/tables/column_store.h"
#include "format/tables/output.h"

/* `(Table){.format = ...}` with no table_open collects the rows in `pending` for its owner. */
typedef struct {
    ms_format format;
    ColumnStore *store; /* if set, it gets the cells, and nothing is written */
    Buffer pending;
    Output output;
    Buffer keys;            /* JSON Lines: what comes before each cell */
    ARRAY(size_t) key_ends; /* one for each column */
    size_t column, row_count;
    double last_real; /* and its text, since sorted rows repeat their values */
    int last_digits;
    char last_real_text[32];
    ms_error failure;
} Table;

/* "-" is standard output. */
MUST_USE bool table_open(Table *table, const char *path, ms_format format, ms_error *error);

/* Adds columns, given as space-separated names. Their type matters only to a store, where it must
 * be that of their cells. */
void table_columns_of(Table *table, ms_type type, const char *names);

static inline void table_columns(Table *table, const char *names) {
    table_columns_of(table, MS_TEXT, names);
}

void table_end_header(Table *table);

/* An absent text is missing. */
void table_text(Table *table, Text value);
void table_string(Table *table, const char *value);
void table_count(Table *table, uint64_t value);
void table_integer(Table *table, int64_t value);

/* Written with that many significant digits; NaN and the infinities are missing. */
void table_real(Table *table, double value, int digits);
void table_missing(Table *table);

/* Writes out what is pending, for a table that is read while it grows. */
MUST_USE bool table_flush(Table *table, ms_error *error);

/* Frees the table. As output_close: keeps the file if `keep`, and returns whether all went well. */
bool table_close(Table *table, bool keep, ms_error *error);
