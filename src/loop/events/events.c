#include "loop/events/events.h"

#include <math.h>

#include "base/clock.h"

bool fail_uv(ms_error *error, int result, const char *what, const char *name) {
    return fail(error, MS_ERROR_IO, "cannot %s %s: %s", what, name, uv_strerror(result));
}

bool events_open(Events *events, ms_error *error) {
    *events = (Events){.now = clock_seconds(), .wake_by = INFINITY};
    int result = uv_loop_init(&events->loop);
    events->is_open = result == 0;
    if (result == 0) result = uv_async_init(&events->loop, &events->waker, NULL);
    if (result == 0) result = uv_timer_init(&events->loop, &events->timer);
    return result == 0 || fail_uv(error, result, "start", "the event loop");
}

/* A timer may fire before the round's poll, which would then sleep regardless. */
static void on_timer(uv_timer_t *timer) {
    uv_stop(timer->loop);
}

void events_wait(Events *events, bool busy) {
    if (!busy && isfinite(events->wake_by)) {
        uv_update_time(&events->loop);
        const double milliseconds = ceil(1000 * (events->wake_by - clock_seconds()));
        uv_timer_start(&events->timer, on_timer, (uint64_t)fmax(milliseconds, 0), 0);
    }
    uv_run(&events->loop, busy ? UV_RUN_NOWAIT : UV_RUN_ONCE);
    uv_timer_stop(&events->timer);
    events->now = clock_seconds();
    events->wake_by = INFINITY;
}

bool events_reached(Events *events, double time) {
    if (events->now >= time) return true;
    events->wake_by = fmin(events->wake_by, time);
    return false;
}

void events_wake(Events *events) {
    uv_async_send(&events->waker);
}

static void close_handle(uv_handle_t *handle, void *unused) {
    (void)unused;
    if (!uv_is_closing(handle)) uv_close(handle, NULL);
}

void events_close(Events *events) {
    if (!events->is_open) return;
    uv_walk(&events->loop, close_handle, NULL);
    uv_run(&events->loop, UV_RUN_DEFAULT);
    uv_loop_close(&events->loop);
    events->is_open = false;
}
