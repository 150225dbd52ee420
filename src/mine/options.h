/* What a search for motifs is asked. */
#pragma once

#include "base/observer.h"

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
