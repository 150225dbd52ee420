#include "loop/sources/resume.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <unistd.h>

#include "loop/sources/log_file.h"
#include "loop/sources/paths.h"

typedef struct {
    LogList *logs;
    PlaceList *places;
    bool *claimed; /* by place */
    const EditReaderOptions *options;
    ChangedLog on_changed;
    const ms_observer *observer;
    Buffer absolute; /* the path and identity of the log in hand */
    uint64_t identity;
} Matching;

/* The reasons to try a place for a log, best first. */
typedef enum { SAME_FILE, SAME_PATH, RELATED_NAME, KINSHIPS } Kinship;

bool logs_insert(LogList *logs, size_t index, const char *path, size_t place, ms_error *error) {
    char *copy = strdup(path);
    if (!copy || !array_reserve(logs, logs->count + 1)) {
        free(copy);
        return fail_memory(error);
    }
    memmove(&logs->items[index + 1], &logs->items[index],
            (logs->count++ - index) * sizeof(LogSource));
    logs->items[index] = (LogSource){copy, place};
    return true;
}

void logs_free(LogList *logs) {
    for (size_t i = 0; i < logs->count; i++) free(logs->items[i].path);
    array_free(logs);
}

/* A file that the shell has opened as standard input goes by its own name. */
static void add_place_path(Buffer *out, const char *path) {
    char resolved[PATH_MAX];
    if (strcmp(path, "-") == 0 && realpath("/dev/stdin", resolved))
        buffer_add_string(out, resolved);
    else
        path_add_absolute(out, path);
}

bool place_settle(PlaceList *places, size_t index, const char *path, uint64_t identity,
                  ms_error *error) {
    Place *place = &places->items[index];
    place->identity = identity;
    if (*place->path && is_rotated_name(path_base(path), path_base(place->path))) return true;
    Buffer absolute = {0};
    add_place_path(&absolute, path);
    buffer_string(&absolute);
    if (absolute.failed) {
        buffer_free(&absolute);
        return fail_memory(error);
    }
    for (size_t i = 0; i < places->count; i++)
        places->items[i].retired |= strcmp(places->items[i].path, absolute.data) == 0;
    free(place->path);
    *place = (Place){absolute.data, identity, place->mark};
    return true;
}

bool refuse_changed_log(const char *path, uint64_t records, ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "%s no longer begins with the %" PRIu64 " records that the state has from it: it "
                "was changed, truncated or rotated. If it was rotated, name the older files before "
                "it; to read it from the top as a new log, give --on-changed-log restart",
                path, records);
}

static bool skip_to_mark(LogFile *file, Mark mark, bool *holds, ms_error *error) {
    Mark seen = {0};
    while (feed_skip(&file->feed, &seen, mark.records, error) == FEED_NEEDS_BYTES) {
        const ReadResult result = log_file_read(file, NULL, false, error);
        if (result == READ_FAILED) return false;
        if (result == READ_AT_END) edit_reader_end(file->feed.reader);
    }
    *holds = seen.records == mark.records && seen.hash == mark.hash;
    return true;
}

/* The path must be that of a regular file, or standard input at the top of one. */
static bool log_holds(const Matching *matching, const char *path, Mark mark, bool *holds,
                      ms_error *error) {
    LogFile file;
    if (!log_file_adopt(&file, log_descriptor(path, false), path, matching->options, NULL, error))
        return false;
    const bool done = skip_to_mark(&file, mark, holds, error);
    lseek(file.descriptor, 0, SEEK_SET);
    log_file_close(&file);
    return done;
}

static bool take_in_hand(Matching *matching, const char *path, ms_error *error) {
    matching->absolute.length = 0;
    add_place_path(&matching->absolute, path);
    buffer_string(&matching->absolute);
    if (strcmp(path, "-") != 0)
        matching->identity = file_identity(AT_FDCWD, path);
    else
        matching->identity = lseek(STDIN_FILENO, 0, SEEK_CUR) ? 0 : file_identity(STDIN_FILENO, "");
    return !matching->absolute.failed || fail_memory(error);
}

