#include "loop/sources/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "loop/sources/shortcut.h"
#include "loop/sources/succession.h"

static Turn busy_if(bool done) {
    return done ? TURN_BUSY : TURN_FAILED;
}

static bool check_readable(const Files *files, ms_error *error) {
    for (size_t i = 0; i < files->logs.count; i++) {
        const char *path = files->logs.items[i].path;
        struct stat status;
        if (strcmp(path, "-") == 0) continue;
        if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
            if (errno == ENOENT && is_followed(files, i)) continue;
            return fail_errno(error, "cannot open %s", path);
        }
        if (S_ISDIR(status.st_mode))
            return fail(error, MS_ERROR_IO, "%s is a folder; name the logs in it", path);
    }
    EditReader *trial = edit_reader_new(&files->known.reading, "", NULL, error);
    if (trial) edit_reader_free(trial);
    return trial != NULL;
}

/* A named pipe is opened only in its turn, since that lets its writer go on. */
static bool hold_followed(Files *files, ms_error *error) {
    if (!files->logs.count || !is_followed(files, files->logs.count - 1)) return true;
    Follower *follower = &files->follower;
    const char *path = files->logs.items[files->logs.count - 1].path;
    if (!follower->watch.events) watch_open(&follower->watch, files->events, path);
    if (follower->successors.count) close(follower_take(follower).descriptor);
    const int descriptor = file_identity(AT_FDCWD, path) ? log_descriptor(path, false) : -1;
    follower_start_from(follower, descriptor < 0 ? 0 : file_identity(descriptor, ""));
    return descriptor < 0 || follower_put_first(follower, descriptor, error);
}

bool files_open(Files *files, ms_error *error) {
    return check_readable(files, error) && hold_followed(files, error);
}

/* Logs that are merged can be compared with their place only once all are read, which catch_up
 * does. The place may be that of an earlier last log, and passes to the one that is last now. */
static bool resume_merged(Files *files, ms_error *error) {
    const PlaceList *places = files->known.places;
    const size_t last = files->logs.count - 1;
    size_t found = NO_PLACE;
    Buffer path = {0};
    for (size_t log = 0; log <= last; log++, path.length = 0) {
        add_place_path(&path, files->logs.items[log].path);
        for (size_t i = 0; i < places->count; i++)
            if (!places->items[i].retired && places->items[i].mark.records &&
                text_is(buffer_text(&path), places->items[i].path))
                found = i;
    }
    const bool failed = path.failed;
    buffer_free(&path);
    if (failed || found == NO_PLACE) return !failed || fail_memory(error);
    if (!files->logs.items[last].identity)
        return fail(error, MS_ERROR_INPUT,
                    "the state has edits of these logs, and under --sort only a last log that is a "
                    "file can pass over them; name one last");
    files->logs.items[last].place = found;
    return logs_settle_place(&files->logs, last, &files->known, &found, error);
}

/* The places are matched with the files as they are now, which accounts for any rotation so far. */
bool files_resume(Files *files, ChangedLog on_changed, ms_error *error) {
    if (merges_logs(files)) return resume_merged(files, error);
    return !files->known.places->count ||
           (hold_followed(files, error) &&
            resume_logs(&files->logs, &files->known, on_changed, error));
}

static Turn open_current(Files *files, ms_error *error) {
    const LogSource *log = &files->logs.items[files->current];
    const bool followed = is_followed(files, files->current);
    const bool is_held = followed && files->follower.successors.count;
    const int descriptor =
        is_held ? follower_take(&files->follower).descriptor : log_descriptor(log->path, followed);
    if (descriptor < 0 && errno == ENOENT && followed && log->place == NO_PLACE) {
        if (!files->said_it_waits)
            observer_note(files->engine->observer, "waiting for %s to appear", log->path);
        files->said_it_waits = true;
        return TURN_WAITING;
    }
    /* Rotation renames the files that are still to be read, and another would be read in its place.
     */
    const bool must_be_same =
        log->place != NO_PLACE || (!followed && (files->follow || files->engine->journal));
    if (descriptor >= 0 && must_be_same && log->identity &&
        file_identity(descriptor, "") != log->identity) {
        close(descriptor);
        error_set(error, MS_ERROR_IO, "%s was replaced since the run began; run it again",
                  log->path);
        return TURN_FAILED;
    }
    if (!start_file(files, descriptor, log->place, error)) return TURN_FAILED;
    if (followed && !is_held) follower_start_from(&files->follower, files->file.identity);
    return TURN_BUSY;
}

static void keep_layout(Files *files) {
    if (files->file.is_regular && !files->catching_up)
        files->progress->changed |= buffer_replace(&current_place(files)->layout,
                                                   edit_reader_layout(files->file.feed.reader));
}

/* Standard input is left at its end, as other programs expect. */
static bool finish_file(Files *files, ms_error *error) {
    if (is_followed(files, files->current) && files->follower.successors.count)
        return move_to_successor(files, error);
    if (edit_reader_gathers(files->file.feed.reader) && !merges_logs(files)) {
        if (files->has_gathered)
            observer_note(files->engine->observer,
                          "warning: the spells of %s were replayed after those of the file before; "
                          "--sort merges them",
                          files->file.name);
        files->has_gathered = true;
    }
    if (files->file.is_regular) lseek(files->file.descriptor, (off_t)files->file.offset, SEEK_SET);
    log_file_close(&files->file);
    files->current++;
    return true;
}

