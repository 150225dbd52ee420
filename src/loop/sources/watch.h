/* Wakes the loop when a followed log may have changed. A watch on a file stays with it when it is
 * renamed, so the folder is watched for its successor; and since some file systems send no events,
 * there is also a look twice a second. libuv's watcher does not tell a file's coming from its
 * going, so this uses inotify itself. */
#pragma once

#include "loop/events/events.h"

typedef struct {
    Events *events;
    const char *path;
    int descriptor; /* of inotify; negative if there is none */
    uv_poll_t poll;
    int on_folder, on_file;
    bool name_changed;
    double next_look;

    bool is_filled; /* the file that has the name now may hold something */
    int64_t
        departures; /* files that held something and have lost the name; the owner may change it */
} Watch;

/* The path must outlive the watch, which must outlast events_close. */
void watch_open(Watch *watch, Events *events, const char *path);

/* Watches the file that has the path now. */
void watch_renew(Watch *watch);

/* Takes in the events that have come. */
void watch_drain(Watch *watch);

/* Whether to look at what the path names. Call it in every round. */
bool watch_is_due(Watch *watch);

/* Harmless on a zeroed watch. */
void watch_close(Watch *watch);
