/* Spares a resumed run the reading of a long plain log. The bytes before the shortcut are compared
 * only in samples, so it is taken only in the very file that it was made in. */
#pragma once

#include "loop/sources/log_file.h"

/* Both are for a file whose reader needs bytes. */

/* Moves the place's shortcut up to here, now and then. `seen` counts the records read so far. */
void shortcut_renew(Place *place, const LogFile *file, Mark seen);

/* Moves the file and `seen` on to the shortcut, if they are before it and it holds. One that turns
 * out not to hold is removed. */
void shortcut_take(Place *place, LogFile *file, Mark *seen);
