/* Writes one rectangular table as TSV or JSON Lines. Name the columns, then give each row's cells
 * in order: a row ends with its last cell. A failure sticks and is reported by table_close. */
#pragma once

#include "base/array.h"
#include "base/buffer.h"
#include "format/tables/output.h"

typedef enum { TABLE_TSV, TABLE_JSONL } TableFormat;

/* `(Table){.format = ...}` with no table_open collects the rows in `pending` for its owner. */
typedef struct {
    TableFormat format;
    Buffer pending;
    Output output;
    Buffer keys;            /* JSON Lines: what comes before each cell */
    ARRAY(size_t) key_ends; /* one for each column */
    size_t column;
    ms_error failure;
} Table;

/* "-" is standard output. */
MUST_USE bool table_open(Table *table, const char *path, TableFormat format, ms_error *error);

/* Adds columns, given as space-separated names. */
void table_columns(Table *table, const char *names);

/* Adds one column whose name is built from users' text. */
void table_column(Table *table, Text name);
void table_end_header(Table *table);

/* An absent text is missing. */
void table_text(Table *table, Text value);
void table_string(Table *table, const char *value);
void table_count(Table *table, uint64_t value);

/* With that many significant digits; NaN and the infinities are missing. */
void table_real(Table *table, double value, int digits);
void table_missing(Table *table);

/* Writes out what is pending, for a table that is read while it grows. */
MUST_USE bool table_flush(Table *table, ms_error *error);

/* Frees the table. As output_close: keeps the file if `keep`, and returns whether all went well. */
bool table_close(Table *table, bool keep, ms_error *error);
