/* How long work talks to its caller, since the library never prints. Any observer may be NULL. */
#pragma once

#include "base/error.h"

PRINTF_LIKE(2) void observer_note(const ms_observer *observer, const char *format, ...);

/* A fraction of 1 ends the task. */
static inline void observer_progress(const ms_observer *observer, const char *task,
                                     double fraction) {
    if (observer && observer->progress) observer->progress(observer->context, task, fraction);
}

static inline bool observer_is_cancelled(const ms_observer *observer) {
    return observer && __atomic_load_n(&observer->cancelled, __ATOMIC_RELAXED);
}

/* False, with MS_ERROR_CANCELLED, once ms_cancel has been called. Cheap enough for loops. */
MUST_USE static inline bool observer_go_on(const ms_observer *observer, ms_error *error) {
    return !observer_is_cancelled(observer) || fail(error, MS_ERROR_CANCELLED, "cancelled");
}
