/* When to recount. One recount runs at a time, off the loop's thread; where none may be skipped,
 * the engine is held at the next one's seq until the last has finished. Rows never depend on it. */
#pragma once

#include "loop/checkpoints/check_logs.h"
#include "loop/checkpoints/event_checks.h"
#include "loop/checkpoints/findings.h"
#include "loop/engine/status.h"

typedef struct {
    CheckSchedule schedule;
    unsigned threads;
    Engine *engine;
    RunStatus *status;
    Recount recount;
    uint64_t seq;         /* of that recount */
    ms_observer observer; /* for cancelling it */
    CheckLogs logs;
    CheckFindings findings;
    Worker worker;
    EventChecks events;
    uint64_t first_seq;
    bool has_tried; /* `seq` has been checked, is being checked, or cannot be */
    double due;
} Checkpoints;

/* Sets the engine's `hold_at`. */
MUST_USE bool checkpoints_open(Checkpoints *checkpoints, const CheckOptions *options,
                               Events *events, Engine *engine, RunStatus *status, ms_error *error);

/* Reports a finished recount, which may fail with MS_ERROR_MISMATCH, and starts one that is due. */
MUST_USE bool checkpoints_step(Checkpoints *checkpoints, ms_error *error);

/* In place of checkpoints_step once the edits have ended: `*done` turns true when the last seq has
 * been checked. */
MUST_USE bool checkpoints_step_to_end(Checkpoints *checkpoints, bool *done, ms_error *error);

/* Cancels a running recount. */
void checkpoints_close(Checkpoints *checkpoints);
