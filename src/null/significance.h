/* How patterns' frequencies in a network compare with those in random networks of the same degrees.
 * Each random network follows from the seed and its number, and the sums are exact integers, so no
 * result depends on threads or ranks. */
#pragma once

#include "base/cluster.h"
#include "base/observer.h"
#include "base/random.h"
#include "graph/snapshot.h"
#include "null/moments.h"

enum { RANDOM_NETWORKS_MAX = 100000000, SWAPS_PER_EDGE_MAX = 1000000 };

typedef struct {
    uint64_t networks; /* with none, nothing is done and the result is empty */
    uint64_t swaps_per_edge;
    uint64_t seed;
    unsigned threads;
    bool keep_counts;
    Cluster *cluster;
    const ms_observer *observer;
} NullOptions;

/* Writes each pattern's frequency in one random network to the zeroed `counts`. It is called from
 * several threads at once; `worker` is below the thread count and indexes per-thread scratch. */
typedef bool (*FrequencyCounter)(void *context, const Snapshot *network, unsigned worker,
                                 uint64_t *counts, ms_error *error);

/* The patterns under test: their frequencies in the real network, and how to count them. */
typedef struct {
    const uint64_t *observed;
    size_t count;
    FrequencyCounter counter;
    void *context;
} Frequencies;

typedef struct {
    uint64_t networks;
    size_t pattern_count;
    Score *scores;    /* by pattern */
    uint64_t *counts; /* under keep_counts: [network * pattern_count + pattern] */
} Significance;

/* Every rank calls this with the same arguments; only the leader's result is filled. Notes a
 * network that can hardly be switched. On failure there is nothing to free. */
MUST_USE bool significance_measure(const Snapshot *network, const Frequencies *frequencies,
                                   const NullOptions *options, Significance *result,
                                   ms_error *error);
/* Makes one random sample of another kind than a switched network, and writes its counts as a
 * FrequencyCounter does. */
typedef bool (*SampleCounter)(void *context, Random *random, unsigned worker, uint64_t *counts,
                              ms_error *error);

typedef struct {
    const uint64_t *observed;
    size_t count;
    const char *task; /* what the samples are, for the observer */
    SampleCounter counter;
    void *context;
} Samples;

/* The same for such samples, which count as its networks. */
MUST_USE bool significance_of_samples(const Samples *samples, const NullOptions *options,
                                      Significance *result, ms_error *error);
void significance_free(Significance *result);
