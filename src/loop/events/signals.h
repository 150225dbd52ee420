/* SIGINT, SIGTERM and SIGHUP stop a run. The first asks it to finish; the second ends the process
 * from within the handler, so it works whatever the loop's thread is doing. SIGUSR1 asks for the
 * status. One loop a process may listen. */
#pragma once

#include "loop/events/events.h"

/* A SIGHUP that is being ignored, as under nohup, stays so. */
void signals_listen(Events *events);

/* Until it is called with NULL, a request to stop also cancels this observer. */
void signals_cancel(ms_observer *observer);

/* The clock_seconds of the first request to stop; infinite if none has come. */
double signals_stop_time(void);

/* Whether SIGUSR1 has come since the last call. */
bool signals_take_status_request(void);

/* From now on no signal touches the loop. Call it before events_close. */
void signals_leave_loop(void);
