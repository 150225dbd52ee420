/* ms_mine, its tables and its summary. */
#include "mine/mine.h"

#include <inttypes.h>

#include "api/arguments.h"
#include "api/significance.h"
#include "base/clock.h"
#include "format/tables/packing_table.h"
#include "mine/random_packings.h"
#include "pattern/cypher.h"

typedef struct {
    ms_search search;
    ms_tables tables;
    const Network *network;
    LabelledParts parts; /* under by_label */
    Buffer labelled;     /* the row's pattern, likewise */
    MineOptions options;
    MineResult result;
    Significance significance;
    size_t printed, not_maximal;
} Mining;

static bool write_row(Mining *mining, size_t index, ms_error *error) {
    const Motif *motif = &mining->result.motifs.items[index];
    const bool by_label = mining->search.by_label;
    NamedPattern named = {motif->pattern.shape, motif->pattern.name};
    if (by_label) {
        const ColouredPattern pattern = motif_pattern(motif);
        if (!coloured_labels(&pattern, &mining->network->labels, mining->parts, &named.labels,
                             error))
            return false;
        mining->labelled.length = 0;
        cypher_write(&named.shape, &named.labels, &mining->labelled);
        if (mining->labelled.failed) return fail_memory(error);
    }
    Table *rows = table_in(mining->tables.rows), *packings = table_in(mining->tables.packings);
    EdgeListText room;
    table_string(rows, motif->pattern.name.string);
    table_count(rows, motif->pattern.shape.node_count);
    table_count(rows, pattern_edge_count(&motif->pattern.shape));
    table_text(rows,
               by_label ? buffer_text(&mining->labelled) : pattern_edge_list(&named.shape, &room));
    table_count(rows, motif->frequency);
    significance_cells(&mining->significance, index, motif->pattern.name.string, rows,
                       table_in(mining->tables.random_counts));
    if (mining->search.size_z) table_real(rows, motif->size_z, SCORE_DIGITS);
    if (by_label && named.shape.node_count <= MFINDER_MAX_NODES)
        table_count(rows, catalog_mfinder_id(&named.shape));
    else if (by_label)
        table_missing(rows);
    if (packings)
        packing_table_add(packings, &named, mining->options.measure, &motif->copies,
                          &mining->network->names);
    mining->printed++;
    mining->not_maximal += !motif->maximal;
    return true;
}

static bool write_tables(Mining *mining, ms_error *error) {
    Table *rows = table_in(mining->tables.rows);
    table_columns(rows, "pattern");
    table_columns_of(rows, MS_UINT64, "nodes edges");
    table_columns(rows, "edge_list");
    table_columns_of(rows, MS_UINT64, "frequency");
    significance_columns(&mining->search, rows, table_in(mining->tables.random_counts));
    if (mining->search.size_z) table_columns_of(rows, MS_DOUBLE, "size_z");
    if (mining->search.by_label) table_columns_of(rows, MS_UINT64, "id");
    table_end_header(rows);
    if (mining->tables.packings) packing_table_header(table_in(mining->tables.packings));
    for (size_t i = 0; i < mining->result.motifs.count; i++)
        if (significance_passes(&mining->search, &mining->significance, i) &&
            !write_row(mining, i, error))
            return false;
    return complete_tables(&mining->tables, error);
}

static void summarise(const Mining *mining, const ms_observer *observer, double seconds) {
    const MineResult *result = &mining->result;
    const size_t found = result->motifs.count;
    if (found == 0)
        observer_note(observer,
                      "no pattern of %u nodes reached %" PRIu64
                      " disjoint copies; try a lower --min-frequency or a smaller -k",
                      mining->options.node_count, result->min_frequency);
    else
        observer_note(observer, "%zu motif%s of %u nodes with %" PRIu64 " or more disjoint copies",
                      found, plural(found), mining->options.node_count, result->min_frequency);
    if (mining->printed < found)
        observer_note(observer, "%zu of them passed --min-z and --max-p", mining->printed);
    if (mining->not_maximal)
        observer_note(observer,
                      "%zu of their packings could not be proven maximal within the effort limit",
                      mining->not_maximal);
    if (result->packed_copies)
        observer_note(observer,
                      "candidates inherited %.0f%% of their copies from their parents; %" PRIu64
                      " of %" PRIu64 " needed a search of the whole network",
                      100 * (double)result->inherited_copies / (double)result->packed_copies,
                      result->completed, result->candidates);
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

static bool check_search(const ms_search *search, ms_error *error) {
    if (search->method > MS_METHOD_JOIN)
        return fail(error, MS_ERROR_USAGE, "mine by MS_METHOD_TREE or MS_METHOD_JOIN");
    if (search->measure && search->measure != MS_F2 && search->measure != MS_F3)
        return fail(error, MS_ERROR_USAGE, "mine by the measure MS_F2 or MS_F3");
    return search->min_percent >= 0 ||
           fail(error, MS_ERROR_USAGE, "min_percent must be above 0, or 0 for the default");
}

/* Every rank makes the same search, and then takes its share of the random networks. */
bool ms_mine(const ms_network *network, const ms_search *search, const ms_options *options,
             const ms_tables *tables, ms_error *error) {
    if (!network) return fail(error, MS_ERROR_USAGE, "give a network");
    Mining mining = {.network = &network->network};
    const ms_search *wanted = &mining.search;
    ms_options chosen;
    if (!take_search(search, &mining.search, error) || !check_search(wanted, error) ||
        !take_options(options, &chosen, error) || !check_significance(wanted, false, error) ||
        !take_tables(tables, FILLS_PACKINGS | (wanted->random ? FILLS_RANDOM_COUNTS : 0),
                     &mining.tables, error))
        return false;
    const bool leads = cluster_leads(network->cluster);
    const NullOptions null =
        null_options_of(wanted, &chosen, mining.tables.random_counts, network->cluster);
    mining.options = (MineOptions){
        .node_count = wanted->nodes,
        .min_frequency =
            mine_threshold(wanted->min_frequency, wanted->min_percent, network->node_count),
        .measure = wanted->measure == MS_F3 ? MS_F3 : MS_F2,
        .method = wanted->method == MS_METHOD_JOIN ? MINE_JOIN : MINE_TREE,
        .top = wanted->top,
        .beam = wanted->beam,
        .memory_limit = chosen.memory,
        .seed = chosen.seed,
        .threads = chosen.threads,
        .keep_packings = leads && mining.tables.packings,
        .observer = chosen.observer,
    };
    Snapshot snapshot;
    bool done = snapshot_to_search(&snapshot, network, wanted, error);
    if (wanted->by_label) mining.parts = labelled_parts(&network->network.labels);
    const double started = clock_seconds();
    done = done && mine_motifs(&snapshot, &mining.options, &mining.result, error);
    const double seconds = clock_seconds() - started;
    done = done &&
           mine_significance(&snapshot, &mining.options, &mining.result, &null,
                             &mining.significance, error) &&
           (!leads || write_tables(&mining, error));
    if (done && leads) summarise(&mining, chosen.observer, seconds);
    significance_free(&mining.significance);
    buffer_free(&mining.labelled);
    mine_result_free(&mining.result);
    snapshot_free(&snapshot);
    return done;
}
