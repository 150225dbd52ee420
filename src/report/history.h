/* A table of `stream`, reduced to what a report draws. Its size does not depend on the rows. */
#pragma once

#include "format/text/times.h"
#include "pattern/parse.h"
#include "report/drawing/series.h"
#include "report/sheet.h"

enum { MEASURE_TEMPORAL = 4, MEASURE_COUNT = 5, HISTORY_STAGES_MAX = 256 };

/* One pattern under one measure. */
typedef struct {
    Text pattern;     /* borrowed from whoever has the columns */
    unsigned measure; /* F1, F2, F3, induced or temporal, from 0 */
    column_id column;
    uint64_t latest;
    Series by_seq, by_time;
    ARRAY(uint64_t) at_step_end;
    const NamedPattern *known; /* borrowed; NULL where a table gives only its name */
} Track;

/* The last row of a run of edits that share a time. */
typedef struct {
    uint64_t number; /* that time */
    uint64_t seq;
    bool exact; /* no thinned row can hide a later edit of the run */
} StepEnd;

typedef struct {
    ARRAY(Track) tracks;
    uint64_t rows, first_seq, last_seq;
    uint64_t timed_rows, untimed_edits;
    Instant first_time, last_time; /* time never goes back */
    TimeNotation notation;
    bool has_steps; /* every edit's time is a small whole number, and none falls: like stages */
    ARRAY(StepEnd) step_ends;
} History;

/* Each of the next two fills a zeroed history, which must be freed even after a failure. */
MUST_USE bool history_read(History *history, Sheet *sheet, ms_error *error);
MUST_USE bool history_copy(History *copy, const History *history);

/* The steps of history_read, for rows that are in no sheet. Those with no error are false when
 * memory ran out. A time may be absent. */
MUST_USE bool history_add_track(History *history, Track track, ms_error *error);
MUST_USE bool history_add_row(History *history, uint64_t seq, Text time, bool is_init,
                              const uint64_t *values);
MUST_USE bool history_end(History *history);

/* One track's value in a row that is otherwise left out, between the last row and the next. */
MUST_USE bool history_add_point(History *history, size_t track, uint64_t seq, Text time,
                                uint64_t value);

void history_free(History *history);
