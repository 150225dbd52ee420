#include "loop/sources/watch.h"

#include <sys/inotify.h>
#include <unistd.h>

#include "loop/sources/paths.h"

/* The delay where a file system sends no events. A shorter one wakes an idle run more often. */
static const double LOOK_SECONDS = 0.5;

enum { COMES = IN_CREATE | IN_MOVED_TO, GOES = IN_DELETE | IN_MOVED_FROM };

static void take_event(Watch *watch, const struct inotify_event *event) {
    watch->name_changed |= (event->mask & IN_Q_OVERFLOW) != 0;
    if (event->wd != watch->on_folder || !event->len ||
        strcmp(event->name, path_base(watch->path)) != 0)
        return;
    watch->name_changed = true;
    watch->departures += watch->is_filled && event->mask & (COMES | GOES);
    watch->is_filled = event->mask & (IN_MODIFY | IN_MOVED_TO);
}

void watch_drain(Watch *watch) {
    _Alignas(struct inotify_event) char events[4096];
    for (ssize_t count;
         watch->descriptor >= 0 && (count = read(watch->descriptor, events, sizeof events)) > 0;) {
        for (const char *at = events; at < events + count;) {
            const struct inotify_event *event = (const struct inotify_event *)at;
            take_event(watch, event);
            at += sizeof *event + event->len;
        }
    }
}

static void on_events(uv_poll_t *poll, int status, int happened) {
    (void)status, (void)happened;
    watch_drain(poll->data);
}

/* A watch that cannot be had leaves the work to the regular looks. */
void watch_open(Watch *watch, Events *events, const char *path) {
    *watch = (Watch){events, path, inotify_init1(IN_NONBLOCK | IN_CLOEXEC), .on_folder = -1,
                     .on_file = -1};
    if (watch->descriptor >= 0 &&
        uv_poll_init(&events->loop, &watch->poll, watch->descriptor) != 0) {
        close(watch->descriptor);
        watch->descriptor = -1;
    }
    watch->poll.data = watch;
    if (watch->descriptor >= 0) uv_poll_start(&watch->poll, UV_READABLE, on_events);
    watch_renew(watch);
}

static void move_watch(const Watch *watch, int *watched, const char *path, uint32_t kinds) {
    const int renewed = inotify_add_watch(watch->descriptor, path, kinds);
    if (*watched >= 0 && *watched != renewed) inotify_rm_watch(watch->descriptor, *watched);
    *watched = renewed;
}

void watch_renew(Watch *watch) {
    Buffer folder = {0};
    path_add_folder(&folder, watch->path);
    move_watch(watch, &watch->on_folder, buffer_string(&folder),
               COMES | GOES | IN_MODIFY | IN_EXCL_UNLINK);
    buffer_free(&folder);
    move_watch(watch, &watch->on_file, watch->path, IN_MODIFY);
    watch->name_changed = true;
}

void watch_close(Watch *watch) {
    if (!watch->events || watch->descriptor < 0) return;
    uv_close((uv_handle_t *)&watch->poll, NULL);
    close(watch->descriptor);
    watch->descriptor = -1;
}

bool watch_is_due(Watch *watch) {
    const bool due = watch->name_changed || watch->events->now >= watch->next_look;
    if (due) watch->next_look = watch->events->now + LOOK_SECONDS;
    events_reached(watch->events, watch->next_look);
    watch->name_changed = false;
    return due;
}
