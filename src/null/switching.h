/* Random networks by edge switching: a-b and c-d become a-d and c-b. Every node keeps its degree;
 * if directed, its numbers of single arcs in, single arcs out and mutual pairs. Where the snapshot
 * has labels in use, every node keeps its label, and those numbers for each edge label. */
#pragma once

#include "base/observer.h"
#include "base/random.h"
#include "graph/snapshot.h"

/* More swaps leave less of the real network in a random one, and take time in proportion. */
enum { SWAPS_PER_EDGE_DEFAULT = 3 };

/* A mutual pair is switched, and counted here, as one edge. */
typedef struct {
    uint64_t wanted, made;
} SwapTally;

/* Builds `switched` from `network` by about `swaps_per_edge` swaps an edge, and adds to the tally.
 * It gives up, with fewer, where hardly any swap is possible, as in a star or a clique. */
MUST_USE bool switch_edges(const Snapshot *network, uint64_t swaps_per_edge, Random *random,
                           const ms_observer *observer, Snapshot *switched, SwapTally *tally,
                           ms_error *error);