static Turn reach_end(Files *files, ms_error *error) {
    if (files->is_copy && !files->catching_up &&
        edit_reader_has_half_line(files->file.feed.reader)) {
        observer_note(files->engine->observer,
                      "warning: %s was copied in the middle of a line, which is dropped",
                      current_path(files));
        return busy_if(finish_file(files, error));
    }
    bool goes_on = false;
    if (is_followed(files, files->current) && files->file.is_regular) {
        if (!files->follower.successors.count) return TURN_WAITING;
        if (!go_on_if_replaced(files, &goes_on, error)) return TURN_FAILED;
    }
    if (!goes_on) edit_reader_end(files->file.feed.reader);
    return TURN_BUSY;
}

static Turn refill(Files *files, ms_error *error) {
    LogFile *file = &files->file;
    if (file->feed.mark) {
        Place *place = current_place(files);
        if (files->catching_up) shortcut_take(place, file, &files->passed);
        shortcut_renew(place, file, files->catching_up ? files->passed : place->mark);
    }
    const ReadResult result =
        log_file_read(file, files->events, is_followed(files, files->current), error);
    if (file->is_regular && !files->catching_up) current_place(files)->stamp = file->stamp;
    switch (result) {
    case READ_SOME:
        return TURN_BUSY;
    case READ_LATER:
        return TURN_WAITING;
    case READ_TRUNCATED:
        return busy_if(restart_truncated(files, error));
    case READ_AT_END:
        return reach_end(files, error);
    default:
        return TURN_FAILED;
    }
}

static bool name_the_line(const Files *files, ms_error *error) {
    const RecordPlace place = feed_place(&files->file.feed);
    return place.line ? fail_within(error, "%.*s:%" PRIu64, (int)place.name.length, place.name.data,
                                    place.line)
                      : fail_within(error, "%s", files->file.name);
}

static bool pass_bad_line(Files *files, ms_error *error) {
    Feed *feed = &files->file.feed;
    if (!files->skip_bad_lines) return name_the_line(files, error);
    engine_skip_line(files->engine, edit_reader_source(feed->reader),
                     edit_reader_line(feed->reader), error->message);
    feed_pass_bad_line(feed);
    files->progress->changed = true;
    return true;
}

/* The log was found to hold its mark when the run began, but may have changed since. */
static FeedStatus catch_up(Files *files, ms_error *error) {
    const Mark mark = current_place(files)->mark;
    const FeedStatus status = feed_skip(&files->file.feed, &files->passed, mark.records, error);
    if (status != FEED_YIELDED && status != FEED_ENDED) return status;
    files->catching_up = false;
    if (status == FEED_YIELDED && files->passed.hash == mark.hash) {
        current_place(files)->mark = files->passed;
        current_place(files)->stamp = files->file.stamp;
        return status;
    }
    if (merges_logs(files))
        error_set(error, MS_ERROR_INPUT,
                  "once sorted, the logs no longer begin with the %" PRIu64
                  " edits that the state has from them; name the same logs, with any new rows "
                  "later than the old, or start a new state",
                  mark.records);
    else
        refuse_changed_log(files->file.name, mark.records, error);
    return FEED_FAILED;
}

bool files_watch(Files *files, ms_error *error) {
    return !files->follower.watch.events ||
           follower_look(&files->follower, files->engine->observer, error);
}

static Turn advance(Files *files, double deadline, ms_error *error) {
    if (files->current == files->logs.count) return TURN_OVER;
    if (!files_watch(files, error)) return TURN_FAILED;
    if (!files->file.feed.reader) return open_current(files, error);
    const FeedStatus status = files->catching_up
                                  ? catch_up(files, error)
                                  : feed_run(&files->file.feed, files->engine, deadline, error);
    keep_layout(files);
    switch (status) {
    case FEED_YIELDED:
        return TURN_BUSY;
    case FEED_PAUSED:
        return TURN_WAITING;
    case FEED_NEEDS_BYTES:
        return refill(files, error);
    case FEED_ENDED:
        return busy_if(finish_file(files, error));
    case FEED_BAD_LINE:
        return busy_if(pass_bad_line(files, error));
    case FEED_BAD_SOURCE:
        return busy_if(name_the_line(files, error));
    default:
        if (files->engine->broken) name_the_line(files, error);
        return TURN_FAILED;
    }
}

Turn files_take_turn(Files *files, ms_error *error) {
    const double deadline = turn_deadline();
    Turn turn;
    do turn = advance(files, deadline, error);
    while (turn == TURN_BUSY && clock_seconds() < deadline);
    return turn;
}

Backlog files_backlog(const Files *files) {
    Backlog backlog = {0};
    for (size_t i = 0; i < files->logs.count; i++) {
        const LogFile *file = &files->file;
        uint64_t size = files->logs.items[i].size, read = i < files->current ? size : 0;
        struct stat status;
        int waiting;
        if (i == files->current && file->feed.reader) {
            size = read = file->offset;
            if (file->is_regular && fstat(file->descriptor, &status) == 0)
                size = LARGER((uint64_t)status.st_size, read);
            else if (ioctl(file->descriptor, FIONREAD, &waiting) == 0)
                size += (uint64_t)waiting;
            read -= SMALLER(read, edit_reader_unread_bytes(file->feed.reader));
        }
        backlog.unread += size - read;
        backlog.total += size;
    }
    return backlog;
}

void files_close(Files *files) {
    log_file_close(&files->file);
    follower_close(&files->follower);
    logs_free(&files->logs);
    snapshots_free(&files->snapshots);
    timeline_free(&files->timeline);
}
