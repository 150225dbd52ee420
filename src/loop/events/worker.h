/* A thread that does one job at a time for the loop, and wakes it when done. From worker_start to
 * worker_collect the job's data belongs to the worker. Unlike libuv's pool it lets no long job
 * delay another's, and where no thread can be had it runs the job in place instead of aborting. */
#pragma once

#include <pthread.h>

#include "loop/events/events.h"

typedef bool (*Job)(void *context, ms_error *error);

typedef struct {
    Events *events;
    Job job;
    void *context;
    bool busy; /* started and not yet collected; for the loop's thread alone */

    pthread_t thread;
    bool has_thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool working, quitting; /* under the lock */
    bool succeeded;
    ms_error failure;
} Worker;

Worker worker_for(Events *events, Job job, void *context);

/* The worker must not be busy. */
void worker_start(Worker *worker);

/* Whether a job has ended and waits to be collected. */
bool worker_is_done(Worker *worker);

/* Waits for the job, and returns its result. */
MUST_USE bool worker_collect(Worker *worker, ms_error *error);

/* Waits for the job, if any, and ends the thread. Harmless on a zeroed worker. */
void worker_close(Worker *worker);
