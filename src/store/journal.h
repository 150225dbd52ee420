/* What was done to a tracker and its window since their snapshot, as a run of entries: a kind, then
 * one name, two names or a time, and perhaps a label. Expiries and toggles are entered as the
 * deletions and insertions they were, so a replay decides nothing and may end after any entry. */
#pragma once

#include "store/blob.h"
#include "tracker/window.h"

/* `op` is what the edit turned out to be. */
void journal_add_edit(Buffer *journal, ms_op op, const Edit *edit);

/* A time before the clock sets it back. */
void journal_add_clock(Buffer *journal, Instant now);

/* Told of each edit of a replay. */
typedef struct {
    void (*call)(void *context, const Edit *edit, const EditOutcome *outcome);
    void *context;
} ReplayListener;

MUST_USE bool journal_replay(Text journal, Window *window, Tracker *tracker,
                             ReplayListener listener, ms_error *error);
