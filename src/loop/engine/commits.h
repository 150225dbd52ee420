/* Group commit. The engine's progress is sealed into one commit, which goes to the store, off the
 * loop's thread, only after every row that it covers has been written. */
#pragma once

#include "loop/engine/engine.h"
#include "store/place.h"
#include "store/store.h"

typedef struct {
    Store *store; /* NULL without durable state, when every call does nothing */
    Engine *engine;
    const PlaceList *places;
    Journal journal; /* since the last seal */
    bool places_changed;
    bool has_stored_journal;
    double due; /* when to seal; infinite while nothing is new */

    StoreContent sealed;
    bool awaits_rows;
    uint64_t rows_end; /* the sink's position when it was sealed */
    uint64_t durable_seq;
    Worker worker;
} Commits;

/* Takes over the store, which held `content` when it was opened, and gives the engine its journal.
 */
void commits_open(Commits *commits, Events *events, Store *store, const StoreContent *content,
                  Engine *engine, const PlaceList *places);

MUST_USE bool commits_step(Commits *commits, ms_error *error);

/* Whether that seq is on disk. If not, it is committed without the usual delay. */
bool commits_reach(Commits *commits, uint64_t seq);

/* Commits all, as a snapshot so that the packings go on exactly. The sink must be drained. */
MUST_USE bool commits_flush(Commits *commits, ms_error *error);
void commits_close(Commits *commits);
