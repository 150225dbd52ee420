/* Group commit. The engine's progress is sealed into one commit, which goes to the store, off the
 * loop's thread, only after every row that it covers has been written. The journal is always whole,
 * so a commit can also be made in the middle of an edit, or after one that was abandoned. */
#pragma once

#include "loop/engine/engine.h"
#include "store/progress.h"
#include "store/store.h"

/* Commits are numbered from 1 in each run. */
typedef uint64_t commit_number;

typedef struct {
    Store *store; /* NULL without durable state, when every call does nothing */
    Engine *engine;
    Progress *progress;
    bool keeps_rows; /* set by the owner: the progress is to say where the rows end */

    Buffer journal;      /* since the last seal */
    size_t journal_room; /* the length past which a new snapshot is smaller */
    bool needs_snapshot, has_stored_journal;
    double due; /* when to seal; infinite while nothing is new */

    StoreContent sealed;
    bool awaits_rows;
    uint64_t rows_end, copies_end; /* the sinks' positions when it was sealed */
    bool lost_its_file;
    commit_number last_sealed, last_durable;
    Worker worker;
} Commits;

/* Takes over the store, which held `content` when it was opened, and gives the engine its journal.
 */
void commits_open(Commits *commits, Events *events, Store *store, const StoreContent *content,
                  Engine *engine, Progress *progress);

MUST_USE bool commits_step(Commits *commits, ms_error *error);

/* The commit that will hold all that is done so far. It is made without the usual delay. */
commit_number commits_hurry(Commits *commits);

static inline bool commits_have_stored(const Commits *commits, commit_number number) {
    return commits->last_durable >= number;
}

/* Commits all, if it can as a snapshot, so that the packings go on exactly. The sinks must be
 * drained. */
MUST_USE bool commits_flush(Commits *commits, ms_error *error);
void commits_close(Commits *commits);
