/* What happens when a followed log's file ends: it is rotated, replaced or truncated. */
#pragma once

#include "loop/sources/current_log.h"

/* At the end of a file that has a successor. rsync and many editors put a longer copy in a file's
 * place. That is the same log, which `goes_on` in the copy. */
MUST_USE bool go_on_if_replaced(Files *files, bool *goes_on, ms_error *error);

/* Otherwise, once its last line is applied. */
MUST_USE bool move_to_successor(Files *files, ms_error *error);

MUST_USE bool restart_truncated(Files *files, ms_error *error);
