#include "loop/engine/commits.h"

#include <math.h>

#include "loop/output/rows_file.h"
#include "store/image_codec.h"

/* A longer wait makes fewer writes to disk, and leaves more edits to be applied again after a
 * crash. */
static const double GROUP_SECONDS = 0.25;

/* A journal may grow as large as its snapshot, or this large. More room means fewer snapshots, and
 * a longer replay. */
enum { JOURNAL_ROOM_LEAST = 1 << 16 };

/* While the store is slow, the input waits once this much is still to be committed. */
enum { JOURNAL_BYTES_MAX = 64 << 20 };

/* A commit into a file that has lost its name is no failure: the next one stores all anew. */
static bool write_commit(void *context, ms_error *error) {
    Commits *commits = context;
    const CopyLog *copy_log = commits->engine->copy_log;
    if (!sink_make_durable(commits->engine->sink, error) ||
        (copy_log && !sink_make_durable(&copy_log->sink, error)))
        return false;
    const bool done =
        store_is_in_place(commits->store) && store_commit(commits->store, &commits->sealed, error);
    commits->lost_its_file = !store_is_in_place(commits->store);
    return done || commits->lost_its_file;
}

static void account_for(Commits *commits, const StoreContent *content) {
    if (content->snapshot.length) {
        commits->journal_room = LARGER(content->snapshot.length, JOURNAL_ROOM_LEAST);
        commits->has_stored_journal = false;
    }
    commits->journal_room -= SMALLER(commits->journal_room, content->journal.length);
    commits->has_stored_journal |= content->journal.length > 0;
}

void commits_open(Commits *commits, Events *events, Store *store, const StoreContent *content,
                  Engine *engine, Progress *progress) {
    *commits = (Commits){.store = store,
                         .engine = engine,
                         .progress = progress,
                         .needs_snapshot = !content->snapshot.length || content->settings_differ,
                         .due = INFINITY,
                         .worker = worker_for(events, write_commit, commits)};
    progress->changed |= content->format < STORE_FORMAT;
    account_for(commits, content);
    if (store) engine->journal = &commits->journal;
}

static bool has_changes(const Commits *commits) {
    return commits->journal.length || commits->journal.failed || commits->needs_snapshot ||
           commits->progress->changed ||
           (commits->keeps_rows &&
            sink_position(commits->engine->sink) != commits->progress->rows.bytes);
}

static bool can_seal(const Commits *commits) {
    return engine_is_settled(commits->engine) ||
           !(commits->needs_snapshot || commits->journal.failed);
}

static bool seal(Commits *commits, ms_error *error) {
    const Engine *engine = commits->engine;
    StoreContent *sealed = &commits->sealed;
    if (commits->needs_snapshot && !store_is_in_place(commits->store) &&
        !store_start_again(commits->store, error))
        return false;
    *sealed = (StoreContent){.seq = engine->seq};
    if (engine_is_settled(engine) && (commits->needs_snapshot || commits->journal.failed ||
                                      commits->journal.length > commits->journal_room)) {
        if (commits->journal.failed) buffer_free(&commits->journal);
        commits->journal.length = 0;
        if (!image_encode(engine->tracker, &engine->window, &sealed->snapshot, error)) return false;
    } else {
        sealed->journal = commits->journal;
        commits->journal = (Buffer){0};
    }
    Progress *progress = commits->progress;
    progress->time_notation = engine->timekeeper.notation;
    if (commits->keeps_rows)
        rows_place_update(&progress->rows, &engine->rows, engine->sink, engine->seq);
    if (engine->copy_log) {
        copy_log_update_place(engine->copy_log);
        commits->copies_end = engine->copy_log->settled_bytes;
    }
    progress_encode(progress, &sealed->progress);
    if (sealed->progress.failed) return fail_memory(error);
    account_for(commits, sealed);
    progress->changed = commits->needs_snapshot = false;
    commits->last_sealed++;
    commits->due = INFINITY;
    commits->awaits_rows = true;
    commits->rows_end = sink_position(engine->sink);
    return true;
}

static void start_if_rows_are_out(Commits *commits) {
    const Engine *engine = commits->engine;
    if (!commits->awaits_rows || engine->sink->written < commits->rows_end ||
        (engine->copy_log && engine->copy_log->sink.written < commits->copies_end))
        return;
    commits->awaits_rows = false;
    worker_start(&commits->worker);
}

static bool collect(Commits *commits, ms_error *error) {
    if (!worker_collect(&commits->worker, error)) return false;
    if (commits->lost_its_file) {
        commits->needs_snapshot = true;
        commits->due = 0;
    } else {
        commits->last_durable = commits->last_sealed;
    }
    store_content_free(&commits->sealed);
    return true;
}

/* After a failure the journal has a gap, so nothing more may be stored. */
static bool abandon(Commits *commits) {
    store_close(commits->store);
    commits->store = NULL;
    return false;
}

bool commits_step(Commits *commits, ms_error *error) {
    if (!commits->store) return true;
    Events *events = commits->worker.events;
    if (worker_is_done(&commits->worker) && !collect(commits, error)) return abandon(commits);
    if (has_changes(commits)) {
        commits->due = fmin(commits->due, events->now + GROUP_SECONDS);
        if (!commits->worker.busy && !commits->awaits_rows && can_seal(commits) &&
            events_reached(events, commits->due) && !seal(commits, error))
            return abandon(commits);
    }
    start_if_rows_are_out(commits);
    commits->engine->holds &= ~(unsigned)HOLD_FOR_STORE;
    if (commits->journal.length > JOURNAL_BYTES_MAX) commits->engine->holds |= HOLD_FOR_STORE;
    return true;
}

commit_number commits_hurry(Commits *commits) {
    if (!commits->store) return commits->engine->journal ? UINT64_MAX : 0;
    commits->needs_snapshot |= !store_is_in_place(commits->store);
    if (!has_changes(commits)) return commits->last_sealed;
    commits->due = 0;
    return commits->last_sealed + 1;
}

static bool write_sealed(Commits *commits, ms_error *error) {
    start_if_rows_are_out(commits);
    return !commits->worker.busy || collect(commits, error);
}

bool commits_flush(Commits *commits, ms_error *error) {
    if (!commits->store) return true;
    if (!write_sealed(commits, error)) return abandon(commits);
    commits->needs_snapshot |= !store_is_in_place(commits->store) ||
                               (engine_is_settled(commits->engine) &&
                                (commits->has_stored_journal || commits->journal.length));
    while (has_changes(commits))
        if (!(can_seal(commits) ||
              fail(error, MS_ERROR_IO,
                   "the state cannot be stored anew in the middle of an edit, so it lacks the "
                   "last rows; replay those from their log")) ||
            !seal(commits, error) || !write_sealed(commits, error))
            return abandon(commits);
    return true;
}

void commits_close(Commits *commits) {
    worker_close(&commits->worker);
    store_close(commits->store);
    store_content_free(&commits->sealed);
    buffer_free(&commits->journal);
}
