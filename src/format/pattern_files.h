/* Reads the patterns given after -p, among which @FILE stands for those in a table. */
#pragma once

#include "pattern/parse.h"

/* Fills an empty list, with the default patterns if none is written. On failure there is nothing to
 * free. */
MUST_USE bool patterns_read(const char *const *written, size_t count, bool directed,
                            const ms_observer *observer, PatternList *patterns, ms_error *error);
