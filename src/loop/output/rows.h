/* The table that `stream` prints: which edits get a row, and its text. A delta is always against
 * the row printed before. The bytes are those that format/table.h would give, written faster. */
#pragma once

#include "format/tables/table.h"
#include "tracker/tracker.h"

typedef struct {
    enum { EMIT_EVERY, EMIT_CHANGES, EMIT_FINAL } kind;
    uint64_t every; /* for EMIT_EVERY: the rows whose seq it divides, and the last */
} Emit;

typedef struct RowQuantity RowQuantity;

typedef struct {
    Emit emit;
    Table layout; /* holds the header and the JSON keys */
    Buffer *out;
    const uint64_t *values;
    RowQuantity *quantities;
    size_t quantity_count;
    uint64_t next_due; /* under EMIT_EVERY and EMIT_FINAL, the next seq to print */

    /* The latest edit if it was not printed, in case it turns out to be the last. */
    uint64_t unprinted_seq; /* 0 for none */
    Edit unprinted;
    Buffer unprinted_text;
} Rows;

/* `values` are the counts to print, one for each of the tracker's quantities. The rows will go to
 * `out`. One of the next two must follow. */
MUST_USE bool rows_open(Rows *rows, const Tracker *tracker, const uint64_t *values,
                        ms_format format, Emit emit, Buffer *out, ms_error *error);

/* Appends the header and the `init` row. */
void rows_begin(Rows *rows, uint64_t seq);

/* Goes on from the rows that rows_save described. False if those have other columns or another
 * format. */
MUST_USE bool rows_go_on(Rows *rows, uint64_t seq, Text saved);
void rows_save(const Rows *rows, Buffer *saved);

/* Appends an `init` row with the current counts to another buffer. */
void rows_write_init(const Rows *rows, uint64_t seq, Buffer *out);

/* For an edit just applied, with the op that it turned out to be. Lack of memory shows in `out`. */
void rows_add(Rows *rows, uint64_t seq, ms_op op, const Edit *edit);

/* Prints the last row, if it is owed. */
void rows_finish(Rows *rows);

static inline Text rows_header(const Rows *rows) {
    return buffer_text(&rows->layout.pending);
}

void rows_close(Rows *rows);
