/* The logs of a run, read one after another, the last one followed if asked. The place of the log
 * in hand always counts exactly the records that the engine has taken from it. */
#pragma once

#include "loop/sources/follower.h"
#include "loop/sources/resume.h"
#include "store/progress.h"

typedef struct {
    /* Set by the owner. */
    Events *events;
    Engine *engine;
    Progress *progress;
    KnownLogs known; /* whose places are those of the progress */
    LogList logs;
    bool follow, skip_bad_lines;

    size_t current;
    LogFile file;
    size_t place;
    bool catching_up; /* reading past what is applied already */
    Mark passed;

    Follower follower;
    bool said_it_waits;
} Files;

/* Fails on a log that cannot be read, so that a mistyped name stops a run before it starts. */
MUST_USE bool files_check(const Files *files, ms_error *error);

MUST_USE Turn files_take_turn(Files *files, ms_error *error);

/* The bytes that are in the logs and not yet applied, and all their bytes. */
typedef struct {
    uint64_t unread, total;
} Backlog;

Backlog files_backlog(const Files *files);

/* Before events_close, whereas the struct itself must outlast that. */
void files_close(Files *files);
