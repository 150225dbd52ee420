/* The rounds of the loop. Each gives every source a turn, and moves the later stages on. An edit
 * that takes long does not hold the others up: the loop is served from within it, with the engine
 * held. */
#pragma once

#include "loop/run_parts.h"

MUST_USE Turn run_round(Run *run, ms_error *error);

/* The BusyHook of a run's tracker, whose context is the run. It abandons the edit soon after a
 * signal to stop. */
void serve_during_edit(void *context, const char *subject);

/* Shows the user how the run stands. `is_idle` if no edit is waiting. */
void run_show(Run *run, bool is_idle);
