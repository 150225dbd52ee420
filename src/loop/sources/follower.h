/* Keeps open each file that takes a followed path, until the run has read the ones before it. */
#pragma once

#include "base/array.h"
#include "base/observer.h"
#include "loop/sources/watch.h"

typedef struct {
    int descriptor;
    uint64_t
        missed; /* files that had the path just before it, and were gone before they were seen */
} Successor;

/* A zeroed one follows nothing yet. */
typedef struct {
    Watch watch;
    uint64_t newest_identity, unreadable_identity;
    ARRAY(Successor) successors; /* oldest first */
} Follower;

/* For the first file that is opened under the path. */
void follower_start_from(Follower *follower, uint64_t identity);

/* Call it in every round, once the watch is open. */
MUST_USE bool follower_look(Follower *follower, const ms_observer *observer, ms_error *error);

/* Puts an open file before the other successors. Owns the descriptor, even on failure. */
MUST_USE bool follower_put_first(Follower *follower, int descriptor, ms_error *error);

/* There must be one. */
Successor follower_take(Follower *follower);

/* Before events_close, whereas the struct itself must outlast that. */
void follower_close(Follower *follower);
