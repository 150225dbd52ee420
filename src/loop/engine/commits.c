#include "loop/engine/commits.h"

#include <math.h>

#include "store/image_codec.h"

/* A longer wait makes fewer writes to disk, and leaves more edits to be applied again after a
 * crash. */
static const double GROUP_SECONDS = 0.25;

/* A journal may grow as large as its snapshot, or this large. More room means fewer snapshots, and
 * a longer replay. */
enum { JOURNAL_ROOM_LEAST = 1 << 16 };

static bool write_commit(void *context, ms_error *error) {
    Commits *commits = context;
    return sink_make_durable(error) && store_commit(commits->store, &commits->sealed, error);
}

static void account_for(Commits *commits, const StoreContent *content) {
    Journal *journal = &commits->journal;
    if (content->snapshot.length) {
        journal->room = LARGER(content->snapshot.length, JOURNAL_ROOM_LEAST);
        commits->has_stored_journal = false;
    }
    journal->room -= SMALLER(journal->room, content->journal.length);
    commits->has_stored_journal |= content->journal.length > 0;
}

void commits_open(Commits *commits, Events *events, Store *store, const StoreContent *content,
                  Engine *engine, const PlaceList *places) {
    *commits = (Commits){.store = store,
                         .engine = engine,
                         .places = places,
                         .journal.overflowed = content->snapshot.length == 0,
                         .due = INFINITY,
                         .durable_seq = content->seq,
                         .worker = worker_for(events, write_commit, commits)};
    account_for(commits, content);
    if (store) engine->journal = &commits->journal;
}

static bool has_changes(const Commits *commits) {
    return commits->journal.entries.length || commits->journal.overflowed ||
           commits->places_changed;
}

static bool seal(Commits *commits, ms_error *error) {
    StoreContent *sealed = &commits->sealed;
    Journal *journal = &commits->journal;
    *sealed = (StoreContent){.seq = commits->engine->seq, .journal = journal->entries};
    const bool needs_snapshot = journal->overflowed;
    *journal = (Journal){.room = journal->room};
    if (needs_snapshot) {
        buffer_free(&sealed->journal);
        if (!image_encode(commits->engine->tracker, &commits->engine->window, &sealed->snapshot,
                          error))
            return false;
    }
    places_encode(commits->places, &sealed->places);
    if (sealed->places.failed) return fail_memory(error);
    account_for(commits, sealed);
    commits->places_changed = false;
    commits->due = INFINITY;
    commits->awaits_rows = true;
    commits->rows_end = sink_position(commits->engine->sink);
    return true;
}

static void start_if_rows_are_out(Commits *commits) {
    if (!commits->awaits_rows || commits->engine->sink->written < commits->rows_end) return;
    commits->awaits_rows = false;
    worker_start(&commits->worker);
}

static bool collect(Commits *commits, ms_error *error) {
    if (!worker_collect(&commits->worker, error)) return false;
    commits->durable_seq = commits->sealed.seq;
    store_content_free(&commits->sealed);
    return true;
}

/* After a failure the journal has a gap, so nothing more may be stored. */
static bool abandon(Commits *commits) {
    store_close(commits->store);
    commits->store = NULL;
    commits->durable_seq = 0;
    return false;
}

bool commits_step(Commits *commits, ms_error *error) {
    if (!commits->store) return true;
    Events *events = commits->worker.events;
    if (worker_is_done(&commits->worker) && !collect(commits, error)) return abandon(commits);
    if (has_changes(commits)) {
        commits->due = fmin(commits->due, events->now + GROUP_SECONDS);
        if (!commits->worker.busy && !commits->awaits_rows &&
            events_reached(events, commits->due) && !seal(commits, error))
            return abandon(commits);
    }
    start_if_rows_are_out(commits);
    return true;
}

bool commits_reach(Commits *commits, uint64_t seq) {
    if (!commits->engine->journal || commits->durable_seq >= seq) return true;
    if (commits->sealed.seq < seq) commits->due = 0;
    return false;
}

static bool write_sealed(Commits *commits, ms_error *error) {
    start_if_rows_are_out(commits);
    return !commits->worker.busy || collect(commits, error);
}

bool commits_flush(Commits *commits, ms_error *error) {
    if (!commits->store) return true;
    if (!write_sealed(commits, error)) return abandon(commits);
    commits->journal.overflowed |= commits->has_stored_journal || commits->journal.entries.length;
    return !has_changes(commits) || (seal(commits, error) && write_sealed(commits, error)) ||
           abandon(commits);
}

void commits_close(Commits *commits) {
    worker_close(&commits->worker);
    store_close(commits->store);
    store_content_free(&commits->sealed);
    buffer_free(&commits->journal.entries);
}
