#include "loop/monitor.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"
#include "loop/events/signals.h"

/* A shorter time is harder to read, and draws a line for runs that end at once. */
static const double REDRAW_SECONDS = 0.5;

/* After a signal to stop, the work in hand gets this long to end. */
static const double WORK_GRACE_SECONDS = 1;

/* An edit that takes longer than this gets a note, which a log keeps. */
static const double QUIET_EDIT_SECONDS = 5;

static void show(const Monitor *monitor, void (*write)(const RunStatus *status, Buffer *out),
                 void (*put)(void *context, const char *line)) {
    Buffer line = {0};
    write(&monitor->status, &line);
    put(monitor->screen.context, buffer_string(&line));
    buffer_free(&line);
}

static void answer_signal(Monitor *monitor) {
    if (signals_take_status_request() && monitor->screen.print)
        show(monitor, status_write_json, monitor->screen.print);
}

void monitor_cancel_if_overdue(Monitor *monitor) {
    const double stop_time = signals_stop_time();
    if (isfinite(stop_time) && clock_seconds() >= stop_time + WORK_GRACE_SECONDS)
        ms_cancel(&monitor->observer);
}

static void pass_note(void *context, const char *line) {
    observer_note(((const Monitor *)context)->user, "%s", line);
}

static void pass_progress(void *context, const char *task, double fraction) {
    Monitor *monitor = context;
    RunStatus *status = &monitor->status;
    if (fraction >= 1) {
        monitor_end_task(monitor);
    } else if (strncmp(task, status->task, sizeof status->task - 1) != 0) {
        snprintf(status->task, sizeof status->task, "%s", task);
        status->task_began = clock_seconds();
    }
    status->task_share = fraction;
    observer_progress(monitor->user, task, fraction);
    monitor_cancel_if_overdue(monitor);
    answer_signal(monitor);
}

void monitor_open(Monitor *monitor, const Engine *engine, Screen screen, const ms_observer *user) {
    *monitor = (Monitor){
        {engine}, screen, user, {.note = pass_note, .progress = pass_progress, .context = monitor}};
}

void monitor_long_edit(Monitor *monitor, const char *subject, double began) {
    RunStatus *status = &monitor->status;
    if (began != status->task_began) monitor->has_explained = false;
    snprintf(status->task, sizeof status->task, "%s%s", subject ? "counting " : "editing",
             subject ? subject : "");
    status->task_began = began;
    status->task_share = -1;
    if (monitor->has_explained || clock_seconds() - began < QUIET_EDIT_SECONDS) return;
    monitor->has_explained = true;
    observer_note(
        monitor->user,
        "the work after seq %" PRIu64 " has taken %.0f s, and is still %s; Ctrl-C or SIGTERM "
        "abandons it and keeps all before it. A large pattern is often far quicker under "
        "--measures f2%s",
        status->engine->seq, QUIET_EDIT_SECONDS, status->task,
        window_has_events(&status->engine->window) ? ", and a temporal one under a shorter --delta"
                                                   : "");
}

void monitor_repeat_progress(Monitor *monitor) {
    const RunStatus *status = &monitor->status;
    if (status->task[0]) observer_progress(monitor->user, status->task, status->task_share);
    answer_signal(monitor);
}

void monitor_step(Monitor *monitor, Events *events) {
    answer_signal(monitor);
    if (!monitor->screen.redraw || !events_reached(events, monitor->next_redraw)) return;
    if (monitor->next_redraw > 0) show(monitor, status_write_line, monitor->screen.redraw);
    monitor->next_redraw = events->now + REDRAW_SECONDS;
    events_reached(events, monitor->next_redraw);
}

void monitor_close(Monitor *monitor) {
    if (monitor->screen.redraw) monitor->screen.redraw(monitor->screen.context, "");
    monitor->screen.redraw = NULL;
}
