/* `stream`: turns its flags into the options of a run. */
#include <unistd.h>

#include "cli/commands/command.h"
#include "cli/commands/stream_flags.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/output_paths.h"
#include "cli/flags/search_flags.h"
#include "format/pattern_files.h"
#include "format/temporal_query.h"
#include "loop/run.h"
#include "loop/sources/paths.h"

static bool is_interval(Text text, uint64_t *count) {
    return text_to_count(text, count) && *count >= 1 && *count <= INT64_MAX;
}

static bool parse_emit(const char *written, Emit *emit, ms_error *error) {
    const Text text = text_of(written);
    *emit = (Emit){text_is(text, "changes") ? EMIT_CHANGES
                   : text_is(text, "final") ? EMIT_FINAL
                                            : EMIT_EVERY,
                   1};
    return emit->kind != EMIT_EVERY || text_is(text, "all") || is_interval(text, &emit->every) ||
           fail(error, MS_ERROR_USAGE,
                "--emit takes all, changes, final or a number of edits, not '%s'",
                text_shown(text).string);
}

static bool parse_schedule(const char *written, CheckSchedule *schedule, ms_error *error) {
    const Text text = text_of(written);
    *schedule = (CheckSchedule){text_is(text, "off") ? CHECK_OFF : CHECK_AUTO};
    if (text_is(text, "off") || text_is(text, "auto")) return true;
    schedule->kind = CHECK_EDITS;
    if (is_interval(text, &schedule->edits)) return true;
    Instant span;
    double bare;
    if (text_to_real(text, &bare) || !duration_parse(text, &span, error))
        return fail(error, MS_ERROR_USAGE,
                    "--check-every takes a number of edits, a time such as 30s, auto or off, not "
                    "'%s'",
                    text_shown(text).string);
    *schedule = (CheckSchedule){CHECK_SECONDS, 0, (double)span.whole + span.billionths * 1e-9};
    return true;
}

static bool choose_checks(const StreamSettings *settings, const Invocation *invocation,
                          CheckOptions *checks, ms_error *error) {
    *checks = (CheckOptions){
        .logs = {settings->check_log, settings->mine_log, invocation->format},
        .memory_limit = settings->memory,
        .mining = {.nodes = (unsigned)settings->check_mine, .top = settings->mine_top},
        .threads = (unsigned)invocation->threads};
    if (!parse_schedule(settings->check_every, &checks->schedule, error) ||
        !chosen_threshold(settings->mine_min_frequency, &checks->mining, error))
        return false;
    if (!settings->check_mine != !settings->mine_log)
        return fail(error, MS_ERROR_USAGE, "--check-mine K and --mine-log FILE go together");
    if (!settings->check_mine && (settings->mine_min_frequency || settings->mine_top))
        return fail(error, MS_ERROR_USAGE, "--min-frequency and --top need --check-mine");
    if (settings->check_mine && checks->schedule.kind == CHECK_OFF)
        return fail(error, MS_ERROR_USAGE,
                    "--check-mine needs checkpoints; drop --check-every off");
    return true;
}

static bool choose_origin(const StreamSettings *settings, const Invocation *invocation,
                          OriginOptions *origin, ms_error *error) {
    *origin = (OriginOptions){.tracking = tracker_defaults(),
                              .graph_path = settings->graph_path,
                              .graph_reading = settings->reading,
                              .state_path = settings->state_path,
                              .retrack = settings->retrack};
    if (settings->retrack && !settings->state_path)
        return fail(error, MS_ERROR_USAGE, "--retrack is for resuming, and needs --state");
    origin->graph_reading.columns = settings->graph_reading.columns;
    origin->graph_reading.header = settings->graph_reading.header;
    origin->graph_reading.separator = settings->graph_reading.separator;
    origin->graph_reading.sheet = settings->graph_reading.sheet;
    origin->graph_reading.member = settings->graph_reading.member;
    origin->time_unit = settings->times.unit;
    TrackerOptions *tracking = &origin->tracking;
    tracking->directed = settings->reading.directed;
    tracking->effort = (unsigned)settings->effort;
    tracking->bitmap = (BitmapMode)settings->bitmap;
    if (settings->memory) tracking->bitmap_budget = settings->memory;
    tracking->seed = invocation->seed;
    tracking->threads = (unsigned)invocation->threads;
    tracking->threads_were_chosen = invocation->threads_were_chosen;
    tracking->census_size = (unsigned)settings->census;
    if (tracking->directed && tracking->census_size > 4)
        return fail(error, MS_ERROR_USAGE, "--census takes 3 or 4 for a directed network");
    if (settings->window &&
        !duration_parse_in(settings->times.unit, text_of(settings->window), &origin->window, error))
        return fail_within(error, "--window");
    return chosen_measures(&settings->patterns, &tracking->measures, error);
}

