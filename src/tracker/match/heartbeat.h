/* Lets long work within one call of the tracker be watched and cancelled. A loop that can run long
 * spends steps, and every few thousand of them make a *beat*, which calls the owner's hook and
 * looks at the observer. Beats change no result. A zeroed heartbeat never stops anything. */
#pragma once

#include <stdint.h>

#include "base/observer.h"

/* Called in the middle of the tracker's work, so it must not use the tracker's counts or copies. It
 * may cancel the observer. `subject` is what is being counted, such as a pattern's name. */
typedef struct {
    void (*call)(void *context, const char *subject);
    void *context;
} BusyHook;

/* Fewer notice a cancellation sooner where each step is slow, and call the hook more often. */
enum { STEPS_PER_BEAT = 4096 };

/* What the work on one edge or node counts as, beside the steps of its searches. */
enum { STEPS_PER_ELEMENT = 16 };

typedef struct {
    int64_t steps_left; /* stays below 1 once cancelled */
    const ms_observer *observer;
    BusyHook hook;
    const char *subject;
} Heartbeat;

bool heartbeat_beat(Heartbeat *heartbeat);

/* False once the work is cancelled. The loop then ends early, and its result is of no use. */
static inline bool heartbeat_spend(Heartbeat *heartbeat, uint32_t steps) {
    return (heartbeat->steps_left -= steps) > 0 || heartbeat_beat(heartbeat);
}
