/* The `count` command: given patterns in a fixed network. */
#include "base/clock.h"
#include "cli/commands/library_call.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/pattern_flags.h"
#include "tracker/lanes/options.h"

typedef struct {
    PatternSettings patterns;
    ms_read_options read;
    uint64_t memory, effort;
    unsigned method; /* a place in METHODS */
    bool prove;
} CountSettings;

static const CountSettings DEFAULTS = {.effort = EFFORT_DEFAULT};

static const ms_method METHODS[] = {MS_METHOD_DEFAULT, MS_METHOD_JOIN, MS_METHOD_FORMULA,
                                    MS_METHOD_SEARCH};

static const Flag COUNT_FLAGS[] = {
    {"method", 0, FLAG_CHOICE, offsetof(CountSettings, method), "auto|join|formula|search",
     "how copies are found; F1 is the same by each (default auto: the first of these that fits)"},
    {"effort", 0, FLAG_COUNT, offsetof(CountSettings, effort), "0..9",
     "trade time for larger F2 and F3 packings and tighter bounds (default 3)", 0, EFFORT_MAX},
    {"prove", 0, FLAG_SWITCH, offsetof(CountSettings, prove), NULL,
     "spend more to reach the bounds, and add f2_optimal and f3_optimal: yes or unknown"},
    {"memory", 0, FLAG_BYTES, offsetof(CountSettings, memory), "SIZE",
     "memory for a pattern's copies; past it they are counted and packed unstored (default 256M)"},
    {0},
};

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const CountSettings *settings = given;
    const WordList *specs = &settings->patterns.specs;
    const ResultPaths paths = {settings->patterns.packing_path, settings->patterns.per_node_path};
    const double started = clock_seconds();
    unsigned measures;
    if (!check_result_paths(paths, invocation, error) ||
        !chosen_measures(&settings->patterns, &measures, error))
        return false;
    ms_patterns *patterns = ms_patterns_new(specs->items, specs->count, settings->read.directed,
                                            &invocation->observer, error);
    LibraryCall call = {0};
    bool done = patterns && library_call_open(&call, invocation, settings->read, settings->memory,
                                              paths, NULL, error);
    call.options.measures = measures;
    call.options.method = METHODS[settings->method];
    call.options.effort = (unsigned)settings->effort;
    call.options.prove = settings->prove;
    done = done && ms_count(call.network, patterns, &call.options, &call.tables, error);
    const size_t count = done ? ms_table_row_count(call.tables.rows) : 0;
    if (done)
        observer_note(&invocation->observer, "counted %zu pattern%s in %.2f s", count,
                      plural(count), clock_seconds() - started);
    library_call_free(&call);
    ms_patterns_free(patterns);
    return done;
}

const Command count_command = {
    .name = "count",
    .summary = "count given patterns in a fixed network",
    .usage = "GRAPH [-p PATTERN]...",
    .description = "Prints a row for each pattern. F1, the number of copies, is exact. F2 and F3\n"
                   "are the sizes of maximal sets of copies that share no edge or no node; the\n"
                   "largest such set lies between that size and the proven bound beside it.",
    .example = "count network.tsv -p triangle -p cycle4 --measures f1,f2,f3",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_FORMAT | TAKES_SEED | TAKES_THREADS,
    .flag_sets = {{PATTERN_FLAGS, offsetof(CountSettings, patterns)},
                  {COUNT_FLAGS, 0},
                  {INPUT_FLAGS, offsetof(CountSettings, read)}},
    .settings_size = sizeof(CountSettings),
    .defaults = &DEFAULTS,
    .run = run,
};
