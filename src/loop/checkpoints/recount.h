/* One checkpoint: a frozen copy of the graph and its counts, and the same counts made again from
 * scratch. Once frozen it reads nothing of the tracker that changes, so any thread may run it. */
#pragma once

#include "count/count.h"
#include "mine/mine.h"

#include "tracker/tracker.h"

typedef struct {
    CountResult counts; /* without copies */
    double seconds;
} PatternRecount;

typedef struct {
    /* Set by the owner, once. */
    const Tracker *tracker;
    size_t memory_limit;
    ms_search mining;     /* as in CheckOptions */
    ms_observer observer; /* for ms_cancel alone */

    unsigned threads; /* set by the owner before each run */
    uint64_t seq;
    uint32_t node_limit, node_count;
    EdgeList edges;
    ARRAY(uint64_t) tracked; /* by quantity */

    ARRAY(uint64_t) recounted; /* by quantity, for the census classes */
    ARRAY(PatternRecount) patterns;
    double census_seconds, seconds;
    MineResult mined;
} Recount;

/* On the tracker's thread. */
MUST_USE bool recount_freeze(Recount *recount, uint64_t seq, ms_error *error);
MUST_USE bool recount_run(Recount *recount, ms_error *error);

/* Fails with MS_ERROR_MISMATCH if an exact count differs, or a packing has an impossible size. */
MUST_USE bool recount_agrees(const Recount *recount, ms_error *error);

/* False if the pattern has no such quantity. */
bool recount_tracked(const Recount *recount, size_t pattern, QuantityKind kind, uint64_t *value);
void recount_free(Recount *recount);
