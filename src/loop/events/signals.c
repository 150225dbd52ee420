#include "loop/events/signals.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>

#include "base/clock.h"

/* timeout(1) sends its signal twice, to the process and to its group, and systemd may send SIGHUP
 * with SIGTERM. That is one request. */
static const double SAME_REQUEST_SECONDS = 0.05;

static _Atomic(Events *) listener;
static _Atomic(ms_observer *) to_cancel;
static atomic_int first_signal;
static _Atomic double first_time = INFINITY;
static atomic_bool wants_status;

static bool is_second_request(int number) {
    return clock_seconds() - first_time > SAME_REQUEST_SECONDS ||
           (number != first_signal && number != SIGHUP && first_signal != SIGHUP);
}

static void on_signal(int number) {
    const int saved_errno = errno;
    if (number == SIGUSR1) {
        wants_status = true;
    } else if (!first_signal) {
        first_time = clock_seconds();
        first_signal = number;
        ms_observer *observer = to_cancel;
        if (observer) ms_cancel(observer);
    } else if (is_second_request(number)) {
        signal(number, SIG_DFL);
        raise(number);
    }
    Events *events = listener;
    if (events) events_wake(events);
    errno = saved_errno;
}

void signals_listen(Events *events) {
    listener = events;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, before;
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

void signals_cancel(ms_observer *observer) {
    to_cancel = observer;
}

double signals_stop_time(void) {
    return first_time;
}

bool signals_take_status_request(void) {
    return wants_status && atomic_exchange(&wants_status, false);
}

void signals_leave_loop(void) {
    listener = NULL;
    to_cancel = NULL;
}
