/* One checkpoint: what a tracker claims, beside the same counts made from scratch. Once frozen it
 * reads nothing of the tracker that changes, so any thread may run it. */
#pragma once

#include "check/frozen.h"
#include "check/node_ledger.h"
#include "count/count.h"
#include "mine/mine.h"

/* Of the tracker's own copies: its packings and its bitmap. Of several, the last here counts. */
typedef enum { COPIES_NOT_KEPT, COPIES_OK, COPIES_NOT_PROVEN_MAXIMAL, COPIES_WRONG } CopiesVerdict;

typedef struct {
    CountResult counts; /* without copies */
    CopiesVerdict verdict;
    double seconds;
} PatternRecount;

typedef struct {
    /* Set by the owner. */
    const Tracker *tracker;
    const ms_observer *observer;
    size_t memory_limit;
    ms_search mining;   /* its nodes, top and threshold; nothing is mined while it has no nodes */
    bool skips_packing; /* the tracker's packings are verified, but none is made to compare */
    unsigned threads;

    FrozenTracker frozen;
    bool has_checksum;
    EdgeChecksum checksum; /* the ledger's */

    ms_error mismatch; /* the first fault that was found; MS_OK if none was */
    bool counted;      /* false if the graph itself was wrong, so that the rest is not set */
    ARRAY(PatternRecount) patterns;
    ARRAY(uint64_t) by_quantity; /* for the census classes, and the owner's temporal counts */
    double census_seconds, temporal_seconds, seconds;
    MineResult mined;
} Recount;

/* On the tracker's thread. Without the ledgers, the tracker's edges, or its nodes' labels, are
 * taken as they are. */
MUST_USE bool recount_freeze(Recount *recount, const Ledger *ledger, const NodeLedger *nodes,
                             ms_error *error);

/* A fault of the tracker is no failure here, and goes into `mismatch`. */
MUST_USE bool recount_run(Recount *recount, ms_error *error);

/* False if the pattern has no such quantity. */
bool recount_tracked(const Recount *recount, size_t pattern, QuantityKind kind, uint64_t *value);
void recount_free(Recount *recount);
