/* The `census` command. */
#include <inttypes.h>

#include "cli/commands/library_call.h"
#include "cli/commands/ranks.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/search_flags.h"
#include "pattern/parse.h"

typedef struct {
    uint64_t size, memory;
    unsigned method; /* a place in METHODS */
    const char *per_node_path, *orbits_path, *listed;
    ms_read_options input;
    SearchSettings wanted;
} Settings;

#define AT(member) offsetof(Settings, member)

static const ms_method METHODS[] = {MS_METHOD_DEFAULT, MS_METHOD_QUATEXELERO, MS_METHOD_KAVOSH};

static const Flag FLAGS[] = {
    {"size", 'k', FLAG_COUNT, AT(size), "K", "nodes in a subgraph, from 3 to 15", MOTIF_MIN_NODES,
     PATTERN_MAX_NODES},
    {"method", 0, FLAG_CHOICE, AT(method), "auto|quatexelero|kavosh",
     "kavosh is slower, and keeps no cache (default auto: formulas for undirected K of 4 or 5, "
     "else quatexelero)"},
    {"top", 0, FLAG_COUNT, AT(wanted.search.top), "N", "keep only the N most frequent classes", 1,
     UINT32_MAX},
    {"memory", 0, FLAG_BYTES, AT(memory), "SIZE", "limit for the classes and caches (default 2G)"},
    {"per-node", 0, FLAG_WORD, AT(per_node_path), "FILE",
     "write how many subgraphs of each class hold each node"},
    {"orbits", 0, FLAG_WORD, AT(orbits_path), "FILE",
     "write each node's 15 or 73 graphlet orbit counts, for undirected K of 4 or 5"},
    {"list", 0, FLAG_WORD, AT(listed), "PATTERN",
     "print this class's instances by node name, in place of the counts"},
    {0},
};

/* The class that --list names: a pattern, or for pN and NAME_N the Nth row of the census. */
typedef struct {
    Buffer pattern;
    uint64_t row;
} ListedClass;

static bool is_numbered(Text spec, const char *prefix, uint64_t *number) {
    return text_starts_with(spec, prefix) &&
           text_to_count(text_after(spec, strlen(prefix)), number);
}

/* The name of a class by label, such as ffl_7. */
static bool ends_in_row(const char *spec, uint64_t *row) {
    const char *mark = strrchr(spec, '_');
    return mark && !strpbrk(spec, "=(,->@") && is_numbered(text_of(mark), "_", row);
}

/* Every name in the table is valid: -k settles the size of idN, and gives pN a meaning. */
static bool choose_listed(const Settings *settings, ListedClass *listed, ms_error *error) {
    const Text spec = text_of(settings->listed);
    if (settings->wanted.search.random || settings->per_node_path || settings->orbits_path)
        return fail(error, MS_ERROR_USAGE, "--list prints no counts; run --%s apart from it",
                    settings->per_node_path ? "per-node"
                    : settings->orbits_path ? "orbits"
                                            : "random");
    if (is_numbered(spec, "p", &listed->row) ||
        (settings->wanted.search.by_label && ends_in_row(settings->listed, &listed->row)))
        return settings->size ||
               fail(error, MS_ERROR_USAGE, "--list %s names a row; add its -k", settings->listed);
    uint64_t id;
    if (settings->size && is_numbered(spec, "id", &id))
        buffer_printf(&listed->pattern, "id%" PRIu64 "=id%" PRIu64 ":%" PRIu64, id, id,
                      settings->size);
    else
        buffer_add_string(&listed->pattern, settings->listed);
    PatternList parsed = {0};
    if (listed->pattern.failed) return fail_memory(error);
    if (!pattern_list_add(&parsed, buffer_text(&listed->pattern), settings->input.directed, NULL,
                          error))
        return false;
    const NamedPattern pattern = parsed.items[0];
    array_free(&parsed);
    return !settings->size || settings->size == pattern.shape.node_count ||
           fail(error, MS_ERROR_USAGE, "%s has %u nodes, not %" PRIu64 "; drop -k",
                pattern.name.string, pattern.shape.node_count, settings->size);
}

static bool read_listed_row(const ms_table *census, ListedClass *listed, const char *typed,
                            ms_error *error) {
    enum { COLUMN_PATTERN, COLUMN_ID, COLUMN_EDGE_LIST };
    const size_t rows = ms_table_row_count(census);
    if (listed->row == 0 || listed->row > rows)
        return fail(error, MS_ERROR_USAGE, "there is no class %s; this census has %zu rows", typed,
                    rows);
    const ms_text *names = ms_table_column(census, COLUMN_PATTERN)->values;
    const ms_text *edge_lists = ms_table_column(census, COLUMN_EDGE_LIST)->values;
    if (strchr(typed, '_') && strcmp(typed, names[listed->row - 1].data) != 0)
        return fail(error, MS_ERROR_USAGE, "there is no class %s; that row of this census is %s",
                    typed, names[listed->row - 1].data);
    buffer_printf(&listed->pattern, "%s=%s", names[listed->row - 1].data,
                  edge_lists[listed->row - 1].data);
    return !listed->pattern.failed || fail_memory(error);
}

/* Takes the census up to the listed row, without its summary. */
static bool find_listed_row(const LibraryCall *call, ms_search search, ListedClass *listed,
                            const char *typed, bool leads, ms_error *error) {
    ms_observer observer = *call->options.observer;
    observer.note = NULL;
    ms_options options = call->options;
    options.observer = &observer;
    search.top = listed->row;
    const ms_tables tables = {sizeof tables, ms_table_new(error)};
    const bool done = tables.rows && ms_census(call->network, &search, &options, &tables, error) &&
                      (!leads || read_listed_row(tables.rows, listed, typed, error));
    ms_table_free(tables.rows);
    return done;
}

static bool work(const void *given, const Invocation *invocation, Cluster *cluster,
                 ms_error *error) {
    const Settings *settings = given;
    const ResultPaths paths = {.per_node = settings->per_node_path,
                               .random_counts = settings->wanted.counts_path,
                               .orbits = settings->orbits_path};
    if (!settings->size && !settings->listed)
        return fail(error, MS_ERROR_USAGE, "give the size of the subgraphs, such as -k 4");
    ListedClass listed = {0};
    LibraryCall call = {0};
    ms_search search = {0};
    bool done = (settings->listed ? choose_listed(settings, &listed, error)
                                  : check_result_paths(paths, invocation, error)) &&
                chosen_significance(&settings->wanted, &search, error) &&
                library_call_open(&call, invocation, settings->input, settings->memory, paths,
                                  cluster, error);
    search.nodes = (unsigned)settings->size;
    search.method = METHODS[settings->method];
    const bool leads = cluster_leads(cluster);
    if (done && settings->listed)
        done = (listed.pattern.length ||
                find_listed_row(&call, search, &listed, settings->listed, leads, error)) &&
               (!leads || ms_census_list(call.network, buffer_string(&listed.pattern),
                                         &call.options, &call.tables, error));
    else if (done)
        done = ms_census(call.network, &search, &call.options, &call.tables, error);
    library_call_free(&call);
    buffer_free(&listed.pattern);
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
    .flag_sets = {{FLAGS, 0}, {SEARCH_FLAGS, AT(wanted)}, {INPUT_FLAGS, AT(input)}},
    .defaults = &(const Settings){.wanted = SEARCH_DEFAULTS},
    .settings_size = sizeof(Settings),
    .run = run,
};
