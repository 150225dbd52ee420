/* Graphlets are counted from the orbits at each node. Any other pattern is searched as for F1, and
 * the nodes of the tails are credited by whole rows (tails.c). So no copy is visited that F1 would
 * not visit. */
#include "count/node_counts.h"

#include "count/formulas/stars.h"
#include "count/match/copies.h"
#include "count/match/narrowing.h"
#include "graphlets/per_node.h"

static bool count_by_orbits(const Host *host, Graphlet graphlet, const CountOptions *options,
                            wide_count *at_nodes, ms_error *error) {
    const GraphletOptions wanted = {0, options->threads, options->observer, "counting"};
    uint64_t *copies = allocate(host->node_count, sizeof *copies);
    const bool done =
        copies ? count_copies_at_nodes(host, graphlet, &wanted, copies, error) : fail_memory(error);
    for (node_id node = 0; done && node < host->node_count; node++)
        at_nodes[node] = copies[node] == UINT64_MAX ? TOO_MANY : copies[node];
    free(copies);
    return done;
}

/* A star's search is one look at each node, which is less than its orbits take. */
static bool count_at_nodes(const Host *host, const PatternTraits *traits,
                           const CountOptions *options, wide_count *at_nodes, ms_error *error) {
    const Graphlet graphlet =
        traits->labels || is_star(traits) ? NO_GRAPHLET : graphlet_of(&traits->pattern);
    return graphlet ? count_by_orbits(host, graphlet, options, at_nodes, error)
                    : count_at_nodes_by_search(host, traits, options->threads, options->observer,
                                               at_nodes, error);
}

bool count_per_node(const Host *host, const Pattern *pattern, const CountOptions *options,
                    uint64_t *counts, ms_error *error) {
    memset(counts, 0, host->snapshot_node_count * sizeof *counts);
    Narrowing narrowing;
    bool done = narrow_host(&narrowing, host, pattern, options->labels, error);
    host = narrowing.host;
    const PatternTraits traits = traits_in(host, pattern);
    wide_count *at_nodes = done ? allocate(host->node_count, sizeof *at_nodes) : NULL;
    done = done && (at_nodes || fail_memory(error)) &&
           count_at_nodes(host, &traits, options, at_nodes, error);
    for (node_id node = 0; done && node < host->node_count; node++) {
        counts[host->original[node]] = (uint64_t)at_nodes[node];
        done = at_nodes[node] < TOO_MANY || fail_too_many_at_node(error);
    }
    free(at_nodes);
    narrowing_free(&narrowing);
    return done;
}