static bool is_kin(const Matching *matching, size_t index, Kinship kinship) {
    const Place *place = &matching->places->items[index];
    const char *path = matching->absolute.data;
    if (matching->claimed[index]) return false;
    if (kinship == SAME_FILE) return place->identity && place->identity == matching->identity;
    const bool same_path = strcmp(path, place->path) == 0;
    if (kinship == SAME_PATH) return same_path && !place->retired;
    return is_rotated_name(path_base(path), path_base(place->path)) ||
           (!same_path && !place->retired && strcmp(path_base(path), path_base(place->path)) == 0);
}

static bool claim_place(Matching *matching, LogSource *log, Kinship kinship, ms_error *error) {
    for (size_t i = 0; matching->identity && i < matching->places->count; i++) {
        Place *place = &matching->places->items[i];
        bool holds = false;
        if (!is_kin(matching, i, kinship) || (kinship != SAME_FILE && !place->mark.records))
            continue;
        if (!log_holds(matching, log->path, place->mark, &holds, error)) return false;
        if (!holds) continue;
        if (strcmp(place->path, matching->absolute.data) != 0)
            observer_note(matching->observer,
                          "%s continues %s, so its first %" PRIu64 " records are passed over",
                          log->path, place->path, place->mark.records);
        matching->claimed[i] = true;
        place->identity = matching->identity;
        log->place = i;
        break;
    }
    return true;
}

static bool give_up_place(Matching *matching, const char *path, Place *place, ms_error *error) {
    if (place->mark.records && matching->on_changed == CHANGED_LOG_STOP)
        return refuse_changed_log(path, place->mark.records, error);
    observer_note(matching->observer,
                  "warning: %s is not the file that the last run read; it is read from the top, "
                  "and whatever the earlier file gained since is not applied",
                  path);
    place->retired = true;
    place->identity = 0;
    return true;
}

/* The log at `*index` should have had this place, and does not fit it. */
static bool trace_rotation(Matching *matching, size_t *index, size_t lost, ms_error *error) {
    const char *path = matching->logs->items[*index].path;
    Place *place = &matching->places->items[lost];
    Rotation rotation = rotation_find(path, place->identity, matching->places);
    const char *renamed = buffer_string(&rotation.renamed);
    bool holds = false;
    bool done = !*renamed || log_holds(matching, renamed, place->mark, &holds, error);
    matching->claimed[lost] = true;
    if (done && !holds) {
        done = give_up_place(matching, path, place, error);
    } else if (done && rotation.unread.length) {
        done = fail(error, MS_ERROR_INPUT,
                    "%s was rotated more than once since the last run, which stopped in %s; name "
                    "that file and the later ones, such as %s, before it and in order",
                    path, renamed, buffer_string(&rotation.unread));
    } else if (done) {
        observer_note(matching->observer, "%s was rotated since the last run; finishing %s first",
                      path, renamed);
        done = logs_insert(matching->logs, (*index)++, renamed, lost, error);
    }
    rotation_free(&rotation);
    return done;
}

static bool account_for_lost_place(Matching *matching, size_t *index, ms_error *error) {
    for (size_t i = 0; i < matching->places->count; i++)
        if (is_kin(matching, i, SAME_FILE) || is_kin(matching, i, SAME_PATH))
            return trace_rotation(matching, index, i, error);
    return true;
}

static bool match(Matching *matching, ms_error *error) {
    LogList *logs = matching->logs;
    for (Kinship kinship = SAME_FILE; kinship < KINSHIPS; kinship++)
        for (LogSource *log = logs->items; log < logs->items + logs->count; log++)
            if (log->place == NO_PLACE && !(take_in_hand(matching, log->path, error) &&
                                            claim_place(matching, log, kinship, error)))
                return false;
    for (size_t i = 0; i < logs->count; i++)
        if (logs->items[i].place == NO_PLACE &&
            !(take_in_hand(matching, logs->items[i].path, error) &&
              account_for_lost_place(matching, &i, error)))
            return false;
    return true;
}

bool resume_logs(LogList *logs, PlaceList *places, const EditReaderOptions *options,
                 ChangedLog on_changed, const ms_observer *observer, ms_error *error) {
    if (!logs->count || !places->count) return true;
    Matching matching = {logs,    places,     allocate(places->count, sizeof(bool)),
                         options, on_changed, observer};
    const bool done = matching.claimed ? match(&matching, error) : fail_memory(error);
    free(matching.claimed);
    buffer_free(&matching.absolute);
    return done;
}
