#include "loop/start.h"

#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "loop/events/signals.h"
#include "loop/output/cut_row.h"
#include "loop/output/rows_file.h"
#include "loop/sources/paths.h"

/* A closed standard descriptor would be handed out again, to the state for example. */
static void occupy_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) return;
}

static bool prepare_sources(Run *run, ms_error *error) {
    const RunOptions *options = run->options;
    const ms_observer *observer = &run->monitor.observer;
    Progress *progress = &run->origin.progress;
    run->engine = (Engine){.window = window_for(options->origin.window, &options->origin.tracking),
                           .sink = &run->sink,
                           .observer = observer,
                           .strict = options->strict,
                           .timekeeper.options = options->clock};
    run->engine.names = name_watch_for(&options->reading.read, NULL, observer);
    EditReaderOptions reading = options->reading, from_sockets = reading;
    reading.reads_ahead = !options->follow;
    from_sockets.is_endless = true;
    run->server.service =
        (Service){&run->events, &run->engine, &run->commits, &run->monitor.status, from_sockets};
    run->files = (Files){.events = &run->events,
                         .engine = &run->engine,
                         .progress = progress,
                         .known = {&progress->logs, reading, observer, options->origin.state_path},
                         .follow = options->follow,
                         .skip_bad_lines = options->skip_bad_lines,
                         .snapshots.unit = reading.times.unit,
                         .timeline = timeline_empty(reading.read.directed)};
    for (size_t i = 0; i < options->log_count; i++)
        if (!logs_insert(&run->files.logs, i, options->log_paths[i], NO_PLACE, error)) return false;
    return files_open(&run->files, error);
}

static bool open_ledger(Run *run, ms_error *error) {
    const OriginOptions *options = &run->options->origin;
    LedgerQueue *ledger = &run->engine.ledger;
    if (!ledger_queue_open(ledger, &run->events, options->tracking.directed, error)) return false;
    if ((ledger->keeps_node_labels = pattern_list_has_labels(options->patterns)))
        run->engine.window.listener = (ForgettingListener){ledger_queue_forget_node, ledger};
    return true;
}

static bool load(Run *run, BusyHook while_busy, ms_error *error) {
    const RunOptions *options = run->options;
    Origin *origin = &run->origin;
    OriginOptions watched = options->origin;
    watched.tracking.observer = &run->monitor.observer;
    watched.tracking.while_busy = while_busy;
    watched.is_checked = options->checks.schedule.kind != CHECK_OFF;
    if ((watched.is_checked && !open_ledger(run, error)) ||
        !origin_load(origin, &watched, &run->engine, error))
        return false;
    commits_open(&run->commits, &run->events, origin->store, &origin->content, &run->engine,
                 &origin->progress);
    origin->store = NULL;
    return files_resume(&run->files, options->on_changed_log, error);
}

static bool load_unless_stopped(Run *run, BusyHook while_busy, ms_error *error) {
    ms_observer *observer = &run->monitor.observer;
    signals_cancel(observer);
    signals_listen(&run->events);
    const bool loaded = prepare_sources(run, error) && load(run, while_busy, error);
    signals_cancel(NULL);
    if (observer_go_on(observer, error)) return loaded;
    observer_note(observer, "stopped on a signal before the first row; nothing was written");
    return false;
}

static bool open_rows_file(Run *run, RowsFile *file, ms_error *error) {
    Buffer absolute = {0};
    path_add_absolute(&absolute, file->path);
    file->absolute_path = buffer_string(&absolute);
    const bool done = (!absolute.failed || fail_memory(error)) &&
                      rows_file_open(file, &run->engine.rows, &run->sink, error);
    buffer_free(&absolute);
    run->origin.progress.changed |= file->is_kept && !file->continues;
    return done;
}

static bool open_copy_log(Run *run, bool is_resumed, ms_error *error) {
    Buffer absolute = {0};
    path_add_absolute(&absolute, run->options->copy_log_path);
    Progress *progress = &run->origin.progress;
    const CopyLogOptions options = {run->options->copy_log_path,
                                    buffer_string(&absolute),
                                    run->options->format,
                                    run->commits.store ? &progress->copies : NULL,
                                    is_resumed,
                                    run->engine.seq};
    const bool done =
        (!absolute.failed || fail_memory(error)) &&
        copy_log_open(&run->copy_log, &options, run->engine.tracker, &run->events, error);
    buffer_free(&absolute);
    run->engine.copy_log = &run->copy_log;
    progress->changed |= run->copy_log.place != NULL;
    return done;
}

static bool begin_rows(Run *run, const RowsFile *file, ms_error *error) {
    if (file->path && !rows_file_cut(&run->sink, sink_position(&run->sink), error)) return false;
    if (!file->path && end_cut_row(STDOUT_FILENO))
        observer_note(
            run->engine.observer,
            "standard output ended in a row that a crash had cut short, which is removed");
    if (!file->continues) rows_begin(&run->engine.rows, run->engine.seq);
    run->commits.keeps_rows = file->is_kept;
    run->sink.will_sync = run->commits.store != NULL;
    return true;
}

bool run_start(Run *run, BusyHook while_busy, ms_error *error) {
    const RunOptions *options = run->options;
    Engine *engine = &run->engine;
    occupy_standard_descriptors();
    monitor_open(&run->monitor, engine, options->screen, options->observer);
    if (!events_open(&run->events, error)) return false;
    sink_open(&run->sink, &run->events);
    if (!load_unless_stopped(run, while_busy, error) ||
        !engine_start(engine, options->format, options->emit, error))
        return false;

    StoreContent *found = &run->origin.content;
    const bool resumed = found->snapshot.length > 0;
    store_content_free(found);
    if (resumed)
        observer_note(engine->observer, "resuming %s at seq %" PRIu64 "%s",
                      options->origin.state_path, engine->seq,
                      found->settings_differ ? ", with new patterns, measures or labels" : "");
    CheckOptions checks = options->checks;
    checks.logs.append = resumed;
    RowsFile file = {options->out_path,
                     .place = run->commits.store ? &run->origin.progress.rows : NULL,
                     .is_resumed = resumed, .seq = engine->seq, .observer = engine->observer};
    return (!options->report_path || live_page_open(&run->page, options->report_path, &run->events,
                                                    engine, &run->monitor.status, error)) &&
           server_open(&run->server, &options->sockets, error) &&
           (!file.path || open_rows_file(run, &file, error)) &&
           checkpoints_open(&run->checkpoints, &checks, &run->events, engine, &run->monitor.status,
                            error) &&
           (!options->copy_log_path || open_copy_log(run, resumed, error)) &&
           (!(run->commits.needs_snapshot || run->origin.progress.changed) ||
            commits_flush(&run->commits, error)) &&
           begin_rows(run, &file, error);
}
