/* Runs independent tasks on threads. Which worker gets which task is a matter of timing, so a
 * result may depend on the task's index alone. */
#pragma once

#include <pthread.h>

#include "base/error.h"

enum { THREADS_MAX = 1024 };

/* Data this far apart is on different cache lines, so that threads which write it do not slow each
 * other. */
enum { CACHE_GAP = 128 };

/* `worker` is below the thread count and indexes per-thread scratch. */
typedef bool (*ParallelTask)(void *context, size_t index, unsigned worker, ms_error *error);

/* Hands out 0 .. count-1 in order as workers come free; the caller is worker 0. After a failure no
 * further task starts, and the error is that of the lowest index that failed. */
MUST_USE bool parallel_for(unsigned threads, size_t count, ParallelTask task, void *context,
                           ms_error *error);

/* A thread that leaves the signals which stop or query a run to its caller. False if refused. */
MUST_USE bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* The processors that this process may use. */
unsigned parallel_cores(void);
