/* Wakes the loop when a followed log may have changed. A watch on a file stays with it when it is
 * renamed, so the folder is watched for its successor; and since some file systems send no events,
 * there is also a look twice a second. */
#pragma once

#include "loop/events/events.h"

typedef struct {
    Events *events;
    const char *path;
    uv_fs_event_t on_folder, on_file;
    bool name_changed;
    double next_look;
} Watch;

/* The path must outlive the watch, whose handles end with the loop. */
void watch_open(Watch *watch, Events *events, const char *path);

/* Watches the file that has the path now. */
void watch_renew(Watch *watch);

/* Whether to look at what the path names. Call it in every round. */
bool watch_is_due(Watch *watch);
