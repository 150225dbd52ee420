/* Opens the parts of a run, up to its `init` row. Whatever can refuse the run comes before anything
 * is written. */
#pragma once

#include "loop/run_parts.h"

/* A signal to stop makes it fail with MS_ERROR_CANCELLED, and leaves all files as they were. */
MUST_USE bool run_start(Run *run, BusyHook while_busy, ms_error *error);
