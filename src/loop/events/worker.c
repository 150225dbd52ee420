#include "loop/events/worker.h"

#include "base/parallel.h"

Worker worker_for(Events *events, Job job, void *context) {
    return (Worker){.events = events,
                    .job = job,
                    .context = context,
                    .lock = PTHREAD_MUTEX_INITIALIZER,
                    .changed = PTHREAD_COND_INITIALIZER};
}

static void set_flag(Worker *worker, bool *flag, bool value) {
    pthread_mutex_lock(&worker->lock);
    *flag = value;
    pthread_mutex_unlock(&worker->lock);
    pthread_cond_broadcast(&worker->changed);
}

static void do_job(Worker *worker) {
    worker->succeeded = worker->job(worker->context, &worker->failure);
    set_flag(worker, &worker->working, false);
    events_wake(worker->events);
}

static bool await_job(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    while (!worker->working && !worker->quitting)
        pthread_cond_wait(&worker->changed, &worker->lock);
    const bool working = worker->working;
    pthread_mutex_unlock(&worker->lock);
    return working;
}

static void *serve(void *worker) {
    while (await_job(worker)) do_job(worker);
    return NULL;
}

void worker_start(Worker *worker) {
    if (!worker->has_thread) worker->has_thread = start_thread(&worker->thread, serve, worker);
    worker->busy = true;
    set_flag(worker, &worker->working, true);
    if (!worker->has_thread) do_job(worker);
}

bool worker_is_done(Worker *worker) {
    if (!worker->busy) return false;
    pthread_mutex_lock(&worker->lock);
    const bool done = !worker->working;
    pthread_mutex_unlock(&worker->lock);
    return done;
}

bool worker_collect(Worker *worker, ms_error *error) {
    pthread_mutex_lock(&worker->lock);
    while (worker->working) pthread_cond_wait(&worker->changed, &worker->lock);
    pthread_mutex_unlock(&worker->lock);
    worker->busy = false;
    if (!worker->succeeded) *error = worker->failure;
    return worker->succeeded;
}

void worker_close(Worker *worker) {
    if (!worker->has_thread) return;
    set_flag(worker, &worker->quitting, true);
    pthread_join(worker->thread, NULL);
    worker->has_thread = worker->busy = false;
}
