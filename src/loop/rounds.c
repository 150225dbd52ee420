#include "loop/rounds.h"

#include "base/clock.h"

/* How often the loop is served within a long edit. More often answers clients sooner, and takes
 * more of the edit's time. */
static const double SERVICE_SECONDS = 0.02;

/* Measuring the lag takes a call for each source. */
static const double LAG_SAMPLE_SECONDS = 0.1;

static Turn take_turn(Run *run, bool sockets, ms_error *error) {
    const uint64_t seq = run->engine.seq;
    const Turn turn =
        sockets ? server_take_turn(&run->server, error) : files_take_turn(&run->files, error);
    if (run->engine.seq != seq) run->sockets_go_first = !sockets;
    return turn;
}

/* Only while the sources have nothing to give, since their lines may still renew an edge. */
static Turn follow_wall_clock(Run *run, ms_error *error) {
    Engine *engine = &run->engine;
    const double deadline = turn_deadline();
    while (!engine_is_paused(engine) &&
           events_reached(&run->events,
                          timekeeper_next_expiry(&engine->timekeeper, &engine->window))) {
        if (!engine_expire_by_wall_clock(engine, error)) return TURN_FAILED;
        if (clock_seconds() >= deadline) return TURN_BUSY;
    }
    return TURN_WAITING;
}

/* Whichever was served last goes second, since the first may fill the sink. */
static Turn take_turns(Run *run, ms_error *error) {
    const bool sockets = run->sockets_go_first;
    const Turn first = take_turn(run, sockets, error);
    if (first == TURN_FAILED) return first;
    const Turn second = take_turn(run, !sockets, error), both = LARGER(first, second);
    return both == TURN_WAITING && run->options->clock.runs_on ? follow_wall_clock(run, error)
                                                               : both;
}

static bool write_rows(Run *run, ms_error *error) {
    server_catch_up(&run->server);
    run->sink_failed = !sink_step(&run->sink, error);
    return !run->sink_failed && (!run->engine.copy_log || copy_log_step(&run->copy_log, error));
}

void run_show(Run *run, bool is_idle) {
    RunStatus *status = &run->monitor.status;
    if (is_idle) {
        status->lag_bytes = 0;
    } else if (run->events.now >= run->next_lag_sample) {
        const Backlog backlog = files_backlog(&run->files);
        status->lag_bytes = backlog.unread + server_unread_bytes(&run->server);
        status->input_bytes = run->files.follow || run->server.clients.count ? 0 : backlog.total;
        run->next_lag_sample = run->events.now + LAG_SAMPLE_SECONDS;
    }
    monitor_step(&run->monitor, &run->events);
    live_page_step(&run->page, is_idle);
}

static bool serve_with_engine_held(Run *run, ms_error *error) {
    run->engine.holds |= HOLD_MID_EDIT;
    events_wait(&run->events, true);
    status_sample_rate(&run->monitor.status, run->events.now);
    const bool done = files_watch(&run->files, error) &&
                      server_take_turn(&run->server, error) != TURN_FAILED &&
                      write_rows(run, error) && commits_step(&run->commits, error);
    server_deliver(&run->server);
    run_show(run, false);
    run->engine.holds &= ~(unsigned)HOLD_MID_EDIT;
    return done;
}

void serve_during_edit(void *context, const char *subject) {
    Run *run = context;
    LongEdit *edit = &run->long_edit;
    if (!run->has_started) {
        monitor_repeat_progress(&run->monitor);
        return;
    }
    const double now = clock_seconds();
    if (now < edit->next_service) return;
    engine_conclude_counted(&run->engine);
    if (!edit->has_served || edit->seq != run->engine.seq) edit->began = now - SERVICE_SECONDS;
    edit->seq = run->engine.seq;
    edit->has_served = true;
    monitor_long_edit(&run->monitor, subject, edit->began);
    ms_error error;
    if (!serve_with_engine_held(run, &error)) {
        edit->failure = error;
        ms_cancel(&run->monitor.observer);
    }
    monitor_cancel_if_overdue(&run->monitor);
    edit->next_service = clock_seconds() + SERVICE_SECONDS;
}

Turn run_round(Run *run, ms_error *error) {
    Engine *engine = &run->engine;
    const double now = engine->timekeeper.now = clock_seconds();
    status_sample_rate(&run->monitor.status, now);
    run->long_edit.next_service = now + SERVICE_SECONDS;
    run->long_edit.has_served = false;
    const Turn turn = take_turns(run, error);
    monitor_end_task(&run->monitor);
    if (run->long_edit.failure.status) {
        *error = run->long_edit.failure;
        return TURN_FAILED;
    }
    if (turn == TURN_FAILED || turn == TURN_OVER) return turn;
    const bool was_paused = engine_is_paused(engine);
    if (!write_rows(run, error) || !checkpoints_step(&run->checkpoints, error) ||
        !commits_step(&run->commits, error))
        return TURN_FAILED;
    const bool clients_go_on = server_deliver(&run->server);
    run_show(run, turn == TURN_WAITING && !was_paused);
    /* Serving within an edit has used up events that the sources have not seen yet. */
    return clients_go_on || run->long_edit.has_served || (was_paused && !engine_is_paused(engine))
               ? TURN_BUSY
               : turn;
}
