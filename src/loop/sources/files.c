#include "loop/sources/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "loop/sources/paths.h"
#include "loop/sources/rotation.h"
#include "loop/sources/shortcut.h"

static bool is_followed(const Files *files, size_t index) {
    return files->follow && index + 1 == files->logs.count &&
           strcmp(files->logs.items[index].path, "-") != 0;
}

static const char *current_path(const Files *files) {
    return files->logs.items[files->current].path;
}

static Turn busy_if(bool done) {
    return done ? TURN_BUSY : TURN_FAILED;
}

bool files_check(const Files *files, ms_error *error) {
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

static Place *current_place(const Files *files) {
    return &files->known.places->items[files->place];
}

/* Opening */

static bool take_place(Files *files, size_t place, ms_error *error) {
    if (!logs_settle_place(&files->logs, files->current, &files->known, &place, error))
        return false;
    files->place = place;
    files->progress->changed = true;
    files->passed = (Mark){0};
    Place *taken = current_place(files);
    taken->identity = files->file.identity;
    files->catching_up = taken->mark.records > 0;
    if (!files->catching_up) taken->stamp = files->file.stamp;
    if (files->engine->journal || is_followed(files, files->current))
        files->file.feed.mark = &taken->mark;
    return edit_reader_inherit(files->file.feed.reader, buffer_text(&taken->inherited_layout),
                               error);
}

static bool start_file(Files *files, int descriptor, size_t place, ms_error *error) {
    const ms_observer *observer = files->engine->observer;
    LogFile *file = &files->file;
    log_file_close(file);
    if (!log_file_adopt(file, descriptor, current_path(files), &files->known.reading, observer,
                        error))
        return false;
    if (file->is_regular) return take_place(files, place, error);
    if (isatty(descriptor))
        observer_note(observer, "type edits such as '+ a b', and Ctrl-D to end");
    else if (files->engine->journal)
        observer_note(observer, "%s is not a file, so the state keeps no place in it", file->name);
    return true;
}

/* The very file that the place was checked against, even if it has been rotated since. */
static int reopen(const Files *files, const LogSource *log, ms_error *error) {
    const uint64_t identity = files->known.places->items[log->place].identity;
    int descriptor = log_descriptor(log->path, false);
    if (descriptor >= 0 && file_identity(descriptor, "") == identity) return descriptor;
    if (descriptor >= 0) close(descriptor);
    Rotation rotation = {0};
    const bool traced = is_followed(files, files->current) &&
                        rotation_find(&files->known, &(RotationQuery){log->path, log->place, true},
                                      &rotation, error);
    descriptor = traced ? log_descriptor(rotation.holder.data, false) : -1;
    rotation_free(&rotation);
    if (descriptor < 0)
        error_set(error, MS_ERROR_IO, "%s was replaced since the run began; run it again",
                  log->path);
    return descriptor;
}

static Turn open_current(Files *files, ms_error *error) {
    const LogSource *log = &files->logs.items[files->current];
    const bool followed = is_followed(files, files->current);
    const bool resumed = log->place != NO_PLACE;
    const int descriptor =
        resumed ? reopen(files, log, error) : log_descriptor(log->path, followed);
    if (descriptor < 0 && resumed) return TURN_FAILED;
    if (descriptor < 0 && errno == ENOENT && followed) {
        if (!files->said_it_waits)
            observer_note(files->engine->observer, "waiting for %s to appear", log->path);
        files->said_it_waits = true;
        return TURN_WAITING;
    }
    if (!start_file(files, descriptor, log->place, error)) return TURN_FAILED;
    if (followed) follower_start_from(&files->follower, files->file.identity);
    return TURN_BUSY;
}

/* Following */

static bool watch_path(Files *files, ms_error *error) {
    if (!is_followed(files, files->current)) return true;
    Watch *watch = &files->follower.watch;
    if (!watch->events) watch_open(watch, files->events, current_path(files));
    return follower_look(&files->follower, files->engine->observer, error);
}

static bool is_successor(const void *context, uint64_t identity) {
    const Follower *follower = context;
    for (size_t i = 0; i < follower->successors.count; i++)
        if (file_identity(follower->successors.items[i].descriptor, "") == identity) return true;
    return false;
}

/* The folder's events tell that a file was missed, whatever has become of it. Its files may tell
 * which, also where there are no events. */
static bool warn_of_missed_files(const Files *files, ms_error *error) {
    const RotationQuery query = {current_path(files), files->place, true, is_successor,
                                 &files->follower};
    Rotation rotation = {0};
    const bool done = rotation_find(&files->known, &query, &rotation, error);
    if (done && (rotation.unread.length || files->follower.successors.items[0].missed))
        observer_note(files->engine->observer,
                      "warning: %s was rotated again before it could be opened; %s was not read, "
                      "so the counts lack its edits",
                      query.path,
                      rotation.unread.length ? rotation.unread.data : "the file between");
    rotation_free(&rotation);
    return done;
}

static bool move_to_successor(Files *files, ms_error *error) {
    observer_note(files->engine->observer, "%s was rotated; reading the new file",
                  current_path(files));
    return warn_of_missed_files(files, error) &&
           start_file(files, follower_take(&files->follower).descriptor, NO_PLACE, error);
}

/* rsync and many editors put a longer copy in a file's place. That is the same log. */
static bool go_on_if_replaced(Files *files, bool *goes_on, ms_error *error) {
    Place *place = current_place(files);
    struct stat status;
    if (!place->mark.records || fstat(files->file.descriptor, &status) != 0 || status.st_nlink)
        return true;
    const int copy = files->follower.successors.items[0].descriptor;
    Recognition found;
    place->identity = file_identity(copy, "");
    if (!recognise_log(&files->known, copy, current_path(files),
                       (PlaceChoice){.only = files->place}, &found, error))
        return false;
    place->identity = files->file.identity;
    *goes_on = found.place != NO_PLACE;
    if (!*goes_on && found.alike != NO_PLACE)
        observer_note(
            files->engine->observer,
            "warning: %s was replaced by a file that begins alike and then differs; it is "
            "read from the top as a new log",
            current_path(files));
    return !*goes_on ||
           start_file(files, follower_take(&files->follower).descriptor, files->place, error);
}

/* A log that was copied and then emptied has its last lines in the copy. A compressed one may still
 * be in the making, and is left alone. */
static bool restart_truncated(Files *files, ms_error *error) {
    const ms_observer *observer = files->engine->observer;
    const char *path = current_path(files);
    const bool has_half_line = edit_reader_has_half_line(files->file.feed.reader);
    Rotation rotation = {0};
    current_place(files)->identity = 0;
    bool done =
        rotation_find(&files->known, &(RotationQuery){path, files->place}, &rotation, error);
    const bool has_copy =
        done && rotation.holder.length && !is_compressed_name(rotation.holder.data);
    const int copy = has_copy ? log_descriptor(rotation.holder.data, false) : -1;
    if (copy >= 0) {
        observer_note(observer, "%s was copied and truncated; finishing %s first", path,
                      rotation.holder.data);
        const int emptied = fcntl(files->file.descriptor, F_DUPFD_CLOEXEC, 0);
        current_place(files)->shortcut = (Shortcut){0};
        done = follower_put_first(&files->follower, emptied, error);
        done = start_file(files, copy, files->place, error) && done;
    } else if (done) {
        observer_note(observer, "warning: %s was truncated; reading it from the top%s", path,
                      has_half_line ? " and dropping a half line" : "");
        done =
            start_file(files, fcntl(files->file.descriptor, F_DUPFD_CLOEXEC, 0), NO_PLACE, error);
    }
    rotation_free(&rotation);
    return done;
}

/* Reading */

static void keep_layout(Files *files) {
    if (files->file.is_regular && !files->catching_up)
        files->progress->changed |= buffer_replace(&current_place(files)->layout,
                                                   edit_reader_layout(files->file.feed.reader));
}

static Turn reach_end(Files *files, ms_error *error) {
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

/* Standard input is left at its end, as other programs expect. */
static bool finish_file(Files *files, ms_error *error) {
    if (files->follower.successors.count) return move_to_successor(files, error);
    if (files->file.is_regular) lseek(files->file.descriptor, (off_t)files->file.offset, SEEK_SET);
    log_file_close(&files->file);
    files->current++;
    return true;
}

static bool name_the_line(const Files *files, ms_error *error) {
    const uint64_t line = edit_reader_line(files->file.feed.reader);
    return line ? fail_within(error, "%s:%" PRIu64, files->file.name, line)
                : fail_within(error, "%s", files->file.name);
}

static bool pass_bad_line(Files *files, ms_error *error) {
    Feed *feed = &files->file.feed;
    if (!files->skip_bad_lines) return name_the_line(files, error);
    engine_skip_line(files->engine, files->file.name, edit_reader_line(feed->reader),
                     error->message);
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
    refuse_changed_log(files->file.name, mark.records, error);
    return FEED_FAILED;
}

static Turn advance(Files *files, double deadline, ms_error *error) {
    if (files->current == files->logs.count) return TURN_OVER;
    if (!watch_path(files, error)) return TURN_FAILED;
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
}
