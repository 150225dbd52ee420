/* The file of --copy-log. Its rows go through a sink as they are found, so a slow reader slows the
 * input, and holds up even a single edit that has very many. With a state it is cut back on
 * resuming, like the file of --out. */
#pragma once

#include "format/tables/table.h"
#include "loop/output/sink.h"
#include "store/progress.h"
#include "tracker/tracker.h"

typedef struct {
    const char *path, *absolute_path;
    ms_format format;
    RowsPlace *place; /* NULL without durable state */
    bool is_resumed;
    uint64_t seq;
} CopyLogOptions;

typedef struct {
    Sink sink;
    Table layout;
    Tracker *tracker;
    RowsPlace *place; /* NULL unless the file is kept in step with a state */
    uint64_t seq;     /* that the next rows get */
    uint64_t copies;
    uint64_t settled_bytes, settled_copies; /* at the end of the last edit */
    ms_error failure;                       /* after which nothing more is written */
} CopyLog;

/* Opens a zeroed one, which is closed even on failure, and writes the tracker's packings. Refuses a
 * file whose content a resumed run would destroy. */
MUST_USE bool copy_log_open(CopyLog *log, const CopyLogOptions *options, Tracker *tracker,
                            Events *events, ms_error *error);

/* Follows each edit of the tracker. `takes_seq` is false for one that is refused. */
MUST_USE bool copy_log_end_edit(CopyLog *log, bool takes_seq, ms_error *error);

/* Makes the place that of the edits that have ended. */
void copy_log_update_place(CopyLog *log);

/* As for a sink. Draining also takes the rows of an abandoned edit out of a regular file. */
MUST_USE bool copy_log_step(CopyLog *log, ms_error *error);
MUST_USE bool copy_log_drain(CopyLog *log, ms_error *error);
void copy_log_close(CopyLog *log);
