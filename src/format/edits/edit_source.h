/* What the notations of an edit stream share. Each reads one line and queues its edits, of which
 * there may be none or several. A line that fails has changed nothing. */
#pragma once

#include "base/observer.h"
#include "format/columns/decimal_marks.h"
#include "format/columns/header_roles.h"
#include "format/columns/label_key.h"
#include "format/columns/name_rules.h"
#include "format/columns/passed_rows.h"
#include "format/columns/vocabulary.h"
#include "graph/edit.h"

typedef struct {
    ms_op op;
    bool is_spell, has_label;
    size_t lengths[5]; /* of u, v, the time, a spell's end and the label; 0 if absent */
} QueuedEdit;

/* An edit, or an insertion that lasts from its time until `end`, which may be absent. */
typedef struct {
    Edit edit;
    bool is_spell;
    Text end;
} SourceRecord;

typedef struct {
    EditReaderOptions options;
    ColumnSpec spec;
    WeightFilter filter;
    NameRules rules;
    LabelKeys keys;
    ms_observer observer;
    char *name;

    /* Set by the reader for each line. */
    uint64_t line;
    Text ahead;        /* whole lines that follow, while a table is still to be judged */
    bool ahead_is_all; /* the source has no others */

    Fields row, label_row;
    Buffer scratch, time_rooms[2];
    ARRAY(QueuedEdit) queue;
    Buffer queued_text;
    size_t taken, taken_text;
    bool gathers; /* its edits are given in the order of time, once they have all been read */
    bool is_lost; /* the error is the whole source's, so skipping a line cannot help */

    bool saw_line, saw_letter; /* native lines have been read; one with a letter as its operation */
    bool saw_clock;
    unsigned lines_like_contacts; /* the first native lines, while they could all be `u v time` */
    bool noted_direction, noted_gap, noted_unused_end, noted_lost_label;
    uint64_t header_lines;
    uint64_t replayed_seq;
    uint64_t weighed, too_light, empty_spells, startless_spells, nodeless_edges, late_rows,
        untimed_rows;
    PassedRows passed;
    DecimalMarks time_marks;
} EditSource;

/* Applies the rules for names and --time-format, and copies the texts. Under --directed, an
 * undirected edge is queued both ways. */
MUST_USE bool source_queue_record(EditSource *source, SourceRecord record, StatedDirection stated,
                                  ms_error *error);

MUST_USE static inline bool source_queue(EditSource *source, Edit edit, StatedDirection stated,
                                         ms_error *error) {
    return source_queue_record(source, (SourceRecord){edit}, stated, error);
}

/* Whether an edge of this weight, which may be absent, stays under --min-weight. */
MUST_USE bool source_keeps(EditSource *source, Text weight, bool *keeps, ms_error *error);

/* For a line that only moves the clock. */
MUST_USE bool source_queue_clock(EditSource *source, Text time, ms_error *error);

/* Makes the error that was just set one of the whole source, but on a socket. Returns false. */
bool source_give_up(EditSource *source);

/* For a source in which no time was found: an error if the flags need times. */
MUST_USE bool source_check_untimed(EditSource *source, ms_error *error);

/* Notes all that was left out. */
void source_note_totals(const EditSource *source);

/* The record lasts until the queue is cleared. */
bool source_take(EditSource *source, SourceRecord *record);
void source_clear_queue(EditSource *source);
void source_free(EditSource *source);

/* For our own rows: whether the one with this seq and op is an edit to apply, rather than an
 * `init` row or one that a resumed run has repeated. */
bool source_replays(EditSource *source, Text seq, Text op);

/* For a row with the operation =: makes it an edit of its first node, whose label is in the cell
 * for labels or else in the place of the second node. */
void source_take_label_row(EditSource *source, Edit *edit);

/* An operation in a column of its own, which may also be 1, 0, -1, or a state such as up or down.
 */
MUST_USE bool op_of_cell(Text cell, ms_op *op, ms_error *error);
