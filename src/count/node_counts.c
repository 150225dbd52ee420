#include "count/node_counts.h"

#include "count/match/copies.h"
#include "count/match/narrowing.h"

bool count_per_node(const Host *host, const Pattern *pattern, const CountOptions *options,
                    uint64_t *counts, ms_error *error) {
    memset(counts, 0, host->snapshot_node_count * sizeof *counts);
    Narrowing narrowing;
    bool done = narrow_host(&narrowing, host, pattern, options->labels, error);
    host = narrowing.host;
    const PatternTraits traits = traits_in(host, pattern);
    wide_count *at_nodes = done ? allocate(host->node_count, sizeof *at_nodes) : NULL;
    done = done && (at_nodes || fail_memory(error)) &&
           count_at_nodes_by_search(host, &traits, options->threads, options->observer, at_nodes,
                                    error);
    for (node_id node = 0; done && node < host->node_count; node++) {
        counts[host->original[node]] = (uint64_t)at_nodes[node];
        done = at_nodes[node] < TOO_MANY || fail_too_many_at_node(error);
    }
    free(at_nodes);
    narrowing_free(&narrowing);
    return done;
}

bool count_at_node(const Host *host, const Pattern *pattern, const CountOptions *options,
                   node_id node, uint64_t *count, ms_error *error) {
    Narrowing narrowing;
    wide_count total = 0;
    bool done = narrow_host(&narrowing, host, pattern, options->labels, error);
    host = narrowing.host;
    const PatternTraits traits = traits_in(host, pattern);
    if (done && host->renumbered[node] != NO_NODE)
        done = count_through_node(host, &traits, host->renumbered[node], options->observer, &total,
                                  error);
    narrowing_free(&narrowing);
    *count = (uint64_t)total;
    return done && (total < TOO_MANY || fail_too_many_at_node(error));
}
