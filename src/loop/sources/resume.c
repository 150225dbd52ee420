#include "loop/sources/resume.h"

#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "loop/sources/paths.h"
#include "loop/sources/rotation.h"

/* The reasons to try a place for a log. Where several logs hold a place, the best reason wins. */
typedef enum { SAME_FILE, SAME_PATH, RELATED_NAME, ANY_NAME, KINSHIPS } Kinship;

typedef struct {
    LogList *logs;
    const KnownLogs *known;
    ChangedLog on_changed;
    bool *claimed; /* by place */
    Kinship kinship;
    Buffer absolute; /* the path and identity of the log in hand */
    uint64_t identity;
} Matching;

bool refuse_changed_log(const char *path, uint64_t records, ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "%s no longer begins with the %" PRIu64 " records that the state has from it: it "
                "was changed, truncated or rotated. If it was rotated, name the older files before "
                "it; to read it from the top as a new log, give --on-changed-log restart",
                path, records);
}

static uint64_t identity_of(const char *path) {
    if (strcmp(path, "-") != 0) return file_identity(AT_FDCWD, path);
    return lseek(STDIN_FILENO, 0, SEEK_CUR) ? 0 : file_identity(STDIN_FILENO, "");
}

static bool take_in_hand(Matching *matching, const LogSource *log, ms_error *error) {
    matching->absolute.length = 0;
    add_place_path(&matching->absolute, log->path);
    buffer_string(&matching->absolute);
    matching->identity = log->identity;
    return !matching->absolute.failed || fail_memory(error);
}

/* A file that has taken the path of a retired place is a new log, even if it says the same. */
static bool is_kin(const Matching *matching, size_t index, Kinship kinship) {
    const Place *place = &matching->known->places->items[index];
    const char *path = matching->absolute.data;
    if (matching->claimed[index]) return false;
    if (kinship == SAME_FILE) return place->identity && place->identity == matching->identity;
    if (strcmp(path, place->path) == 0) return kinship == SAME_PATH && !place->retired;
    const bool is_related =
        is_rotated_name(path_base(path), path_base(place->path)) ||
        (!place->retired && strcmp(path_base(path), path_base(place->path)) == 0);
    return kinship == (is_related ? RELATED_NAME : ANY_NAME);
}

static bool is_candidate(const void *context, size_t index) {
    const Matching *matching = context;
    return is_kin(matching, index, matching->kinship) &&
           (matching->kinship == SAME_FILE || matching->known->places->items[index].mark.records);
}

/* Two logs may well share a few first records. So under an unrelated name those count only if they
 * are all of it, or if the file that they came from was still being read and has gone. */
static bool is_convincing(const Matching *matching, const Recognition *found) {
    const Place *place = &matching->known->places->items[found->place];
    return matching->kinship != ANY_NAME || place->mark.records >= OPENING_RECORDS ||
           found->ends_there ||
           (!place->retired && file_identity(AT_FDCWD, place->path) != place->identity);
}

/* A rotated copy that lacks the last of the records holds nothing new. */
static bool check_not_cut(const Matching *matching, const LogSource *log, const Recognition *found,
                          ms_error *error) {
    if (matching->kinship != RELATED_NAME || found->alike == NO_PLACE || !found->is_shorter ||
        matching->on_changed == CHANGED_LOG_RESTART)
        return true;
    return fail(error, MS_ERROR_INPUT,
                "%s begins as %s did, but ends before the place that the state has in that log, so "
                "it seems to be applied already; leave it out, or give --on-changed-log restart",
                log->path, matching->known->places->items[found->alike].path);
}

static bool claim_place(Matching *matching, LogSource *log, ms_error *error) {
    Recognition found;
    if (!matching->identity) return true;
    if (!recognise_log_at(matching->known, log->path, (PlaceChoice){is_candidate, matching}, &found,
                          error))
        return false;
    if (found.place == NO_PLACE) return check_not_cut(matching, log, &found, error);
    if (!is_convincing(matching, &found)) return true;
    Place *place = &matching->known->places->items[found.place];
    if (strcmp(place->path, matching->absolute.data) != 0)
        observer_note(
            matching->known->observer,
            "%s continues %s, so its first %" PRIu64 " records are passed over%s", log->path,
            place->path, place->mark.records,
            matching->kinship == ANY_NAME ? "; to apply them again, give it through a pipe" : "");
    matching->claimed[found.place] = true;
    if (place->identity != matching->identity) place->shortcut = (Shortcut){0};
    place->identity = matching->identity;
    log->place = found.place;
    return true;
}

static bool give_up_place(Matching *matching, const char *path, Place *place, ms_error *error) {
    if (place->mark.records && matching->on_changed == CHANGED_LOG_STOP)
        return refuse_changed_log(path, place->mark.records, error);
    observer_note(matching->known->observer,
                  "warning: %s is not the file that the last run read; it is read from the top, "
                  "and whatever the earlier file gained since is not applied",
                  path);
    place->retired = true;
    place->identity = 0;
    return true;
}

