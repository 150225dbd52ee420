/* The rows of a batch of edits. While the tracker defers its counts to other threads (see
 * tracker/bulk.h), the rows wait here in order, and each is written once its counts have come. */
#pragma once

#include "api/handles.h"

/* A row but for its counts. */
typedef struct {
    uint64_t seq;
    int64_t time;
    bool has_time;
    bool has_change; /* a deferred one */
    ms_op op;
    Text u, v;
} RowHead;

/* Start from the first two members. */
typedef struct {
    Tracker *tracker;
    Table *table;            /* NULL if no rows are wanted */
    uint64_t *values, *last; /* after the latest change that was taken, and in the latest row */
    bool is_in_bulk, defers;
    ARRAY(RowHead) waiting; /* of their texts only the lengths hold, and whether v is absent */
    Buffer texts;           /* theirs, one after another */
    size_t written, text_written;
} BatchRows;

MUST_USE bool batch_rows_open(BatchRows *rows, size_t edit_count, ms_error *error);

/* Both do nothing if it is so already. Ending the bulk writes every row that waits. */
MUST_USE bool batch_rows_begin_bulk(BatchRows *rows, ms_error *error);
MUST_USE bool batch_rows_end_bulk(BatchRows *rows, ms_error *error);

/* For the edit that the tracker has just taken. Leaves it room for another. */
MUST_USE bool batch_rows_add(BatchRows *rows, const RowHead *head, ms_error *error);

void batch_rows_free(BatchRows *rows);
