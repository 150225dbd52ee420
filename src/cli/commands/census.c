/* The `census` command. */
#include <inttypes.h>

#include "census/instances.h"
#include "cli/commands/census_tables.h"
#include "cli/commands/ranks.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/output_paths.h"

typedef struct {
    uint64_t size, memory;
    CensusMethod method;
    const char *per_node_path, *listed;
    ReadOptions input;
    SignificanceSettings significance;
} Settings;

#define AT(member) offsetof(Settings, member)

static const Flag FLAGS[] = {
    {"size", 'k', FLAG_COUNT, AT(size), "K", "nodes in a subgraph, from 3 to 15", PATTERN_MIN_NODES,
     PATTERN_MAX_NODES},
    {"method", 0, FLAG_CHOICE, AT(method), "quatexelero|kavosh",
     "kavosh is slower, and keeps no cache (default quatexelero)"},
    {"memory", 0, FLAG_BYTES, AT(memory), "SIZE", "limit for the classes and caches (default 2G)"},
    {"per-node", 0, FLAG_WORD, AT(per_node_path), "FILE",
     "write how many subgraphs of each class hold each node"},
    {"list", 0, FLAG_WORD, AT(listed), "PATTERN",
     "print this class's instances by node name, in place of the counts"},
    {0},
};

/* What one rank works with. The tables are open on the leader alone. */
typedef struct {
    const Settings *settings;
    CensusOptions options;
    NullOptions null_options;
    PatternList listed;  /* --list as a pattern, */
    uint64_t listed_row; /* or as pN */
    Network network;
    Snapshot snapshot;
    Census census;
    Table table, per_node, random_counts;
} Job;

static bool is_numbered(Text spec, const char *prefix, uint64_t *number) {
    return text_starts_with(spec, prefix) &&
           text_to_count(text_after(spec, strlen(prefix)), number);
}

/* An edge list is read with its nodes numbered as they appear. Where it numbers them itself from 0,
 * as the table's do, the columns of the list are to follow those numbers. */
static void restore_typed_numbers(Text spec, Pattern *shape) {
    Text name;
    if (memchr(spec.data, '=', spec.length)) text_next_field(&spec, '=', &name);
    NodeMap typed = {{0}};
    unsigned seen = 0;
    for (Text edge, end; text_next_field(&spec, ',', &edge);) {
        while (text_next_field(&edge, shape->directed ? '>' : '-', &end)) {
            uint64_t number;
            if (!text_to_count(text_trim(end), &number) || number >= shape->node_count) return;
            if (!(seen >> number & 1)) typed.of[count_bits(seen)] = (uint8_t)number;
            seen |= 1U << number;
        }
    }
    if (count_bits(seen) == shape->node_count) *shape = pattern_renumbered(shape, &typed);
}

/* Every name in the table is valid: -k settles the size of idN, and gives pN a meaning.
 */
static bool choose_listed(Job *job, ms_error *error) {
    const Settings *settings = job->settings;
    Text spec = text_of(settings->listed);
    uint64_t id;
    char sized[64];
    if (settings->significance.networks || settings->per_node_path)
        return fail(error, MS_ERROR_USAGE, "--list prints no counts; run --%s apart from it",
                    settings->per_node_path ? "per-node" : "random");
    if (is_numbered(spec, "p", &job->listed_row))
        return settings->size ||
               fail(error, MS_ERROR_USAGE, "--list %s names a row; add its -k", settings->listed);
    if (settings->size && is_numbered(spec, "id", &id)) {
        snprintf(sized, sizeof sized, "id%" PRIu64 "=id%" PRIu64 ":%" PRIu64, id, id,
                 settings->size);
        spec = text_of(sized);
    }
    if (!pattern_list_add(&job->listed, spec, settings->input.directed, NULL, error)) return false;
    NamedPattern *pattern = job->listed.items;
    restore_typed_numbers(spec, &pattern->shape);
    return !settings->size || settings->size == pattern->shape.node_count ||
           fail(error, MS_ERROR_USAGE, "%s has %u nodes, not %" PRIu64 "; drop -k",
                pattern->name.string, pattern->shape.node_count, settings->size);
}

static bool check_settings(Job *job, const Invocation *invocation, ms_error *error) {
    const Settings *settings = job->settings;
    const char *const outputs[] = {settings->per_node_path, settings->significance.counts_path};
    if (settings->listed) return choose_listed(job, error);
    if (!settings->size)
        return fail(error, MS_ERROR_USAGE, "give the size of the subgraphs, such as -k 4");
    return check_output_paths(outputs, COUNT_OF(outputs), invocation->operands.items, 1, error);
}

/* Before the work, so that a wrong path costs no time. */
static bool open_tables(Job *job, TableFormat format, ms_error *error) {
    const Settings *settings = job->settings;
    return table_open(&job->table, "-", format, error) &&
           (!settings->per_node_path ||
            table_open(&job->per_node, settings->per_node_path, format, error)) &&
           random_counts_open(&settings->significance, format, &job->random_counts, error);
}

