#include "loop/sources/watch.h"

#include "loop/sources/paths.h"

/* The delay where a file system sends no events. A shorter one wakes an idle run more often. */
static const double LOOK_SECONDS = 0.5;

static void on_folder_event(uv_fs_event_t *handle, const char *name, int happened, int status) {
    (void)happened, (void)status;
    Watch *watch = handle->data;
    if (!name || strcmp(name, path_base(watch->path)) == 0) watch->name_changed = true;
}

/* Having ended the loop's wait is all that is needed. */
static void on_file_event(uv_fs_event_t *handle, const char *name, int happened, int status) {
    (void)handle, (void)name, (void)happened, (void)status;
}

void watch_open(Watch *watch, Events *events, const char *path) {
    *watch = (Watch){.events = events, .path = path};
    uv_fs_event_init(&events->loop, &watch->on_folder);
    uv_fs_event_init(&events->loop, &watch->on_file);
    watch->on_folder.data = watch;
    watch_renew(watch);
}

/* A watch that cannot be had leaves the work to the regular looks. */
void watch_renew(Watch *watch) {
    Buffer folder = {0};
    path_add_folder(&folder, watch->path);
    uv_fs_event_stop(&watch->on_folder);
    uv_fs_event_start(&watch->on_folder, on_folder_event, buffer_string(&folder), 0);
    buffer_free(&folder);
    uv_fs_event_stop(&watch->on_file);
    uv_fs_event_start(&watch->on_file, on_file_event, watch->path, 0);
    watch->name_changed = true;
}

bool watch_is_due(Watch *watch) {
    const bool due = watch->name_changed || watch->events->now >= watch->next_look;
    if (due) watch->next_look = watch->events->now + LOOK_SECONDS;
    events_reached(watch->events, watch->next_look);
    watch->name_changed = false;
    return due;
}
