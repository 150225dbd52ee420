/* What a search for motifs is asked. */
#pragma once

#include "base/observer.h"
#include "graph/snapshot.h"

typedef enum { MINE_TREE, MINE_JOIN } MineMethod;

/* Zero is a usable default for every member but `node_count`. */
typedef struct {
    unsigned node_count;    /* MOTIF_MIN_NODES to PATTERN_MAX_NODES */
    uint64_t min_frequency; /* default: 5% of the snapshot's nodes, rounded up */
    ms_measure measure;     /* MS_F2, the default, or MS_F3 */
    MineMethod method;
    uint64_t top;        /* keep only this many of the most frequent */
    uint64_t beam;       /* candidates packed at each level; default: by network size */
    size_t memory_limit; /* bytes for patterns and their copies */
    uint64_t seed;
    unsigned threads;
    bool keep_packings;
    const ms_observer *observer; /* for progress and cancelling; it gets no notes */
} MineOptions;

/* With the defaults for this network in the place of zeros. */
MineOptions mine_options_filled(const MineOptions *given, const Snapshot *snapshot);

/* A `min_frequency`: the copies unless that is 0, or else the percentage of the nodes, rounded
 * up. */
uint64_t mine_threshold(uint64_t copies, double percent, uint32_t node_count);
