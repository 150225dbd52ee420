#include "loop/events/signals.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>

#include "base/clock.h"

/* timeout(1) sends its signal twice, to the process and to its group. That is one request. */
static const double SAME_SIGNAL_SECONDS = 0.05;

static _Atomic(Events *) listener;
static atomic_int first_signal;
static _Atomic double first_time;

static void on_signal(int number) {
    const int saved_errno = errno;
    if (!first_signal) {
        first_time = clock_seconds();
        first_signal = number;
        Events *events = listener;
        if (events) events_wake(events);
    } else if (number != first_signal || clock_seconds() - first_time > SAME_SIGNAL_SECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
    errno = saved_errno;
}

void signals_listen(Events *events) {
    listener = events;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool signals_ask_to_stop(void) {
    return first_signal != 0;
}

void signals_leave_loop(void) {
    listener = NULL;
}
