/* All that a tracker claims at one moment, copied, so that another thread can check it while the
 * tracker goes on. A zeroed one is empty. */
#pragma once

#include "check/ledger.h"
#include "count/verify/claimed_bitmap.h"
#include "tracker/tracker.h"

typedef struct {
    CopyList f2, f3; /* the packings that are among the measures */
    bool has_bitmap;
    ClaimedBitmap bitmap;
    EdgeList own_ends; /* for the bitmap of a labelled pattern, which numbers its edges itself */
} FrozenPattern;

typedef struct {
    ARRAY(uint64_t) values; /* by quantity, as the rows print them */
    uint32_t node_count;
    ARRAY(name_hash) node_hashes; /* by node id; 0 for one that is not in use */
    EdgeList edges;
    Labels labels;       /* those of the edges are by their place in that list */
    EdgeList ends_by_id; /* as verify_bitmap wants them; empty unless there is a bitmap */
    ARRAY(FrozenPattern) patterns;
} FrozenTracker;

/* Replaces the content. Free it even on failure. */
MUST_USE bool freeze_tracker(FrozenTracker *frozen, const Tracker *tracker, ms_error *error);

/* Frees all but `values`. */
void frozen_free_structures(FrozenTracker *frozen);
void frozen_free(FrozenTracker *frozen);
