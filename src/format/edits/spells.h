/* Edges that have a start and an end. Under --window or --snapshots there are only instants, so a
 * spell is then a contact at its start. */
#pragma once

#include "format/edits/edit_source.h"

/* Whether the time leaves its side of a spell open: missing, or infinite. */
bool spell_bound_is_open(Text time);

/* The edit's time is the start. Either may be open. */
MUST_USE bool spell_queue(EditSource *source, Edit edit, Text end, StatedDirection stated,
                          ms_error *error);

/* An edge that is there at one time only, which has a meaning under --window and --snapshots. */
MUST_USE bool instant_queue(EditSource *source, Edit edit, StatedDirection stated, ms_error *error);

/* For a row of a table or of JSON, with its cells by role, which are absent where it has no such
 * column. The edit has its operation, its nodes and its label. */
MUST_USE bool row_queue(EditSource *source, Edit edit, const Text cells[ROLE_COUNT],
                        StatedDirection stated, ms_error *error);
