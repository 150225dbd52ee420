/* Verifies a packing that was made elsewhere: its copies are real, share no element, and leave room
 * for no other. */
#pragma once

#include "base/observer.h"
#include "host/host.h"
#include "pattern/copies.h"
#include "pattern/pattern_labels.h"

typedef struct {
    const Pattern *pattern;
    ms_measure measure;
    const CopyList *copies;      /* in the snapshot's node ids */
    const PatternLabels *labels; /* the pattern's; may be NULL */
} ClaimedPacking;

/* The steps of the search for one more copy. More prove more packings of large patterns maximal,
 * and make a checkpoint longer where they do not. */
static inline uint64_t maximality_budget(const Host *host) {
    return 20000000 + 1000 * (uint64_t)host->edge_count;
}

/* A fault is MS_ERROR_MISMATCH, whose message goes on from "the packing". `proven_maximal` is false
 * if the steps ran out first. */
MUST_USE bool verify_packing(const Host *host, ClaimedPacking claim, uint64_t steps,
                             const ms_observer *observer, bool *proven_maximal, ms_error *error);