/* Under temporal patterns alone the network is not kept, so that memory follows delta. */
static bool choose_patterns(const StreamSettings *settings, RunOptions *options,
                            PatternList *patterns, TemporalQuery *query, ms_error *error) {
    const TemporalSettings *temporal = &settings->temporal;
    const WordList *specs = &settings->patterns.specs;
    const bool directed = settings->reading.directed;
    const bool has_temporal = temporal->delta || temporal->specs.count || temporal->ties;
    const ms_temporal_query written = chosen_temporal_query(temporal, &settings->times);
    if (has_temporal && !specs->count && (options->packing_path || options->copy_log_path))
        return fail(error, MS_ERROR_USAGE, "--%s is for the patterns of -p, and none is given",
                    options->packing_path ? "packing" : "copy-log");
    if (((specs->count || !has_temporal) && !patterns_read(specs->items, specs->count, directed,
                                                           options->observer, patterns, error)) ||
        (has_temporal &&
         !temporal_query_read(&written, directed, settings->times.unit, query, error)))
        return false;
    const bool needs_network = specs->count || settings->census || settings->check_mine ||
                               settings->graph_path || settings->window || settings->strict;
    TrackerOptions *tracking = &options->origin.tracking;
    if (has_temporal)
        tracking->temporal = (TemporalOptions){query, options->per_node_path, !needs_network};
    options->origin.patterns = patterns;
    options->reading.uses_labels = tracker_wants_labels(tracking, patterns);
    return temporal_query_check_names(query, patterns, error);
}

static bool choose_clock(const StreamSettings *settings, const TemporalQuery *query, Instant window,
                         ClockOptions *clock, ms_error *error) {
    clock->runs_on = settings->wall_clock;
    clock->units = settings->window && !field_is_number(text_of(settings->window))
                       ? (SpanUnits){settings->times.unit, "--window", window}
                       : temporal_query_units(query, settings->times.unit);
    if ((settings->max_jump || settings->wall_clock) && !settings->window && !query->delta_count)
        return fail(error, MS_ERROR_USAGE,
                    "--%s is for the clock of --window or --delta, and neither is given",
                    settings->max_jump ? "max-jump" : "wall-clock");
    return !settings->max_jump ||
           duration_parse_in(settings->times.unit, text_of(settings->max_jump), &clock->max_jump,
                             error) ||
           fail_within(error, "--max-jump");
}

static bool choose_reading(const StreamSettings *settings, EditReaderOptions *reading,
                           ms_error *error) {
    *reading = (EditReaderOptions){settings->reading,
                                   settings->window           ? "--window"
                                   : settings->temporal.delta ? "--delta"
                                                              : NULL,
                                   .times = settings->times,
                                   .sorts = settings->sort,
                                   .snapshots = settings->snapshots,
                                   .has_events = settings->temporal.delta,
                                   .wall_clock = settings->wall_clock};
    const bool has_sockets = settings->listen.count || settings->connect.count;
    if (settings->sort && (settings->follow || has_sockets))
        return fail(error, MS_ERROR_USAGE,
                    "--sort waits for the end of its files, so it cannot go with --follow, "
                    "--listen or --connect");
    if (settings->snapshots && (settings->window || has_sockets))
        return fail(error, MS_ERROR_USAGE,
                    "under --snapshots the files say which edges are there, so it cannot go with "
                    "--window, --listen or --connect");
    if (settings->snapshots && settings->temporal.delta)
        return fail(
            error, MS_ERROR_USAGE,
            "under --delta every row is an event, which --snapshots would hide; drop --snapshots");
    return time_rules_check(&settings->times, error);
}

/* A status line would be torn by rows on the same terminal. */
static Screen choose_screen(const RunOptions *options, const Invocation *invocation) {
    const bool has_line = !invocation->quiet && isatty(STDERR_FILENO) &&
                          (options->out_path || !isatty(STDOUT_FILENO));
    return (Screen){console_print, has_line ? console_redraw : NULL, invocation->console};
}

static bool choose_sources(const StreamSettings *settings, const WordList *operands,
                           RunOptions *options, ms_error *error) {
    static const char *const STANDARD_INPUT[] = {"-"};
    const bool reads_standard_input =
        !operands->count && !settings->listen.count && !settings->connect.count;
    options->log_paths = reads_standard_input ? STANDARD_INPUT : operands->items;
    options->log_count = reads_standard_input ? 1 : operands->count;
    options->sockets =
        (ServerOptions){settings->listen.items, settings->connect.items, settings->listen.count,
                        settings->connect.count, settings->token_path};
    if (settings->token_path && !settings->listen.count)
        return fail(error, MS_ERROR_USAGE, "--token-file guards --listen, which is not given");
    for (size_t i = 0; i < options->log_count; i++)
        if (text_is(text_of(settings->graph_path), "-") && strcmp(options->log_paths[i], "-") == 0)
            return fail(error, MS_ERROR_USAGE,
                        "standard input cannot hold both the network and the edits; name a file");
    return true;
}

