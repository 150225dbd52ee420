/* Reads the logs of a run one after another, and follows the last one if asked. */
#pragma once

#include "loop/sources/current_log.h"
#include "loop/sources/resume.h"

/* Fails on a log that cannot be read, so that a mistyped name stops a run before it starts. From
 * now on no rotation of a followed log is missed. */
MUST_USE bool files_open(Files *files, ms_error *error);

/* Once the progress is that of the state. */
MUST_USE bool files_resume(Files *files, ChangedLog on_changed, ms_error *error);

MUST_USE Turn files_take_turn(Files *files, ms_error *error);

/* Keeps open any new file of the followed log. A turn does so too; this is for within an edit. */
MUST_USE bool files_watch(Files *files, ms_error *error);

/* The bytes that are in the logs and not yet applied, and all their bytes. */
typedef struct {
    uint64_t unread, total;
} Backlog;

Backlog files_backlog(const Files *files);

/* Before events_close, whereas the struct itself must outlast that. */
void files_close(Files *files);
