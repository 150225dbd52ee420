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

/* A node of an induced subgraph is in every copy that spans it, so the same matrix serves. */
static void write_induced(const Host *host, const NodeGraphlets *at_nodes, const Census *census,
                          uint64_t *counts) {
    const GraphletFamily family = graphlet_family(4);
    Graphlet of_row[COUNT_OF(at_nodes->of)];
    for (size_t row = 0; row < census->count; row++)
        of_row[row] = graphlet_of(&census->items[row].shape);
    GraphletCounts own = {0};
    for (node_id node = 0; node < host->node_count; node++) {
        for (Graphlet graphlet = family.first; graphlet <= family.last; graphlet++)
            own.of[graphlet] = at_nodes[node].of[graphlet - family.first];
        graphlets_make_induced(&family, &own);
        for (size_t row = 0; row < census->count; row++)
            counts[host->original[node] * census->count + row] = (uint64_t)own.of[of_row[row]];
    }
}

bool count_graphlets_per_node(const Snapshot *network, const CensusOptions *options,
                              const Census *census, uint64_t *counts, ms_error *error) {
    Host host;
    if (!host_build(&host, network, error)) return false;
    const GraphletOptions counting = {.threads = options->threads,
                                      .observer = options->observer,
                                      .task = "counts by node",
                                      .at_nodes = allocate(host.node_count, sizeof(NodeGraphlets))};
    GraphletCounts totals;
    const bool done = (counting.at_nodes || fail_memory(error)) &&
                      count_graphlets(&host, &counting, &totals, error);
    if (done) write_induced(&host, counting.at_nodes, census, counts);
    free(counting.at_nodes);
    host_free(&host);
    return done;
}
