/* Discovery: the patterns of a given size whose F2 or F3 reaches a threshold. Every frequency is
 * the size of a packing that was built, so it is a lower bound; the result depends on neither the
 * threads nor timing. */
#pragma once

#include "base/observer.h"
#include "graph/snapshot.h"
#include "null/significance.h"
#include "pattern/copies.h"
#include "pattern/parse.h"

typedef enum { MINE_TREE, MINE_JOIN } MineMethod;

/* Zero is a usable default for every member but `node_count`. */
typedef struct {
    unsigned node_count;    /* PATTERN_MIN_NODES to PATTERN_MAX_NODES */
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

typedef struct {
    NamedPattern pattern; /* its known name, else m1, m2, ... by position */
    uint64_t frequency;
    double size_z;   /* against the other motifs of the result; NaN if all are equally frequent */
    bool maximal;    /* false if the search for one more copy had to be abandoned */
    CopyList copies; /* filled under keep_packings */
} Motif;

typedef struct {
    ARRAY(Motif) motifs;             /* the most frequent first */
    uint64_t min_frequency, beam;    /* as used */
    uint64_t candidates;             /* patterns that were packed */
    bool cut_by_beam, cut_by_memory; /* candidates were left untried, so motifs may be missing */
    bool cut_by_top;                 /* only the likeliest candidates got the standard packing */
} MineResult;

/* A `min_frequency`: the copies unless that is 0, or else the percentage of the nodes, rounded up.
 */
uint64_t mine_threshold(uint64_t copies, double percent, uint32_t node_count);

/* On failure there is nothing to free. */
MUST_USE bool mine_motifs(const Snapshot *snapshot, const MineOptions *options, MineResult *result,
                          ms_error *error);
void mine_result_free(MineResult *result);

/* Packs the motifs in random networks, exactly as they were packed in the real one under the same
 * `options`. */
MUST_USE bool mine_significance(const Snapshot *snapshot, const MineOptions *options,
                                const MineResult *result, const NullOptions *null,
                                Significance *significance, ms_error *error);
