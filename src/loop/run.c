#include "loop/run.h"

#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "base/clock.h"
#include "loop/checkpoints/checkpoints.h"
#include "loop/engine/status.h"
#include "loop/events/signals.h"
#include "loop/results.h"
#include "loop/sources/files.h"

/* After a signal: how long to go on with input that has already arrived, and with a checkpoint.
 * At any end: how long clients get to take their last answers and rows. */
static const double INPUT_GRACE_SECONDS = 0.25, CHECK_GRACE_SECONDS = 1, CLIENT_GRACE_SECONDS = 1;

/* A last checkpoint that takes longer than this is explained. */
static const double QUIET_WAIT_SECONDS = 3;

typedef struct {
    const RunOptions *options;
    Origin origin;
    Events events;
    Sink sink;
    Engine engine;
    Files files;
    Server server;
    Commits commits;
    Checkpoints checkpoints;
    bool sink_failed;
    bool sockets_go_first;
} Run;

/* Starting. Whatever can refuse the run comes before anything is written. */

/* A closed standard descriptor would be handed out again, to the state for example. */
static void occupy_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) return;
}

static bool prepare_sources(Run *run, ms_error *error) {
    const RunOptions *options = run->options;
    run->engine = (Engine){.window.width = options->origin.window,
                           .sink = &run->sink,
                           .observer = options->observer,
                           .strict = options->strict};
    const EditReaderOptions reading = {options->reading, window_is_on(&run->engine.window)};
    run->server.service = (Service){&run->events, &run->engine, &run->commits, reading};
    run->files = (Files){.events = &run->events,
                         .engine = &run->engine,
                         .reading = reading,
                         .follow = options->follow,
                         .skip_bad_lines = options->skip_bad_lines,
                         .shows_progress = !isatty(STDOUT_FILENO)};
    for (size_t i = 0; i < options->log_count; i++)
        if (!logs_insert(&run->files.logs, i, options->log_paths[i], NO_PLACE, error)) return false;
    return files_check(&run->files, error);
}

static bool load(Run *run, ms_error *error) {
    const RunOptions *options = run->options;
    Origin *origin = &run->origin;
    if ((options->checks.schedule.kind != CHECK_OFF &&
         !ledger_queue_open(&run->engine.ledger, &run->events, options->origin.tracking.directed,
                            error)) ||
        !origin_load(origin, &options->origin, &run->engine, error))
        return false;
    run->files.places = origin->places;
    commits_open(&run->commits, &run->events, origin->store, &origin->content, &run->engine,
                 &run->files.places);
    origin->store = NULL;
    origin->places = (PlaceList){0};
    return resume_logs(&run->files.logs, &run->files.places, &run->files.reading,
                       options->on_changed_log, options->observer, error);
}

static bool start(Run *run, ms_error *error) {
    const RunOptions *options = run->options;
    occupy_standard_descriptors();
    if (!events_open(&run->events, error)) return false;
    sink_open(&run->sink, &run->events);
    if (!prepare_sources(run, error) || !load(run, error)) return false;
    const bool resumed = run->origin.content.snapshot.length > 0;
    CheckOptions checks = options->checks;
    checks.logs.append = resumed;
    store_content_free(&run->origin.content);
    if (resumed)
        observer_note(options->observer, "resuming %s at seq %" PRIu64, options->origin.state_path,
                      run->engine.seq);
    signals_listen(&run->events);
    return server_open(&run->server, &options->sockets, error) &&
           checkpoints_open(&run->checkpoints, &checks, &run->events, &run->engine, error) &&
           (resumed || commits_flush(&run->commits, error)) &&
           rows_open(&run->engine.rows, run->engine.tracker, options->format, options->emit,
                     run->engine.seq, &run->sink.pending, error);
}

/* Running */

static Turn take_turn(Run *run, bool sockets, ms_error *error) {
    const uint64_t seq = run->engine.seq;
    const Turn turn =
        sockets ? server_take_turn(&run->server, error) : files_take_turn(&run->files, error);
    if (run->engine.seq != seq) run->sockets_go_first = !sockets;
    return turn;
}

/* Whichever was served last goes second, since the first may fill the sink. */
static Turn take_turns(Run *run, ms_error *error) {
    const bool sockets = run->sockets_go_first;
    const Turn first = take_turn(run, sockets, error);
    if (first == TURN_FAILED) return first;
    const Turn second = take_turn(run, !sockets, error);
    return LARGER(first, second);
}

static bool write_rows(Run *run, ms_error *error) {
    server_share_rows(&run->server);
    run->sink_failed = !sink_step(&run->sink, error);
    return !run->sink_failed;
}

static Turn run_round(Run *run, ms_error *error) {
    status_sample_rate(&run->engine, clock_seconds());
    const Turn turn = take_turns(run, error);
    run->commits.places_changed |= run->files.places_changed;
    run->files.places_changed = false;
    if (turn == TURN_FAILED || turn == TURN_OVER) return turn;
    const bool was_paused = engine_is_paused(&run->engine);
    if (!write_rows(run, error) || !checkpoints_step(&run->checkpoints, error) ||
        !commits_step(&run->commits, error))
        return TURN_FAILED;
    const bool clients_go_on = server_deliver(&run->server);
    return clients_go_on || (was_paused && !engine_is_paused(&run->engine)) ? TURN_BUSY : turn;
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
        if (signals_ask_to_stop()) return read_what_has_arrived(run, error);
        events_wait(&run->events, turn == TURN_BUSY);
    }
}

/* Finishing */

/* Also after a failure, so that all that was applied is shown and kept. */
static bool flush_edits(Run *run, ms_error *error) {
    if (run->sink_failed) return true;
    if (!run->engine.broken) rows_finish(&run->engine.rows);
    server_share_rows(&run->server);
    return sink_drain(&run->sink, error) &&
           (run->engine.broken || commits_flush(&run->commits, error));
}

static bool check_the_end(Run *run, ms_error *error) {
    double explain_at = clock_seconds() + QUIET_WAIT_SECONDS;
    for (double give_up_at = INFINITY;; events_wait(&run->events, false)) {
        bool done;
        if (!checkpoints_step_to_end(&run->checkpoints, &done, error)) return false;
        if (done) return true;
        if (signals_ask_to_stop())
            give_up_at = fmin(give_up_at, clock_seconds() + CHECK_GRACE_SECONDS);
        if (events_reached(&run->events, give_up_at)) break;
        if (events_reached(&run->events, explain_at)) {
            observer_note(run->options->observer, "all rows are written; still recounting them, "
                                                  "which Ctrl-C or --check-every off skips");
            explain_at = INFINITY;
        }
        server_deliver(&run->server);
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

static bool stream(Run *run, ms_error *error) {
    const RunOptions *options = run->options;
    const double began = clock_seconds();
    if (!apply_edits(run, error)) return finish_after_failure(run, error);
    if (!flush_edits(run, error)) return false;
    const double seconds = clock_seconds() - began;
    flush_clients(run);
    if ((options->packing_path &&
         !write_packings(run->engine.tracker, options->packing_path, options->format, error)) ||
        !check_the_end(run, error))
        return false;
    note_summary(&run->engine, &run->checkpoints.findings, seconds);
    return true;
}

/* Workers wake the loop and read the tracker, so they end before both. */
static void clean_up(Run *run) {
    signals_leave_loop();
    commits_close(&run->commits);
    sink_close(&run->sink);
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
    const bool done = start(&run, error) && stream(&run, error);
    clean_up(&run);
    return done;
}