static bool check_writable(const char *path, ms_error *error) {
    Buffer folder = {0};
    path_add_folder(&folder, path);
    const bool writable = access(path, W_OK) == 0 || access(buffer_string(&folder), W_OK) == 0 ||
                          fail_errno(error, "cannot write %s", path);
    buffer_free(&folder);
    return writable;
}

/* Finds at the start what would lose data, or would otherwise fail only after days. */
static bool check_outputs(const RunOptions *options, ms_error *error) {
    const char *const outputs[] = {options->checks.logs.check_path,
                                   options->checks.logs.mine_path,
                                   options->packing_path,
                                   options->origin.state_path,
                                   options->out_path,
                                   options->report_path,
                                   options->per_node_path,
                                   options->copy_log_path};
    const char *const inputs[] = {options->origin.graph_path, options->sockets.token_path,
                                  options->reading.read.node_labels};
    return check_output_paths(outputs, COUNT_OF(outputs), inputs, COUNT_OF(inputs), error) &&
           check_output_paths(outputs, COUNT_OF(outputs), options->log_paths, options->log_count,
                              error) &&
           (!options->packing_path || check_writable(options->packing_path, error)) &&
           (!options->per_node_path || check_writable(options->per_node_path, error)) &&
           (!options->report_path || check_writable(options->report_path, error));
}

static bool run(const void *chosen, const Invocation *invocation, ms_error *error) {
    const StreamSettings *settings = chosen;
    RunOptions options = {.follow = settings->follow,
                          .skip_bad_lines = settings->reading.on_error == MS_ON_ERROR_AUTO
                                                ? settings->follow
                                                : settings->reading.on_error == MS_ON_ERROR_SKIP,
                          .strict = settings->strict,
                          .on_changed_log = (ChangedLog)settings->on_changed_log,
                          .format = invocation->format,
                          .out_path =
                              text_is(text_of(settings->out_path), "-") ? NULL : settings->out_path,
                          .packing_path = settings->patterns.packing_path,
                          .per_node_path = settings->patterns.per_node_path,
                          .copy_log_path = settings->copy_log_path,
                          .report_path = settings->report_path,
                          .observer = &invocation->observer};
    options.screen = choose_screen(&options, invocation);
    PatternList patterns = {0};
    TemporalQuery query = {0};
    const bool done =
        choose_origin(settings, invocation, &options.origin, error) &&
        choose_reading(settings, &options.reading, error) &&
        choose_sources(settings, &invocation->operands, &options, error) &&
        choose_checks(settings, invocation, &options.checks, error) &&
        parse_emit(settings->emit, &options.emit, error) && check_outputs(&options, error) &&
        choose_patterns(settings, &options, &patterns, &query, error) &&
        choose_clock(settings, &query, options.origin.window, &options.clock, error) &&
        run_stream(&options, error);
    array_free(&query.patterns);
    array_free(&patterns);
    return done;
}

static const StreamSettings DEFAULTS = {
    .emit = "all", .effort = EFFORT_DEFAULT, .check_every = "auto"};

const Command stream_command = {
    .name = "stream",
    .summary = "keep motif counts current while edits arrive",
    .usage = "[-g GRAPH] [-p PATTERN]... [--delta D [-t PATTERN]...] [EDITS...]",
    .description =
        "Applies edits to a network and prints a row of counts and their changes for\n"
        "each. Edits come from the files in order, from standard input if there are\n"
        "none, or from sockets. A line is '+ u v', '- u v' or '~ u v' (toggle) with an\n"
        "optional time, or '+ u' or '- u' for a node. '+ u v label=X' labels an edge,\n"
        "and '= u X' a node. Under --window a line with no operation is a contact,\n"
        "edges expire, and '@ TIME' moves the clock. Under --delta each contact or\n"
        "insertion is also an event, and the rows count the temporal motifs completed so\n"
        "far, as 'temporal' does.",
    .example = "stream -g start.tsv -p triangle -p cycle4 edits.log",
    .most_operands = SIZE_MAX,
    .takes = TAKES_FORMAT | TAKES_SEED | TAKES_THREADS,
    .flag_sets = {{PATTERN_FLAGS, offsetof(StreamSettings, patterns)},
                  {STREAM_FLAGS, 0},
                  {TEMPORAL_FLAGS, offsetof(StreamSettings, temporal)},
                  {TIME_FLAGS, offsetof(StreamSettings, times)},
                  {INPUT_FLAGS, offsetof(StreamSettings, reading)}},
    .defaults = &DEFAULTS,
    .settings_size = sizeof(StreamSettings),
    .run = run,
};
