/* The `temporal` command: temporal patterns in a whole log. */
#include "base/clock.h"
#include "cli/commands/library_call.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/time_flags.h"
#include "null/significance.h"

typedef struct {
    TemporalSettings temporal;
    TimeRules times;
    ms_read_options read;
    uint64_t random;
    const char *counts_path;
} LogSettings;

static const LogSettings DEFAULTS = {.read = MS_READ_OPTIONS_DEFAULT};

static const Flag SHUFFLE_FLAGS[] = {
    {"random", 0, FLAG_COUNT, offsetof(LogSettings, random), "N",
     "compare with N logs in which the times are shuffled among the events (default 0)", 0,
     RANDOM_NETWORKS_MAX},
    {"random-counts", 0, FLAG_WORD, offsetof(LogSettings, counts_path), "FILE",
     "write each pattern's count in each shuffled log"},
    {0},
};

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const LogSettings *settings = given;
    const ResultPaths paths = {.random_counts = settings->counts_path};
    const double started = clock_seconds();
    ms_temporal_query query = chosen_temporal_query(&settings->temporal, &settings->times);
    query.random = settings->random;
    LibraryCall call = library_call_for(invocation, 0);
    const bool done = check_result_paths(paths, invocation, error) &&
                      library_call_open_tables(&call, invocation, paths, NULL, error) &&
                      ms_temporal_read(invocation->operands.items[0], &settings->read, &query,
                                       &call.options, &call.tables, error);
    if (done) observer_note(&invocation->observer, "counted in %.2f s", clock_seconds() - started);
    library_call_free(&call);
    return done;
}

const Command temporal_command = {
    .name = "temporal",
    .summary = "count motifs whose events come in a given order",
    .usage = "LOG --delta D[,D...] [-t PATTERN]...",
    .description =
        "Sorts a log of contacts by time, and prints a row for each delta and temporal\n"
        "pattern. An instance is a sequence of events in the pattern's order, on\n"
        "distinct nodes, whose last time is at most delta after its first. Other events\n"
        "may lie between them. 'stream --delta' gives the same counts event by event.",
    .example = "temporal messages.txt --directed --delta 1h,1d -t 'reply=a>b,b>a'",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_FORMAT | TAKES_SEED | TAKES_THREADS,
    .flag_sets = {{TEMPORAL_FLAGS, offsetof(LogSettings, temporal)},
                  {SHUFFLE_FLAGS, 0},
                  {TIME_FLAGS, offsetof(LogSettings, times)},
                  {INPUT_FLAGS, offsetof(LogSettings, read)}},
    .settings_size = sizeof(LogSettings),
    .defaults = &DEFAULTS,
    .run = run,
};
