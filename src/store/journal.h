/* What was done to a tracker since its snapshot, as a run of entries: a kind, then one name, two
 * names or a time. Expiries and toggles are entered as the deletions and insertions they were, so a
 * replay decides nothing and may end after any entry. */
#pragma once

#include "graph/edit.h"
#include "store/blob.h"

typedef struct {
    Buffer entries;
    size_t room;     /* the length past which a new snapshot is smaller than the journal */
    bool overflowed; /* entries were left out for that reason, so only a snapshot can be stored */
} Journal;

/* `op` is MS_INSERT or MS_DELETE. */
void journal_add_edit(Journal *journal, ms_op op, Text u, Text v);
void journal_add_clock(Journal *journal, Instant now);

typedef struct {
    bool moves_clock; /* to `now`; otherwise it is the edit */
    Instant now;
    Edit edit;
} JournalEntry;

/* False at the end, and at damage, which blob_finish then reports. */
bool journal_next(BlobReader *reader, JournalEntry *entry);
