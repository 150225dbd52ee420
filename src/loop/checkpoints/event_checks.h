/* Recounts the temporal counts, on a thread of its own: at each checkpoint, and between them
 * whenever enough events have gathered, so that their memory is bounded. The engine is held while
 * the recounts are too far behind. Without temporal patterns every call does nothing. */
#pragma once

#include "check/recount.h"
#include "loop/engine/engine.h"

typedef struct {
    Engine *engine;
    ms_observer observer; /* for cancelling */
    Worker worker;
    uint64_t seq;
    Recount *checkpoint; /* that the running recount is a part of, and gives its counts to */
    double seconds;
} EventChecks;

/* The checks must stay at their address. */
void event_checks_open(EventChecks *checks, Events *events, Engine *engine);

/* The worker must not be busy. The checkpoint is frozen at the engine's seq, or NULL. */
MUST_USE bool event_checks_start(EventChecks *checks, Recount *checkpoint, ms_error *error);

/* Takes the result of a recount that has ended, which may be MS_ERROR_MISMATCH. */
MUST_USE bool event_checks_collect(EventChecks *checks, ms_error *error);

/* Starts a recount that is due, or holds the engine. */
MUST_USE bool event_checks_keep_up(EventChecks *checks, ms_error *error);

void event_checks_close(EventChecks *checks);
