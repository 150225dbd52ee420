#include "loop/sources/follower.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "loop/sources/log_file.h"

/* Whether that file still has the path, once all the events up to now are counted. */
static bool is_up_to_date(Follower *follower, uint64_t identity) {
    watch_drain(&follower->watch);
    return file_identity(AT_FDCWD, follower->watch.path) == identity;
}

void follower_start_from(Follower *follower, uint64_t identity) {
    follower->newest_identity = identity;
    watch_renew(&follower->watch);
    if (!identity || !is_up_to_date(follower, identity)) return;
    follower->watch.departures = 0;
    follower->watch.is_filled = true;
}

/* The departure of the file before the new one is expected. Any further ones were missed. */
static uint64_t count_missed(Follower *follower, uint64_t identity) {
    Watch *watch = &follower->watch;
    watch->departures--;
    if (!is_up_to_date(follower, identity)) return 0;
    const int64_t missed = LARGER(watch->departures, 0);
    watch->departures = 0;
    watch->is_filled = true;
    return (uint64_t)missed;
}

/* A writer goes on in the old file until it is told of the rotation, so an empty new one is no
 * successor yet. */
bool follower_look(Follower *follower, const ms_observer *observer, ms_error *error) {
    const char *path = follower->watch.path;
    if (!watch_is_due(&follower->watch) || !follower->newest_identity) return true;
    const uint64_t named = file_identity(AT_FDCWD, path);
    if (named == follower->newest_identity) follower->watch.departures = 0;
    if (!named || named == follower->newest_identity) return true;
    const int descriptor = log_descriptor(path, false);
    if (descriptor < 0) {
        if (errno != ENOENT && named != follower->unreadable_identity)
            observer_note(observer, "warning: cannot open the new %s: %s; trying again", path,
                          strerror(errno));
        follower->unreadable_identity = named;
        return true;
    }
    struct stat status;
    const bool wanted = file_identity(descriptor, "") == named && fstat(descriptor, &status) == 0 &&
                        status.st_size > 0;
    if (wanted &&
        array_push(&follower->successors, (Successor){descriptor, count_missed(follower, named)})) {
        follower->newest_identity = named;
        return true;
    }
    close(descriptor);
    return !wanted || fail_memory(error);
}

bool follower_put_first(Follower *follower, int descriptor, ms_error *error) {
    if (!array_reserve(&follower->successors, follower->successors.count + 1)) {
        close(descriptor);
        return fail_memory(error);
    }
    Successor *successors = follower->successors.items;
    memmove(successors + 1, successors, follower->successors.count++ * sizeof *successors);
    successors[0] = (Successor){descriptor};
    return true;
}

Successor follower_take(Follower *follower) {
    Successor *successors = follower->successors.items;
    const Successor first = successors[0];
    memmove(successors, successors + 1, --follower->successors.count * sizeof *successors);
    watch_renew(&follower->watch);
    return first;
}

void follower_close(Follower *follower) {
    for (size_t i = 0; i < follower->successors.count; i++)
        close(follower->successors.items[i].descriptor);
    array_free(&follower->successors);
    watch_close(&follower->watch);
}
