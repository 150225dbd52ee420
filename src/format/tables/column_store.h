/* The cells of a table that is kept in memory, as an array for each column. A failed allocation
 * sticks, and is reported by column_store_finish. A zeroed store is empty. */
#pragma once

#include "base/array.h"
#include "base/buffer.h"

typedef struct {
    ms_column view; /* its pointers are set by column_store_finish */
    Buffer values, missing;
    Buffer texts; /* the column's name and then its texts, each with a NUL after it */
} StoredColumn;

typedef struct {
    ARRAY(StoredColumn) columns;
    bool failed;
} ColumnStore;

void column_store_add_column(ColumnStore *store, ms_type type, Text name);

/* Makes room for so many more rows at once, which is quicker than growing. */
void column_store_expect(ColumnStore *store, size_t rows);

/* Appends a cell. `value` points to an item of the column's type, or is NULL for a missing one. */
void column_store_add(ColumnStore *store, size_t column, const void *value);

/* After the last cell. False if memory ran out at any time. */
MUST_USE bool column_store_finish(ColumnStore *store);

void column_store_free(ColumnStore *store);
