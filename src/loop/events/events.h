/* The libuv loop, turned by its owner one round at a time. Callbacks only take note of what has
 * happened; the work is done between rounds, where it can be put off while the output is behind. */
#pragma once

#include <uv.h>

#include "base/error.h"

typedef struct {
    uv_loop_t loop;
    uv_async_t waker;
    uv_timer_t timer;
    double now;     /* clock_seconds at the end of the last wait */
    double wake_by; /* the earliest time asked about since then that had not come */
    bool is_open;
} Events;

MUST_USE bool events_open(Events *events, ms_error *error);

/* Runs the callbacks that are due. Unless `busy`, first sleeps until there is something to do. */
void events_wait(Events *events, bool busy);

/* Whether the time has come. If not, the next wait ends by then. */
bool events_reached(Events *events, double time);

/* Ends a wait, from any thread or a signal handler. */
void events_wake(Events *events);

/* Closes every handle that is still open; their memory may be freed afterwards. */
void events_close(Events *events);

/* For a negative libuv result: "what: cause". */
bool fail_uv(ms_error *error, int result, const char *what, const char *name);
