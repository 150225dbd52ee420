/* SIGINT and SIGTERM. The first asks the loop to finish; the second ends the process from within
 * the handler, so it works whatever the loop's thread is doing. One loop a process may listen. */
#pragma once

#include "loop/events/events.h"

void signals_listen(Events *events);

/* Whether the first signal has come. */
bool signals_ask_to_stop(void);

/* From now on no signal touches the loop. Call it before events_close. */
void signals_leave_loop(void);
