#include "census/decomposed.h"

#include "census/labelling.h"

GraphletClasses graphlet_classes(unsigned size) {
    GraphletClasses classes = {graphlet_family(size)};
    for (Graphlet graphlet = classes.family.first; graphlet <= classes.family.last; graphlet++) {
        const Pattern shape = graphlet_shape(graphlet);
        classes.forms[graphlet] = label_pattern(&shape, cpu_detect(), NULL);
    }
    return classes;
}

bool tally_graphlets(const GraphletClasses *classes, const Snapshot *network,
                     GraphletOptions options, Tally *tally, ms_error *error) {
    const GraphletFamily *family = &classes->family;
    options.wanted = family->set;
    Host host;
    GraphletCounts counts;
    bool done =
        host_build(&host, network, error) && count_graphlets(&host, &options, &counts, error);
    host_free(&host);
    if (!done || !cluster_leads(options.cluster)) return done;
    graphlets_make_induced(family, &counts);
    for (Graphlet graphlet = family->first; done && graphlet <= family->last; graphlet++)
        done = !counts.of[graphlet] ||
               tally_add(tally, &classes->forms[graphlet],
                         (uint64_t)SMALLER(counts.of[graphlet], COUNT_OVERFLOW), error);
    return done && tally_flush(tally, error);
}

/* A table with a row for each of the snapshot's nodes. */
typedef struct {
    const Host *host;
    uint64_t *counts;
    size_t width;
    Graphlet of_column[GRAPHLET_LIMIT]; /* all NO_GRAPHLET if the columns are orbits */
} NodeTable;

static void fill_row(void *context, node_id node, const NodeCounts *counts) {
    const NodeTable *table = context;
    uint64_t *row = table->counts + table->host->original[node] * table->width;
    for (size_t column = 0; column < table->width; column++) {
        const wide_count count = *table->of_column
                                     ? counts->in_graphlet.of[table->of_column[column]]
                                     : counts->in_orbit[column];
        row[column] = (uint64_t)SMALLER(count, COUNT_OVERFLOW);
    }
}

static bool fill_table(NodeTable table, const Snapshot *network, const CensusOptions *options,
                       const char *task, ms_error *error) {
    Host host;
    if (!host_build(&host, network, error)) return false;
    table.host = &host;
    const GraphletOptions counting = {
        .threads = options->threads, .observer = options->observer, .task = task};
    const bool done = count_orbits(&host, options->size, &counting, fill_row, &table, error);
    host_free(&host);
    return done;
}

// NOLINTBEGIN(readability-non-const-parameter): the counts are written through the table
bool count_graphlets_per_node(const Snapshot *network, const CensusOptions *options,
                              const Census *census, uint64_t *counts, ms_error *error) {
    NodeTable table = {.counts = counts, .width = census->count};
    for (size_t row = 0; row < census->count; row++)
        table.of_column[row] = graphlet_of(&census->items[row].shape);
    return fill_table(table, network, options, "counts by node", error);
}
// NOLINTEND(readability-non-const-parameter)

bool census_orbits(const Snapshot *network, const CensusOptions *options, uint64_t **counts,
                   ms_error *error) {
    const size_t width = orbit_limit(options->size), cells = network->node_count * width;
    if (!(*counts = allocate(cells, sizeof **counts))) return fail_memory(error);
    if (!fill_table((NodeTable){.counts = *counts, .width = width}, network, options, "orbits",
                    error))
        return false;
    for (size_t cell = 0; cell < cells; cell++)
        if ((*counts)[cell] == COUNT_OVERFLOW)
            return fail(error, MS_ERROR_LIMIT,
                        "a node is in orbit %zu more often than 64 bits can count; lower -k",
                        cell % width);
    return true;
}