static bool pick_listed_row(Job *job, ms_error *error) {
    if (!census_take(&job->snapshot, &job->options, &job->census, error)) return false;
    if (job->listed_row == 0 || job->listed_row > job->census.count)
        return fail(error, MS_ERROR_USAGE, "there is no class %s; this census has %zu rows",
                    job->settings->listed, job->census.count);
    const NamedPattern pattern = {job->census.items[job->listed_row - 1].shape,
                                  census_row_name(&job->census, job->listed_row - 1)};
    return array_push(&job->listed, pattern) || fail_memory(error);
}

static bool list_instances(Job *job, ms_error *error) {
    return (job->listed.count || pick_listed_row(job, error)) &&
           (!cluster_leads(job->options.cluster) ||
            write_instances(&job->network, &job->snapshot, &job->options, job->listed.items,
                            &job->table, error));
}

static bool count_per_node(Job *job, ms_error *error) {
    uint64_t *counts;
    const bool done =
        census_per_node(&job->snapshot, &job->options, &job->census, &counts, error) &&
        (!cluster_leads(job->options.cluster) ||
         write_per_node(&job->network, &job->census, counts, &job->per_node, error));
    free(counts);
    return done;
}

static void summarise(const Job *job, size_t printed) {
    const Observer *observer = job->options.observer;
    const size_t classes = job->census.count;
    const wide_count total = census_total(&job->census);
    if (classes == 0) {
        observer_note(observer, "the network has no connected subgraph of %u nodes",
                      job->options.size);
        return;
    }
    observer_note(observer, "%s%" PRIu64 " connected subgraph%s of %u nodes in %zu class%s",
                  total > UINT64_MAX ? "more than " : "", (uint64_t)SMALLER(total, UINT64_MAX),
                  total == 1 ? "" : "s", job->options.size, classes, classes == 1 ? "" : "es");
    if (printed < classes)
        observer_note(observer, "--min-z and --max-p leave %zu of them", printed);
}

static bool count_classes(Job *job, ms_error *error) {
    Significance significance = {0};
    bool done = census_take(&job->snapshot, &job->options, &job->census, error) &&
                (!job->settings->per_node_path || count_per_node(job, error)) &&
                census_significance(&job->snapshot, &job->options, &job->census, &job->null_options,
                                    &significance, error);
    if (done && cluster_leads(job->options.cluster)) {
        const size_t printed = write_census(&job->census, &job->settings->significance,
                                            &significance, &job->table, &job->random_counts);
        /* The files are put in place first: a reader may close the pipe, as `head` does. */
        done = table_close(&job->per_node, true, error) &&
               table_close(&job->random_counts, true, error) && table_flush(&job->table, error);
        if (done) summarise(job, printed);
    }
    significance_free(&significance);
    return done;
}

static bool work(const void *given, const Invocation *invocation, Cluster *cluster,
                 ms_error *error) {
    const Settings *settings = given;
    Job job = {settings,
               {(unsigned)settings->size, settings->method, (unsigned)invocation->threads,
                settings->memory, cluster, &invocation->observer}};
    bool done =
        check_settings(&job, invocation, error) &&
        chosen_null_options(&settings->significance, invocation, cluster, &job.null_options,
                            error) &&
        read_on_ranks(&settings->input, invocation, cluster, &job.network, &job.snapshot, error) &&
        (!cluster_leads(cluster) || open_tables(&job, invocation->format, error)) &&
        (settings->listed ? list_instances(&job, error) : count_classes(&job, error));
    table_close(&job.per_node, false, error);
    table_close(&job.random_counts, false, error);
    done = table_close(&job.table, done, error);
    array_free(&job.census);
    array_free(&job.listed);
    snapshot_free(&job.snapshot);
    network_free(&job.network);
    return done;
}

static bool run(const void *settings, const Invocation *invocation, ms_error *error) {
    return run_on_ranks(work, settings, invocation, error);
}

const Command census_command = {
    .name = "census",
    .summary = "count every connected induced subgraph of one size, by class",
    .usage = "GRAPH -k K [--random N]",
    .description = "Prints one row for each class of connected induced subgraphs of K nodes that\n"
                   "occurs, most frequent first. Counts are exact. With --random, each class is\n"
                   "compared with its counts in random networks of the same degrees. A build made\n"
                   "with 'make MPI=1' shares the work among the ranks of mpirun.",
    .example = "census network.txt --directed -k 3 --random 1000",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_FORMAT | TAKES_SEED | TAKES_THREADS,
    .flag_sets = {{FLAGS, 0}, {SIGNIFICANCE_FLAGS, AT(significance)}, {INPUT_FLAGS, AT(input)}},
    .defaults = &(const Settings){.significance = SIGNIFICANCE_DEFAULTS},
    .settings_size = sizeof(Settings),
    .run = run,
};
