#include "loop/sources/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "loop/sources/paths.h"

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
    EditReader *trial = edit_reader_new(&files->reading, "", NULL, error);
    if (trial) edit_reader_free(trial);
    return trial != NULL;
}

/* Opening */

static bool take_place(Files *files, size_t place, ms_error *error) {
    const uint64_t identity = file_identity(files->file.descriptor, "");
    if (place == NO_PLACE && !places_add(&files->places, text_of(""), identity, error))
        return false;
    files->place = place == NO_PLACE ? files->places.count - 1 : place;
    files->places_changed = true;
    files->passed = (Mark){0};
    Mark *mark = &files->places.items[files->place].mark;
    files->catching_up = mark->records > 0;
    if (files->engine->journal) files->file.feed.mark = mark;
    return place_settle(&files->places, files->place, current_path(files), identity, error);
}

static bool start_file(Files *files, int descriptor, size_t place, ms_error *error) {
    const ms_observer *observer = files->engine->observer;
    LogFile *file = &files->file;
    if (!log_file_adopt(file, descriptor, current_path(files), &files->reading, observer, error))
        return false;
    if (file->is_regular) return take_place(files, place, error);
    if (isatty(descriptor))
        observer_note(observer, "type edits such as '+ a b', and Ctrl-D to end");
    else if (files->engine->journal)
        observer_note(observer, "%s is not a file, so the state keeps no place in it", file->name);
    return true;
}

/* The very file that the place was checked against, even if it has been rotated since. */
static int reopen(const Files *files, const LogSource *log, bool followed, ms_error *error) {
    const uint64_t identity = files->places.items[log->place].identity;
    int descriptor = log_descriptor(log->path, false);
    if (descriptor >= 0 && file_identity(descriptor, "") == identity) return descriptor;
    if (descriptor >= 0) close(descriptor);
    Rotation rotation = rotation_find(log->path, identity, &files->places);
    descriptor = followed ? log_descriptor(buffer_string(&rotation.renamed), false) : -1;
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
        resumed ? reopen(files, log, followed, error) : log_descriptor(log->path, followed);
    if (descriptor < 0 && resumed) return TURN_FAILED;
    if (descriptor < 0 && errno == ENOENT && followed) {
        if (!files->said_it_waits)
            observer_note(files->engine->observer, "waiting for %s to appear", log->path);
        files->said_it_waits = true;
        return TURN_WAITING;
    }
    if (!start_file(files, descriptor, log->place, error)) return TURN_FAILED;
    if (followed) {
        files->newest_identity = file_identity(descriptor, "");
        watch_renew(&files->watch);
    }
    return TURN_BUSY;
}

/* Following */

/* A writer goes on in the old file until it is told of the rotation, so an empty new one is no
 * successor yet. One that is stays open, in case it is rotated in turn before it is reached. */
static bool look_for_successor(Files *files, ms_error *error) {
    const char *path = current_path(files);
    const uint64_t named = file_identity(AT_FDCWD, path);
    if (!named || named == files->newest_identity) return true;
    const int descriptor = log_descriptor(path, false);
    if (descriptor < 0) {
        if (named != files->unreadable_identity)
            observer_note(files->engine->observer,
                          "warning: cannot open the new %s: %s; trying again", path,
                          strerror(errno));
        files->unreadable_identity = named;
        return true;
    }
    struct stat status;
    const uint64_t identity = file_identity(descriptor, "");
    const bool wanted = identity == named && fstat(descriptor, &status) == 0 && status.st_size > 0;
    if (wanted && array_push(&files->successors, descriptor)) {
        files->newest_identity = identity;
        return true;
    }
    close(descriptor);
    return !wanted || fail_memory(error);
}

static bool watch_path(Files *files, ms_error *error) {
    if (!is_followed(files, files->current)) return true;
    if (!files->watch.events) watch_open(&files->watch, files->events, current_path(files));
    return !watch_is_due(&files->watch) || !files->file.is_regular ||
           look_for_successor(files, error);
}