static bool is_named(const void *context, uint64_t identity) {
    const LogList *logs = context;
    for (size_t i = 0; i < logs->count; i++)
        if (logs->items[i].identity == identity) return true;
    return false;
}

static bool check_none_unread(const Matching *matching, const char *path, const Rotation *rotation,
                              ms_error *error) {
    if (rotation->holder.length && rotation->doubtful.length && !rotation->unread.length)
        observer_note(matching->known->observer,
                      "warning: %s is not read; if it was %s between two rotations, the counts "
                      "lack its edits",
                      rotation->doubtful.data, path);
    if (!rotation->unread.length) return true;
    if (matching->on_changed == CHANGED_LOG_RESTART) {
        observer_note(matching->known->observer, "warning: %s is not read", rotation->unread.data);
        return true;
    }
    return fail(
        error, MS_ERROR_INPUT,
        "%s was rotated%s since the last run, which stopped in %s; name the rotated files, "
        "such as %s, before it and in order, or leave them out with --on-changed-log restart",
        path, rotation->holder.length ? " more than once" : "",
        rotation->holder.length ? rotation->holder.data : "a file that was empty",
        rotation->unread.data);
}

/* The holder goes before any of the later rotated files that were named. */
static bool insert_holder(Matching *matching, size_t *index, size_t lost, const char *holder,
                          ms_error *error) {
    LogList *logs = matching->logs;
    const char *path = logs->items[*index].path;
    size_t at = (*index)++;
    while (at && logs->items[at - 1].place == NO_PLACE &&
           (have_one_shape(logs->items[at - 1].path, holder) ||
            is_rotated_name(path_base(logs->items[at - 1].path), path_base(path))))
        at--;
    observer_note(matching->known->observer,
                  "%s was rotated since the last run; finishing %s first", path, holder);
    if (!logs_insert(logs, at, holder, lost, error)) return false;
    logs->items[at].is_rotated = true;
    Place *place = &matching->known->places->items[lost];
    logs->items[at].is_copy = place->identity && place->identity == matching->identity;
    if (place->identity != logs->items[at].identity) place->shortcut = (Shortcut){0};
    place->identity = logs->items[at].identity;
    return true;
}

/* The log at `*index` should have had this place, and does not fit it. A place with no records fits
 * any log, but that may have been copied and emptied since. */
static bool trace_rotation(Matching *matching, size_t *index, size_t lost, ms_error *error) {
    const LogSource log = matching->logs->items[*index];
    Place *place = &matching->known->places->items[lost];
    const RotationQuery query = {log.path, lost, false, is_named, matching->logs};
    Rotation rotation = {0};
    matching->claimed[lost] = true;
    bool done = rotation_find(matching->known, &query, &rotation, error);
    if (done && (rotation.holder.length || !place->mark.records))
        done = check_none_unread(matching, log.path, &rotation, error);
    if (done && log.place == NO_PLACE)
        done = rotation.holder.length
                   ? insert_holder(matching, index, lost, rotation.holder.data, error)
                   : give_up_place(matching, log.path, place, error);
    rotation_free(&rotation);
    return done;
}

static bool account_for_lost_place(Matching *matching, size_t *index, ms_error *error) {
    const PlaceList *places = matching->known->places;
    const size_t own = matching->logs->items[*index].place;
    if (own != NO_PLACE)
        return places->items[own].mark.records || places->items[own].retired ||
               trace_rotation(matching, index, own, error);
    for (size_t i = 0; i < places->count; i++)
        if (is_kin(matching, i, SAME_FILE) || is_kin(matching, i, SAME_PATH))
            return trace_rotation(matching, index, i, error);
    return true;
}

static bool match(Matching *matching, ms_error *error) {
    LogList *logs = matching->logs;
    for (size_t i = 0; i < logs->count; i++)
        logs->items[i].identity = identity_of(logs->items[i].path);
    for (matching->kinship = SAME_FILE; matching->kinship < KINSHIPS; matching->kinship++)
        for (LogSource *log = logs->items; log < logs->items + logs->count; log++)
            if (log->place == NO_PLACE &&
                !(take_in_hand(matching, log, error) && claim_place(matching, log, error)))
                return false;
    for (size_t i = 0; i < logs->count; i++)
        if (!take_in_hand(matching, &logs->items[i], error) ||
            !account_for_lost_place(matching, &i, error))
            return false;
    return true;
}

bool resume_logs(LogList *logs, const KnownLogs *known, ChangedLog on_changed, ms_error *error) {
    if (!logs->count || !known->places->count) return true;
    Matching matching = {logs, known, on_changed, allocate(known->places->count, sizeof(bool))};
    const bool done = matching.claimed ? match(&matching, error) : fail_memory(error);
    free(matching.claimed);
    buffer_free(&matching.absolute);
    return done;
}
