#include "loop/sources/succession.h"

#include <fcntl.h>
#include <inttypes.h>

#include "loop/sources/paths.h"
#include "loop/sources/rotation.h"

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

bool move_to_successor(Files *files, ms_error *error) {
    observer_note(files->engine->observer, "%s was rotated; reading the new file",
                  current_path(files));
    return warn_of_missed_files(files, error) &&
           start_file(files, follower_take(&files->follower).descriptor, NO_PLACE, error);
}

bool go_on_if_replaced(Files *files, bool *goes_on, ms_error *error) {
    Place *place = current_place(files);
    struct stat status;
    if (!place->mark.records || fstat(files->file.descriptor, &status) != 0 || status.st_nlink)
        return true;
    const int copy = files->follower.successors.items[0].descriptor;
    Recognition found;
    place->identity = file_identity(copy, "");
    const bool done = recognise_log(&files->known, copy, current_path(files),
                                    (PlaceChoice){.only = files->place}, &found, error);
    place->identity = files->file.identity;
    if (!done) return false;
    *goes_on = found.place != NO_PLACE;
    if (*goes_on)
        observer_note(files->engine->observer,
                      "%s was replaced by a file with the same first %" PRIu64
                      " records, which are passed over",
                      current_path(files), place->mark.records);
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
bool restart_truncated(Files *files, ms_error *error) {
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
        files->is_copy = true;
    } else if (done) {
        observer_note(observer, "warning: %s was truncated; reading it from the top%s", path,
                      has_half_line ? " and dropping a half line" : "");
        done =
            start_file(files, fcntl(files->file.descriptor, F_DUPFD_CLOEXEC, 0), NO_PLACE, error);
    }
    rotation_free(&rotation);
    return done;
}
