/* The `mine` command: the frequent disjoint motifs of one size. */
#include "mine/mine.h"

#include <inttypes.h>

#include "base/clock.h"
#include "cli/commands/ranks.h"
#include "cli/commands/significance_flags.h"
#include "cli/flags/input_flags.h"
#include "cli/flags/output_paths.h"
#include "format/tables/packing_table.h"
#include "mine/threshold.h"

enum { SCORE_DIGITS = 6 };

typedef struct {
    uint64_t size, top, beam, memory;
    const char *min_frequency, *packing_path;
    MineMethod method;
    unsigned node_disjoint;
    bool size_z;
    SignificanceSettings significance;
    ReadOptions read;
} MineSettings;

#define AT(member) offsetof(MineSettings, member)

static const Flag MINE_FLAGS[] = {
    {"size", 'k', FLAG_COUNT, AT(size), "K", "nodes in a motif, 3 to 15 (required)",
     PATTERN_MIN_NODES, PATTERN_MAX_NODES},
    {"min-frequency", 0, FLAG_WORD, AT(min_frequency), "N|P%",
     "the fewest disjoint copies, as a number or a share of the nodes (default 5%)"},
    {"measure", 0, FLAG_CHOICE, AT(node_disjoint), "f2|f3",
     "copies share no edge, or no node (default f2)"},
    {"method", 0, FLAG_CHOICE, AT(method), "tree|join",
     "grow patterns by the expansion tree, or by joins (default tree)"},
    {"top", 0, FLAG_COUNT, AT(top), "N", "keep only the N most frequent motifs, which is faster", 1,
     UINT32_MAX},
    {"beam", 0, FLAG_COUNT, AT(beam), "N",
     "the most candidates to pack for each number of edges (default 250 to 5000, by network size)",
     1, UINT32_MAX},
    {"memory", 0, FLAG_BYTES, AT(memory), "SIZE",
     "memory for patterns and their copies, which may narrow the beam (default 1G)"},
    {"packing", 0, FLAG_WORD, AT(packing_path), "FILE",
     "write the copies behind each frequency, one edge a row"},
    {"size-z", 0, FLAG_SWITCH, AT(size_z), NULL,
     "add size_z, each frequency's z-score among the motifs found"},
    {0},
};

typedef struct {
    const MineSettings *settings;
    MineOptions options;
    Network network;
    MineResult result;
    Significance significance;
    Table rows, packings, random_counts;
    size_t printed, not_maximal;
} Mining;

static void write_row(Mining *mining, size_t index, Buffer *edge_list) {
    const Motif *motif = &mining->result.motifs.items[index];
    Table *rows = &mining->rows;
    edge_list->length = 0;
    pattern_write_edge_list(&motif->pattern.shape, edge_list);
    table_string(rows, motif->pattern.name.string);
    table_count(rows, motif->pattern.shape.node_count);
    table_count(rows, pattern_edge_count(&motif->pattern.shape));
    table_text(rows, buffer_text(edge_list));
    table_count(rows, motif->frequency);
    significance_cells(&mining->significance, index, rows);
    if (mining->settings->size_z) table_real(rows, motif->size_z, SCORE_DIGITS);

    random_counts_rows(&mining->significance, index, motif->pattern.name.string,
                       &mining->random_counts);
    if (mining->settings->packing_path)
        packing_table_add(&mining->packings, &motif->pattern, mining->options.measure,
                          &motif->copies, &mining->network.names);
    mining->printed++;
    mining->not_maximal += !motif->maximal;
}

static bool write_rows(Mining *mining, TableFormat format, ms_error *error) {
    const MineSettings *settings = mining->settings;
    if (!table_open(&mining->rows, "-", format, error)) return false;
    table_columns(&mining->rows, "pattern nodes edges edge_list frequency");
    significance_columns(&settings->significance, &mining->rows);
    if (settings->size_z) table_columns(&mining->rows, "size_z");
    table_end_header(&mining->rows);
    Buffer edge_list = {0};
    for (size_t i = 0; i < mining->result.motifs.count && !edge_list.failed; i++)
        if (significance_passes(&settings->significance, &mining->significance, i))
            write_row(mining, i, &edge_list);
    const bool done = !edge_list.failed || fail_memory(error);
    buffer_free(&edge_list);
    return table_close(&mining->rows, done, error);
}

