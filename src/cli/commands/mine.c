/* The `mine` command: the frequent disjoint motifs of one size. */
#include "cli/commands/library_call.h"
#include "cli/commands/ranks.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/search_flags.h"
#include "pattern/pattern.h"

typedef struct {
    uint64_t size, memory;
    const char *min_frequency, *packing_path;
    unsigned by_joins, node_disjoint;
    SearchSettings wanted;
    ms_read_options read;
} MineSettings;

#define AT(member) offsetof(MineSettings, member)

static const Flag MINE_FLAGS[] = {
    {"size", 'k', FLAG_COUNT, AT(size), "K", "nodes in a motif, 3 to 15 (required)",
     MOTIF_MIN_NODES, PATTERN_MAX_NODES},
    {"min-frequency", 0, FLAG_WORD, AT(min_frequency), "N|P%",
     "the fewest disjoint copies, as a number or a share of the nodes (default 5%)"},
    {"measure", 0, FLAG_CHOICE, AT(node_disjoint), "f2|f3",
     "copies share no edge, or no node (default f2)"},
    {"method", 0, FLAG_CHOICE, AT(by_joins), "tree|join",
     "grow patterns by the expansion tree, or by joins (default tree)"},
    {"top", 0, FLAG_COUNT, AT(wanted.search.top), "N",
     "keep only the N most frequent motifs, which is faster", 1, UINT32_MAX},
    {"beam", 0, FLAG_COUNT, AT(wanted.search.beam), "N",
     "the most candidates to pack for each number of edges (default 250 to 5000, by network size)",
     1, UINT32_MAX},
    {"memory", 0, FLAG_BYTES, AT(memory), "SIZE",
     "memory for patterns and their copies, which may narrow the beam (default 1G)"},
    {"packing", 0, FLAG_WORD, AT(packing_path), "FILE",
     "write the copies behind each frequency, one edge a row"},
    {"size-z", 0, FLAG_SWITCH, AT(wanted.search.size_z), NULL,
     "add size_z, each frequency's z-score among the motifs found"},
    {0},
};

static bool mine_on_rank(const void *given, const Invocation *invocation, Cluster *cluster,
                         ms_error *error) {
    const MineSettings *settings = given;
    const ResultPaths paths = {settings->packing_path,
                               .random_counts = settings->wanted.counts_path};
    if (!settings->size)
        return fail(error, MS_ERROR_USAGE, "say how many nodes a motif has, as in -k 5");
    ms_search search;
    if (!chosen_significance(&settings->wanted, &search, error) ||
        !chosen_threshold(settings->min_frequency, &search, error) ||
        !check_result_paths(paths, invocation, error))
        return false;
    search.nodes = (unsigned)settings->size;
    search.method = settings->by_joins ? MS_METHOD_JOIN : MS_METHOD_TREE;
    search.measure = settings->node_disjoint ? MS_F3 : MS_F2;
    LibraryCall call;
    const bool done = library_call_open(&call, invocation, settings->read, settings->memory, paths,
                                        cluster, error) &&
                      ms_mine(call.network, &search, &call.options, &call.tables, error);
    library_call_free(&call);
    return done;
}

static bool run(const void *settings, const Invocation *invocation, ms_error *error) {
    return run_on_ranks(mine_on_rank, settings, invocation, error);
}

static const MineSettings DEFAULTS = {.wanted = SEARCH_DEFAULTS};

const Command mine_command = {
    .name = "mine",
    .summary = "discover the motifs of K nodes that have many disjoint copies",
    .usage = "GRAPH -k K",
    .description =
        "Prints the connected patterns of K nodes whose frequency reaches a threshold,\n"
        "the most frequent first. A frequency is the size of a maximal set of disjoint\n"
        "copies, as `count` gives it, and so is a lower bound. The summary says whether\n"
        "the beam or the memory limit cut the search.",
    .example = "mine network.tsv -k 7 --min-frequency 20 --top 10 --random 100",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_FORMAT | TAKES_SEED | TAKES_THREADS,
    .flag_sets = {{MINE_FLAGS, 0}, {SEARCH_FLAGS, AT(wanted)}, {INPUT_FLAGS, AT(read)}},
    .defaults = &DEFAULTS,
    .settings_size = sizeof(MineSettings),
    .run = run,
};
