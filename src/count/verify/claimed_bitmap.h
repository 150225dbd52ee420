/* Verifies an edge-compressed bitmap that was made elsewhere: each edge's list holds exactly the
 * copies through that edge. */
#pragma once

#include "base/observer.h"
#include "host/host.h"
#include "pattern/pattern_labels.h"

/* An *incidence* is one edge of one copy. Copy c has those from c times the pattern's edges on, in
 * the order of pattern_edges. Edges have the ids of whoever made the lists. */
typedef struct {
    ARRAY(Range) lists;          /* by edge, in `listed` */
    ARRAY(edge_id) edges;        /* by incidence */
    ARRAY(uint32_t) listed;      /* copies, each as its first incidence */
    const PatternLabels *labels; /* the pattern's; may be NULL */
} ClaimedBitmap;

/* `ends` gives each edge's nodes in the snapshot, with a first one of NO_NODE for an id not in use.
 * `f1` is the true number of copies. A fault is MS_ERROR_MISMATCH, whose message goes on from "the
 * bitmap". */
MUST_USE bool verify_bitmap(const Host *host, const Pattern *pattern, const ClaimedBitmap *claim,
                            const EdgeList *ends, uint64_t f1, const ms_observer *observer,
                            ms_error *error);
