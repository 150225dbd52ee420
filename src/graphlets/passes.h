/* A *pass* visits every node, and adds that node's terms to the sums of some graphlets. This module
 * holds what passes read and their scratch space, and runs them on threads and ranks. Host ids rise
 * with the degree, so "above" and "below" compare both. */
#pragma once

#include "base/parallel.h"
#include "graphlets/neighbourhood.h"
#include "graphlets/options.h"
#include "graphlets/position_sums.h"
#include "graphlets/wedges.h"

/* What only a visit to other nodes can tell of one node. */
typedef struct {
    uint64_t cycles;       /* of four nodes */
    uint64_t diamond_tips; /* diamonds in which it is away from the chord */
    uint64_t cliques;      /* of four nodes, each six times */
} NodeTally;

/* One thread's sums and scratch space. Every visit leaves the marks as it found them. */
typedef struct {
    GraphletCounts sums;
    uint8_t *marked; /* by node */
    WedgeCounts wedges;
    Neighbourhood around;
    local_id *middles;       /* room for every place */
    uint32_t *degrees;       /* by node: among some middles */
    NodeTally *tallies;      /* by node, for orbits of four nodes or more */
    PositionSums *columns;   /* for those of five: by column of `around`, and one more */
    WedgeEnd *ends;          /* likewise, by node */
    char padding[CACHE_GAP]; /* keeps the next worker's sums off these cache lines */
} GraphletWorker;

typedef struct {
    const Host *host;
    GraphletOptions options;
    GraphletSet needed;
    bool keeps_support;  /* the first pass fills `support` */
    bool lists_edges;    /* some pass uses `around`, `middles` or `degrees` */
    unsigned orbit_size; /* the nodes of the largest orbits that are counted, if any are */

    /* Set by run_passes. */
    place_id *upper;         /* by node: where its neighbours above itself begin */
    uint32_t *support;       /* by edge: the triangles on it */
    node_id first_hub;       /* a *hub* has a degree above twice the square root of the edges */
    PositionSums *positions; /* by node, for orbits of five nodes */
    EdgeSums *edge_sums;     /* likewise, by edge */
    GraphletWorker *workers;
    unsigned worker_count;
} GraphletRun;

/* It may return early once the run is cancelled. */
typedef void (*NodePass)(const GraphletRun *run, GraphletWorker *worker, node_id node);

/* Adds up the sums of all workers, and on the leader those of all ranks. Free the run in any case.
 */
MUST_USE bool run_passes(GraphletRun *run, const NodePass *passes, size_t count,
                         GraphletCounts *sums, ms_error *error);
void graphlet_run_free(GraphletRun *run);

static inline bool run_needs(const GraphletRun *run, Graphlet graphlet) {
    return run->needed & GRAPHLET_BIT(graphlet);
}

static inline uint64_t support_at(const GraphletRun *run, place_id place) {
    return run->support[run->host->edge_at[place]];
}

/* n choose 2, for n below 2^32. */
static inline uint64_t pairs_of(uint64_t n) {
    return n * (n - 1) / 2;
}

/* n choose 3. Below 2^21 it avoids a division of 128 bits, which is slow. */
static inline wide_count triples_of(uint64_t n) {
    return n >> 21 ? (wide_count)pairs_of(n) * (n - 2) / 3 : pairs_of(n) * (n - 2) / 3;
}

/* Defines the pass `name` from an ALWAYS_INLINE body, compiled with and without the popcount
 * instruction. Most rows are a word or two, too short for vectors. */
#if CPU_X86
#define POPCOUNT_PASS(name, body)                                                                  \
    TARGET_AVX2 static void name##_avx2(const GraphletRun *run, GraphletWorker *worker,            \
                                        node_id node) {                                            \
        body(run, worker, node);                                                                   \
    }                                                                                              \
    void name(const GraphletRun *run, GraphletWorker *worker, node_id node) {                      \
        run->host->cpu >= CPU_AVX2 ? name##_avx2(run, worker, node) : body(run, worker, node);     \
    }
#else
#define POPCOUNT_PASS(name, body)                                                                  \
    void name(const GraphletRun *run, GraphletWorker *worker, node_id node) {                      \
        body(run, worker, node);                                                                   \
    }
#endif