static void summarise(const Mining *mining, const Observer *observer, double seconds) {
    const MineResult *result = &mining->result;
    const size_t found = result->motifs.count;
    if (found == 0)
        observer_note(observer,
                      "no pattern of %u nodes reached %" PRIu64
                      " disjoint copies; try a lower --min-frequency or a smaller -k",
                      mining->options.node_count, result->min_frequency);
    else
        observer_note(observer, "%zu motif%s of %u nodes with %" PRIu64 " or more disjoint copies",
                      found, found == 1 ? "" : "s", mining->options.node_count,
                      result->min_frequency);
    if (mining->printed < found)
        observer_note(observer, "%zu of them passed --min-z and --max-p", mining->printed);
    if (mining->not_maximal)
        observer_note(observer,
                      "%zu of their packings could not be proven maximal within the effort limit",
                      mining->not_maximal);
    const char *ending =
        result->cut_by_memory
            ? "was cut by the memory limit, so motifs may be missing; raise --memory"
        : result->cut_by_beam ? "was cut by the beam, so motifs may be missing; raise --beam"
        : result->cut_by_top ? "was cut to the likeliest candidates for --top; raise it to try more"
                             : "was not cut";
    observer_note(observer,
                  "packed %" PRIu64 " candidates in %.2f s with a beam of %" PRIu64
                  "; the search %s",
                  result->candidates, seconds, result->beam, ending);
}

/* Before the search, so that a path that cannot be written costs no time. */
static bool open_files(Mining *mining, TableFormat format, ms_error *error) {
    const MineSettings *settings = mining->settings;
    return (!settings->packing_path ||
            packing_table_open(&mining->packings, settings->packing_path, format, error)) &&
           random_counts_open(&settings->significance, format, &mining->random_counts, error);
}

static bool check_settings(const MineSettings *settings, const Invocation *invocation,
                           Threshold *threshold, ms_error *error) {
    const char *const outputs[] = {settings->packing_path, settings->significance.counts_path};
    if (!settings->size)
        return fail(error, MS_ERROR_USAGE, "say how many nodes a motif has, as in -k 5");
    return threshold_parse(text_of(settings->min_frequency), threshold, error) &&
           check_output_paths(outputs, COUNT_OF(outputs), invocation->operands.items, 1, error);
}

/* Every rank makes the same search, and then takes its share of the random networks. */
static bool mine_on_rank(const void *given, const Invocation *invocation, Cluster *cluster,
                         ms_error *error) {
    const MineSettings *settings = given;
    const bool leads = cluster_leads(cluster);
    Mining mining = {
        .settings = settings,
        .options = {.node_count = (unsigned)settings->size,
                    .measure = settings->node_disjoint ? MS_F3 : MS_F2,
                    .method = settings->method,
                    .top = settings->top,
                    .beam = settings->beam,
                    .memory_limit = settings->memory,
                    .seed = invocation->seed,
                    .threads = (unsigned)invocation->threads,
                    .keep_packings = leads && settings->packing_path,
                    .observer = &invocation->observer},
    };
    Threshold threshold;
    NullOptions null;
    Snapshot snapshot;
    if (!check_settings(settings, invocation, &threshold, error) ||
        !chosen_null_options(&settings->significance, invocation, cluster, &null, error) ||
        !read_on_ranks(&settings->read, invocation, cluster, &mining.network, &snapshot, error))
        return false;
    mining.options.min_frequency = threshold_for(threshold, snapshot.node_count);

    const double started = clock_seconds();
    bool done = (!leads || open_files(&mining, invocation->format, error)) &&
                mine_motifs(&snapshot, &mining.options, &mining.result, error);
    const double seconds = clock_seconds() - started;
    done = done &&
           mine_significance(&snapshot, &mining.options, &mining.result, &null,
                             &mining.significance, error) &&
           (!leads || write_rows(&mining, invocation->format, error));
    done = table_close(&mining.packings, done, error);
    done = table_close(&mining.random_counts, done, error);
    if (done) summarise(&mining, &invocation->observer, seconds);
    significance_free(&mining.significance);
    mine_result_free(&mining.result);
    snapshot_free(&snapshot);
    network_free(&mining.network);
    return done;
}

static bool run(const void *settings, const Invocation *invocation, ms_error *error) {
    return run_on_ranks(mine_on_rank, settings, invocation, error);
}

static const MineSettings DEFAULTS = {.significance = SIGNIFICANCE_DEFAULTS};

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
    .flag_sets = {{MINE_FLAGS, 0}, {SIGNIFICANCE_FLAGS, AT(significance)}, {INPUT_FLAGS, AT(read)}},
    .defaults = &DEFAULTS,
    .settings_size = sizeof(MineSettings),
    .run = run,
};
