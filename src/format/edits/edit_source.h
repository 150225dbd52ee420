/* What the notations of an edit stream share. Each reads one line and queues its edits, of which
 * there may be none or several. A line that fails has changed nothing. */
#pragma once

#include "base/observer.h"
#include "format/columns/columns.h"
#include "format/columns/vocabulary.h"
#include "graph/edit.h"

typedef struct {
    ms_op op;
    size_t lengths[3]; /* of u, v and the time; 0 if absent */
} QueuedEdit;

typedef struct {
    EditReaderOptions options; /* its strings are not kept */
    ColumnSpec spec;
    WeightFilter filter;
    ms_observer observer;
    char *name;
    Fields row;
    Buffer scratch;
    ARRAY(QueuedEdit) queue;
    Buffer queued_text;
    size_t taken, taken_text;
    bool saw_line, saw_letter; /* native lines have been read; one with a letter as its operation */
    bool noted_direction, noted_gap;
    uint64_t header_lines;
    uint64_t replayed_seq;
    uint64_t weighed, too_light;
} EditSource;

/* Checks the names and copies them. Under --directed, an undirected edge is queued both ways. */
MUST_USE bool source_queue(EditSource *source, Edit edit, StatedDirection stated, ms_error *error);

/* The same, but under --min-weight a new edge whose weight is given and too low is left out. */
MUST_USE bool source_queue_weighed(EditSource *source, Edit edit, StatedDirection stated,
                                   Text weight, ms_error *error);

/* For a line that only moves the clock. */
MUST_USE bool source_queue_clock(EditSource *source, Text time, ms_error *error);

/* The edit lasts until the queue is cleared. */
bool source_take(EditSource *source, Edit *edit);
void source_clear_queue(EditSource *source);
void source_free(EditSource *source);

/* For our own rows: whether the one with this seq and op is an edit to apply, rather than an
 * `init` row or one that a resumed run has repeated. */
bool source_replays(EditSource *source, Text seq, Text op);

/* An operation in a column of its own, which may also be 1, +1, 0 or -1. */
MUST_USE bool op_of_cell(Text cell, ms_op *op, ms_error *error);
