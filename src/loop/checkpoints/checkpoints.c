#include "loop/checkpoints/checkpoints.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"

/* `auto` waits 19 times as long as the last recount took, and at least this long. Shorter waits
 * find a fault sooner, and take more of the machine. */
static const double AUTO_REST_RATIO = 19, AUTO_REST_SECONDS = 1;

static bool run_recount(void *recount, ms_error *error) {
    return recount_run(recount, error);
}

static void schedule_next(Checkpoints *checkpoints, double seconds_worked) {
    const CheckSchedule schedule = checkpoints->schedule;
    Engine *engine = checkpoints->engine;
    engine->hold_at = schedule.kind == CHECK_EDITS
                          ? (engine->seq / schedule.edits + 1) * schedule.edits
                          : UINT64_MAX;
    checkpoints->due =
        clock_seconds() + (schedule.kind == CHECK_AUTO
                               ? fmax(AUTO_REST_RATIO * seconds_worked, AUTO_REST_SECONDS)
                               : schedule.seconds);
}

bool checkpoints_open(Checkpoints *checkpoints, const CheckOptions *options, Events *events,
                      Engine *engine, RunStatus *status, ms_error *error) {
    *checkpoints = (Checkpoints){.schedule = options->schedule,
                                 .threads = options->threads,
                                 .engine = engine,
                                 .status = status,
                                 .recount = {engine->tracker, &checkpoints->observer,
                                             options->memory_limit, options->mining},
                                 .worker = worker_for(events, run_recount, &checkpoints->recount),
                                 .first_seq = engine->seq};
    event_checks_open(&checkpoints->events, events, engine);
    schedule_next(checkpoints, 0);
    return check_logs_open(&checkpoints->logs, &options->logs,
                           tracker_options(engine->tracker)->measures, error);
}

/* A checkpoint that nobody asked for may fail with a warning, and the run goes on. */
static bool skip_failed_check(const Checkpoints *checkpoints, ms_error *error) {
    error_prefix(error, "cannot check seq %" PRIu64, checkpoints->seq);
    if (checkpoints->schedule.kind != CHECK_AUTO || checkpoints->recount.mining.nodes) return false;
    observer_note(checkpoints->engine->observer, "warning: %s", error->message);
    return true;
}

static bool fail_mismatch(uint64_t seq, ms_error fault, ms_error *error) {
    return fail(error, MS_ERROR_MISMATCH,
                "at seq %" PRIu64 " %s; do not trust the rows since the last good checkpoint, "
                "and please report this with the input",
                seq, fault.message);
}

/* Each recount of events builds on the one before, so none can be skipped. */
static bool fail_event_check(const Checkpoints *checkpoints, ms_error *error) {
    const uint64_t seq = checkpoints->events.seq;
    return error->status == MS_ERROR_MISMATCH
               ? fail_mismatch(seq, *error, error)
               : fail_within(error,
                             "cannot check seq %" PRIu64 ", which --check-every off would not try",
                             seq);
}

static bool is_idle(const Checkpoints *checkpoints) {
    return !checkpoints->worker.busy && !checkpoints->events.worker.busy;
}

static bool start(Checkpoints *checkpoints, unsigned threads, ms_error *error) {
    checkpoints->recount.threads = threads;
    checkpoints->has_tried = true;
    schedule_next(checkpoints, 0);
    checkpoints->seq = checkpoints->engine->seq;
    checkpoints->observer = (ms_observer){0};
    LedgerQueue *queue = &checkpoints->engine->ledger;
    const bool has_network = ledger_queue_is_open(queue);
    const Ledger *ledger = has_network ? ledger_queue_drain(queue, error) : NULL;
    const NodeLedger *nodes = queue->keeps_node_labels ? &queue->nodes : NULL;
    if ((has_network && !ledger) || !recount_freeze(&checkpoints->recount, ledger, nodes, error))
        return skip_failed_check(checkpoints, error);
    worker_start(&checkpoints->worker);
    return event_checks_start(&checkpoints->events, &checkpoints->recount, error) ||
           fail_event_check(checkpoints, error);
}

/* A fault counts even if the recount was cancelled or failed after finding it. */
static bool report(Checkpoints *checkpoints, ms_error *error) {
    const Recount *recount = &checkpoints->recount;
    if (!event_checks_collect(&checkpoints->events, error))
        return fail_event_check(checkpoints, error);
    if (checkpoints->events.checkpoint || !worker_is_done(&checkpoints->worker)) return true;
    const bool finished = worker_collect(&checkpoints->worker, error);
    if (checkpoints->schedule.kind == CHECK_AUTO) schedule_next(checkpoints, recount->seconds);
    const bool logged = !finished || !recount->counted ||
                        check_logs_add(&checkpoints->logs, recount, checkpoints->seq, error);
    if (recount->mismatch.status) return fail_mismatch(checkpoints->seq, recount->mismatch, error);
    if (!finished)
        return error->status == MS_ERROR_CANCELLED || skip_failed_check(checkpoints, error);
    checkpoints->status->checked_seq = checkpoints->seq;
    checkpoints->status->was_checked = true;
    return logged && findings_add(&checkpoints->findings, recount, checkpoints->seq,
                                  checkpoints->engine->observer, error);
}

static bool is_due(const Checkpoints *checkpoints) {
    const Engine *engine = checkpoints->engine;
    if (checkpoints->schedule.kind == CHECK_OFF) return false;
    if (checkpoints->schedule.kind == CHECK_EDITS) return engine->seq == engine->hold_at;
    const uint64_t last = checkpoints->has_tried ? checkpoints->seq : checkpoints->first_seq;
    return engine->seq != last && events_reached(checkpoints->worker.events, checkpoints->due);
}

bool checkpoints_step(Checkpoints *checkpoints, ms_error *error) {
    const unsigned spare_threads = checkpoints->threads > 1 ? checkpoints->threads - 1 : 1;
    return report(checkpoints, error) &&
           (!is_idle(checkpoints) || !is_due(checkpoints) ||
            start(checkpoints, spare_threads, error)) &&
           (event_checks_keep_up(&checkpoints->events, error) ||
            fail_event_check(checkpoints, error));
}

bool checkpoints_step_to_end(Checkpoints *checkpoints, bool *done, ms_error *error) {
    if (!report(checkpoints, error)) return false;
    const bool owed = checkpoints->schedule.kind != CHECK_OFF &&
                      (!checkpoints->has_tried || checkpoints->seq != checkpoints->engine->seq);
    if (owed && is_idle(checkpoints)) {
        if (!start(checkpoints, checkpoints->threads, error)) return false;
    } else if (owed && checkpoints->schedule.kind == CHECK_AUTO) {
        ms_cancel(&checkpoints->observer); /* the last seq is the better one to check */
    }
    *done = is_idle(checkpoints);
    return true;
}

void checkpoints_close(Checkpoints *checkpoints) {
    ms_cancel(&checkpoints->observer);
    event_checks_close(&checkpoints->events);
    worker_close(&checkpoints->worker);
    recount_free(&checkpoints->recount);
    findings_free(&checkpoints->findings);
    check_logs_close(&checkpoints->logs);
}
