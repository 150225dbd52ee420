/* The logs of a run, read one after another, the last one followed if asked. The place of the log
 * in hand always counts exactly the records that the engine has taken from it. */
#pragma once

#include "loop/sources/log_file.h"
#include "loop/sources/resume.h"
#include "loop/sources/watch.h"

typedef struct {
    /* Set by the owner. */
    Events *events;
    Engine *engine;
    EditReaderOptions reading;
    LogList logs;
    PlaceList places;
    bool follow, skip_bad_lines, shows_progress;

    bool places_changed; /* other than by an edit; for the owner to clear */

    size_t current;
    LogFile file;
    size_t place;
    bool catching_up; /* reading past what an earlier run applied */
    Mark passed;

    Watch watch;
    uint64_t newest_identity, unreadable_identity;
    ARRAY(int) successors; /* open files that have had the followed path since, oldest first */
    bool said_it_waits;
} Files;

/* Fails on a log that cannot be read, so that a mistyped name stops a run before it starts. */
MUST_USE bool files_check(const Files *files, ms_error *error);

MUST_USE Turn files_take_turn(Files *files, ms_error *error);

/* Before events_close, whereas the struct itself must outlast that. */
void files_close(Files *files);