static void warn_of_missed_rotation(const Files *files, uint64_t finished) {
    Rotation rotation = rotation_find(current_path(files), finished, &files->places);
    if (rotation.unread.length)
        observer_note(files->engine->observer,
                      "warning: %s was rotated again before it could be opened; %s was not read",
                      current_path(files), buffer_string(&rotation.unread));
    rotation_free(&rotation);
}

static bool move_to_successor(Files *files, ms_error *error) {
    const int descriptor = files->successors.items[0];
    memmove(files->successors.items, files->successors.items + 1,
            --files->successors.count * sizeof descriptor);
    const uint64_t finished = files->places.items[files->place].identity;
    observer_note(files->engine->observer, "%s was rotated; reading the new file",
                  current_path(files));
    if (!start_file(files, descriptor, NO_PLACE, error)) return false;
    if (!files->successors.count) warn_of_missed_rotation(files, finished);
    watch_renew(&files->watch);
    return true;
}

static bool restart_truncated(Files *files, ms_error *error) {
    LogFile *file = &files->file;
    observer_note(files->engine->observer, "warning: %s was truncated; reading it from the top%s",
                  file->name,
                  edit_reader_has_half_line(file->feed.reader) ? " and dropping a half line" : "");
    files->places.items[files->place].identity = 0;
    const int descriptor = fcntl(file->descriptor, F_DUPFD_CLOEXEC, 0);
    log_file_close(file);
    return start_file(files, descriptor, NO_PLACE, error);
}

/* Reading */

static void show_progress(const Files *files, double fraction) {
    if (files->shows_progress && !is_followed(files, files->current))
        observer_progress(files->engine->observer, files->file.name, fraction);
}

static Turn refill(Files *files, ms_error *error) {
    LogFile *file = &files->file;
    const bool followed = is_followed(files, files->current);
    if (file->offset < file->size) show_progress(files, (double)file->offset / (double)file->size);
    switch (log_file_read(file, files->events, followed, error)) {
    case READ_SOME:
        return TURN_BUSY;
    case READ_LATER:
        return TURN_WAITING;
    case READ_TRUNCATED:
        return busy_if(restart_truncated(files, error));
    case READ_AT_END:
        if (followed && file->is_regular && !files->successors.count) return TURN_WAITING;
        edit_reader_end(file->feed.reader);
        return TURN_BUSY;
    default:
        return TURN_FAILED;
    }
}

static bool finish_file(Files *files, ms_error *error) {
    show_progress(files, 1);
    log_file_close(&files->file);
    if (files->successors.count) return move_to_successor(files, error);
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
    files->places_changed = true;
    return true;
}

/* The log was found to hold its mark when the run began, but may have changed since. */
static FeedStatus catch_up(Files *files, ms_error *error) {
    const Mark mark = files->places.items[files->place].mark;
    const FeedStatus status = feed_skip(&files->file.feed, &files->passed, mark.records, error);
    if (status != FEED_YIELDED && status != FEED_ENDED) return status;
    files->catching_up = false;
    if (status == FEED_YIELDED && files->passed.hash == mark.hash) return status;
    refuse_changed_log(files->file.name, mark.records, error);
    return FEED_FAILED;
}

static Turn advance(Files *files, double deadline, ms_error *error) {
    if (files->current == files->logs.count) return TURN_OVER;
    if (!watch_path(files, error)) return TURN_FAILED;
    if (!files->file.feed.reader) return open_current(files, error);
    switch (files->catching_up ? catch_up(files, error)
                               : feed_run(&files->file.feed, files->engine, deadline, error)) {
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

void files_close(Files *files) {
    log_file_close(&files->file);
    for (size_t i = 0; i < files->successors.count; i++) close(files->successors.items[i]);
    array_free(&files->successors);
    logs_free(&files->logs);
    places_free(&files->places);
}
