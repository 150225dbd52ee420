/* A whole run of `stream`. An edit travels one way: source, reader, engine, rows, sink, and only
 * then the store. Each round of the loop gives every source a turn and moves the later stages on.
 */
#pragma once

#include "loop/run_options.h"

/* It takes over the signals of signals.h. */
MUST_USE bool run_stream(const RunOptions *options, ms_error *error);
