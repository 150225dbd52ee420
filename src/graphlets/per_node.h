/* Counts the orbits at each node of an undirected host. Counts are exact, and do not depend on the
 * threads. Of the options, `wanted`, `cluster` and `support` are not read. */
#pragma once

#include "graphlets/options.h"
#include "graphlets/orbits.h"
#include "host/host.h"

/* The induced subgraphs that hold one node: by its orbit, up to the size that was asked, and by
 * their graphlet. */
typedef struct {
    wide_count in_orbit[ORBITS_MAX];
    GraphletCounts in_graphlet;
} NodeCounts;

/* Called once for each of the host's nodes, in no fixed order and from several threads at once. */
typedef void (*NodeCountsTaker)(void *context, node_id node, const NodeCounts *counts);

/* For the graphlets of up to `size` nodes, which is 3 to 5. */
MUST_USE bool count_orbits(const Host *host, unsigned size, const GraphletOptions *options,
                           NodeCountsTaker take, void *context, ms_error *error);

/* The copies of a graphlet, induced or not, that hold each node; `copies` is by the host's node. A
 * count that does not fit is UINT64_MAX. */
MUST_USE bool count_copies_at_nodes(const Host *host, Graphlet graphlet,
                                    const GraphletOptions *options, uint64_t *copies,
                                    ms_error *error);
