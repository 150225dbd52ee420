/* The `count` command: given patterns in a fixed network. */
#include "count/count.h"

#include "base/clock.h"
#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/output_paths.h"
#include "cli/flags/pattern_flags.h"
#include "format/network/network_reader.h"
#include "format/tables/packing_table.h"

typedef struct {
    PatternSettings patterns;
    ReadOptions read;
    uint64_t memory;
} CountSettings;

static const Flag COUNT_FLAGS[] = {
    {"memory", 0, FLAG_BYTES, offsetof(CountSettings, memory), "SIZE",
     "memory for listing a pattern's copies; past it they are packed unlisted (default 256M)"},
    {0},
};

typedef struct {
    CountOptions options;
    PatternList patterns;
    Network network;
    Host host;
    Table rows, packings;
} Counting;

static void write_header(Table *table, unsigned measures) {
    table_columns(table, "pattern nodes edges");
    if (measures & MS_F1) table_columns(table, "f1");
    if (measures & MS_F2) table_columns(table, "f2 f2_bound");
    if (measures & MS_F3) table_columns(table, "f3 f3_bound");
    table_end_header(table);
}

static void write_packing(Counting *counting, const NamedPattern *pattern, ms_measure measure,
                          const StaticPacking *packing) {
    if (!(counting->options.measures & measure)) return;
    table_count(&counting->rows, packing->size);
    table_count(&counting->rows, packing->bound);
    if (counting->options.keep_packings)
        packing_table_add(&counting->packings, pattern, measure, &packing->copies,
                          &counting->network.names);
}

/* Each row is written out at once, as the next pattern may take long. */
static bool count_row(Counting *counting, const NamedPattern *pattern, ms_error *error) {
    CountResult result;
    if (!count_on_host(&counting->host, &pattern->shape, &counting->options, &result, error))
        return fail_within(error, "pattern %s", pattern->name.string);
    table_string(&counting->rows, pattern->name.string);
    table_count(&counting->rows, pattern->shape.node_count);
    table_count(&counting->rows, pattern_edge_count(&pattern->shape));
    if (counting->options.measures & MS_F1) table_count(&counting->rows, result.f1);
    write_packing(counting, pattern, MS_F2, &result.f2);
    write_packing(counting, pattern, MS_F3, &result.f3);
    count_result_free(&result);
    return table_flush(&counting->rows, error);
}

static bool count_all(Counting *counting, const char *packing_path, TableFormat format,
                      ms_error *error) {
    if (packing_path && !packing_table_open(&counting->packings, packing_path, format, error))
        return false;
    bool done = table_open(&counting->rows, "-", format, error);
    if (done) {
        write_header(&counting->rows, counting->options.measures);
        for (size_t i = 0; done && i < counting->patterns.count; i++)
            done = count_row(counting, &counting->patterns.items[i], error);
        done = table_close(&counting->rows, done, error);
    }
    return table_close(&counting->packings, done, error);
}

static bool build_host(Counting *counting, ms_error *error) {
    Snapshot snapshot;
    const bool done = snapshot_of_network(&snapshot, &counting->network, error) &&
                      host_build(&counting->host, &snapshot, error);
    snapshot_free(&snapshot);
    return done;
}

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const CountSettings *settings = given;
    const Observer *observer = &invocation->observer;
    const double started = clock_seconds();
    Counting counting = {
        .options = {.seed = invocation->seed,
                    .memory_limit = settings->memory,
                    .keep_packings = settings->patterns.packing_path,
                    .observer = observer,
                    .threads = (unsigned)invocation->threads},
    };
    const bool done =
        check_output_paths(&settings->patterns.packing_path, 1, invocation->operands.items, 1,
                           error) &&
        chosen_measures(&settings->patterns, &counting.options.measures, error) &&
        chosen_patterns(&settings->patterns, settings->read.directed, observer, &counting.patterns,
                        error) &&
        network_read(invocation->operands.items[0], &settings->read, observer, &counting.network,
                     NULL, error) &&
        build_host(&counting, error) &&
        count_all(&counting, settings->patterns.packing_path, invocation->format, error);
    if (done)
        observer_note(observer, "counted %zu pattern%s in %.2f s", counting.patterns.count,
                      counting.patterns.count == 1 ? "" : "s", clock_seconds() - started);
    host_free(&counting.host);
    network_free(&counting.network);
    array_free(&counting.patterns);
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
    .run = run,
};
