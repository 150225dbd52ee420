/* Keeps the user told of a run on standard error: the status line on a terminal, the answer to
 * SIGUSR1, and a note on work that takes long. */
#pragma once

#include "loop/engine/status.h"

/* Standard error, as the program offers it. Either function may be NULL. */
typedef struct {
    void (*print)(void *context, const char *line);  /* as it is, even where notes are unwanted */
    void (*redraw)(void *context, const char *line); /* in the last one's place; "" erases it */
    void *context;
} Screen;

typedef struct {
    RunStatus status;
    Screen screen;
    const ms_observer *user;
    /* For all of the run's work. It passes notes and progress on to the user's, and cancelling it
     * abandons the work in hand. */
    ms_observer observer;
    double next_redraw;
    bool has_explained; /* the task in hand */
} Monitor;

/* The monitor must stay at its address. */
void monitor_open(Monitor *monitor, const Engine *engine, Screen screen, const ms_observer *user);

/* For an edit that has been under way since `began`. `subject` is as in BusyHook. */
void monitor_long_edit(Monitor *monitor, const char *subject, double began);

static inline void monitor_end_task(Monitor *monitor) {
    monitor->status.task[0] = '\0';
    monitor->has_explained = false;
}

/* Cancels the observer once a signal to stop has waited for a while. Progress does so too. */
void monitor_cancel_if_overdue(Monitor *monitor);

/* For work before the first round that has no new progress to tell. */
void monitor_repeat_progress(Monitor *monitor);

/* Answers SIGUSR1, and draws the status line. Call it in every round. */
void monitor_step(Monitor *monitor, Events *events);

/* Erases the status line for good. */
void monitor_close(Monitor *monitor);
