#include "base/parallel.h"

#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

#include "base/array.h"
#include "base/numbers.h"

typedef struct {
    ParallelTask task;
    void *context;
    size_t count;
    atomic_size_t next;
} Queue;

typedef struct {
    Queue *queue;
    pthread_t thread;
    unsigned number;
    size_t failed_at; /* SIZE_MAX if nothing failed */
    ms_error error;
} TaskThread;

static void *work(void *argument) {
    TaskThread *worker = argument;
    Queue *queue = worker->queue;
    for (size_t index; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        if (queue->task(queue->context, index, worker->number, &worker->error)) continue;
        worker->failed_at = index;
        atomic_store(&queue->next, queue->count);
    }
    return NULL;
}

bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    sigset_t handled, before;
    sigemptyset(&handled);
    sigaddset(&handled, SIGINT);
    sigaddset(&handled, SIGTERM);
    sigaddset(&handled, SIGHUP);
    sigaddset(&handled, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &handled, &before);
    const bool started = pthread_create(thread, NULL, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

bool parallel_for(unsigned threads, size_t count, ParallelTask task, void *context,
                  ms_error *error) {
    const size_t wanted = LARGER(1, SMALLER(threads, count));
    Queue queue = {.task = task, .context = context, .count = count};
    TaskThread *workers = allocate(wanted, sizeof *workers);
    if (!workers) return fail_memory(error);
    for (unsigned i = 0; i < wanted; i++)
        workers[i] = (TaskThread){.queue = &queue, .number = i, .failed_at = SIZE_MAX};

    /* If the system refuses a thread, the others do its share. */
    size_t started = 1;
    while (started < wanted && start_thread(&workers[started].thread, work, &workers[started]))
        started++;
    work(&workers[0]);
    const TaskThread *first_failed = &workers[0];
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
        if (workers[i].failed_at < first_failed->failed_at) first_failed = &workers[i];
    }
    const bool done = first_failed->failed_at == SIZE_MAX;
    if (!done) *error = first_failed->error;
    free(workers);
    return done;
}

unsigned parallel_cores(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
}
