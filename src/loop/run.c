#include "loop/run.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"
#include "loop/events/signals.h"
#include "loop/results.h"
#include "loop/rounds.h"
#include "loop/start.h"

/* After a signal: how long to go on with input that has already arrived, and with a checkpoint.
 * At any end: how long clients get to take their last answers and rows. */
static const double INPUT_GRACE_SECONDS = 0.25, CHECK_GRACE_SECONDS = 1, CLIENT_GRACE_SECONDS = 1;

/* A last checkpoint that takes longer than this is explained. */
static const double QUIET_WAIT_SECONDS = 3;

static bool is_asked_to_stop(void) {
    return isfinite(signals_stop_time());
}

/* Takes in what has already arrived. A client is accepted in one round and read in the next, so
 * it takes two rounds without an edit to show that nothing has. */
static bool read_what_has_arrived(Run *run, ms_error *error) {
    observer_note(run->options->observer, "stopping on a signal; another one quits at once");
    const double stop_by = clock_seconds() + INPUT_GRACE_SECONDS;
    for (unsigned idle_rounds = 0; idle_rounds < 2 && !events_reached(&run->events, stop_by);) {
        const uint64_t seq = run->engine.seq;
        events_wait(&run->events, !engine_is_paused(&run->engine));
        const Turn turn = run_round(run, error);
        if (turn == TURN_FAILED || turn == TURN_OVER) return turn == TURN_OVER;
        const bool idle =
            turn == TURN_WAITING && run->engine.seq == seq && !engine_is_paused(&run->engine);
        idle_rounds = idle ? idle_rounds + 1 : 0;
    }
    return true;
}

static bool apply_edits(Run *run, ms_error *error) {
    for (;;) {
        const Turn turn = run_round(run, error);
        if (turn == TURN_FAILED || turn == TURN_OVER) return turn == TURN_OVER;
        if (is_asked_to_stop()) return read_what_has_arrived(run, error);
        events_wait(&run->events, turn == TURN_BUSY);
    }
}

/* Finishing */

/* Also after a failure, so that all that was applied is shown and kept. */
static bool flush_edits(Run *run, ms_error *error) {
    if (run->sink_failed) return true;
    rows_finish(&run->engine.rows);
    server_catch_up(&run->server);
    return sink_drain(&run->sink, error) &&
           (!run->engine.copy_log || copy_log_drain(&run->copy_log, error)) &&
           commits_flush(&run->commits, error);
}

static bool check_the_end(Run *run, ms_error *error) {
    double explain_at = clock_seconds() + QUIET_WAIT_SECONDS;
    for (double give_up_at = INFINITY;; events_wait(&run->events, false)) {
        bool done;
        if (!checkpoints_step_to_end(&run->checkpoints, &done, error)) return false;
        if (done) return true;
        if (is_asked_to_stop())
            give_up_at = fmin(give_up_at, clock_seconds() + CHECK_GRACE_SECONDS);
        if (events_reached(&run->events, give_up_at)) break;
        if (events_reached(&run->events, explain_at)) {
            observer_note(run->options->observer, "all rows are written; still recounting them, "
                                                  "which Ctrl-C or --check-every off skips");
            explain_at = INFINITY;
        }
        server_deliver(&run->server);
        run_show(run, true);
    }
    observer_note(run->options->observer, "stopped before seq %" PRIu64 " was checked",
                  run->engine.seq);
    return true;
}

static void flush_clients(Run *run) {
    const double give_up_at = clock_seconds() + CLIENT_GRACE_SECONDS;
    for (;; events_wait(&run->events, false)) {
        server_deliver(&run->server);
        if (!server_has_backlog(&run->server) || events_reached(&run->events, give_up_at)) return;
    }
}

/* Checkpoints that were asked for are not skipped because a later line is bad. */
static bool finish_after_failure(Run *run, ms_error *error) {
    ms_error later;
    const bool secured = flush_edits(run, &later);
    flush_clients(run);
    if (!secured && later.status != MS_ERROR_CANCELLED)
        return fail_within(error, "%s; and before that", later.message);
    if (secured && error->status == MS_ERROR_INPUT && !run->engine.broken &&
        run->options->checks.schedule.kind == CHECK_EDITS && !check_the_end(run, &later))
        *error = later;
    return false;
}

/* The tracker is in the middle of that edit, so its packings cannot be listed or checked. */
static void note_abandoned_edit(const Run *run) {
    const RunOptions *options = run->options;
    const char *unwritten = options->packing_path && options->per_node_path
                                ? "; --packing and --per-node are not written"
                            : options->packing_path  ? "; --packing is not written"
                            : options->per_node_path ? "; --per-node is not written"
                                                     : "";
    observer_note(options->observer,
                  "%sstopped on a signal; the work after seq %" PRIu64
                  " was abandoned, and is in neither the rows nor the state%s",
                  *unwritten ? "warning: " : "", run->engine.seq, unwritten);
}

static bool was_stopped_by_signal(const Run *run, const ms_error *error) {
    return error->status == MS_ERROR_CANCELLED && observer_is_cancelled(&run->monitor.observer) &&
           !run->long_edit.failure.status;
}

static bool stream(Run *run, ms_error *error) {
    const RunOptions *options = run->options;
    const double began = clock_seconds();
    if (!apply_edits(run, error) && !was_stopped_by_signal(run, error))
        return finish_after_failure(run, error);
    if (!flush_edits(run, error)) return false;
    const double seconds = clock_seconds() - began;
    flush_clients(run);
    if (run->engine.broken)
        note_abandoned_edit(run);
    else if ((options->packing_path && !write_packings(run->engine.tracker, options->packing_path,
                                                       options->format, error)) ||
             (options->per_node_path && !write_per_node(run->engine.tracker, options->per_node_path,
                                                        options->format, error)) ||
             !check_the_end(run, error))
        return false;
    note_summary(&run->engine, &run->files.snapshots, &run->checkpoints.findings, seconds);
    return true;
}

/* Workers wake the loop and read the tracker, so they end before both. */
static void clean_up(Run *run) {
    signals_leave_loop();
    monitor_close(&run->monitor);
    live_page_close(&run->page);
    commits_close(&run->commits);
    sink_close(&run->sink);
    copy_log_close(&run->copy_log);
    checkpoints_close(&run->checkpoints);
    ledger_queue_close(&run->engine.ledger);
    files_close(&run->files);
    server_close(&run->server);
    events_close(&run->events);
    server_free(&run->server);
    engine_close(&run->engine);
    origin_free(&run->origin);
}

bool run_stream(const RunOptions *options, ms_error *error) {
    Run run = {.options = options};
    run.has_started = run_start(&run, (BusyHook){serve_during_edit, &run}, error);
    const bool done = run.has_started && stream(&run, error);
    if (run.has_started)
        live_page_finish(&run.page, done || error->status == MS_ERROR_CANCELLED ? NULL : error);
    clean_up(&run);
    return done;
}
