/* Everything that is kept for one pattern: its matcher, its counter and its packings. Nothing in it
 * is shared with another pattern but the graph, which it only reads, and its counter's terms and
 * bitmap budget. */
#pragma once

#include <stdatomic.h>

#include "base/parallel.h"
#include "tracker/lanes/options.h"
#include "tracker/packings/packing.h"

typedef struct {
    Counter *counter;
    unsigned packing_count;
    Packing *packings[2]; /* those of F2 and F3 that are measured, in that order */
    size_t first_value;   /* set by the owner: the place of its values among the tracker's */
    uint64_t *sizes;      /* where those of its packings go */
    bool is_searched;     /* it has no formula for F1 */
    uint32_t drops;       /* of its bitmap */
    uint64_t until_retry; /* changes before it may get one again; 0 if it has one, or wants none */
    uint32_t lane;
    double seconds;     /* that its recent changes took */
    atomic_bool stores; /* its counter has a bitmap; any thread may ask */
    Matcher matcher;
    char gap[CACHE_GAP];
} TrackedPattern;

/* Fills a zeroed pattern, which must stay at its address and be freed even on failure. The task
 * needs no shape or matcher. */
MUST_USE bool tracked_pattern_init(TrackedPattern *tracked, CounterTask task, ms_error *error);
void tracked_pattern_free(TrackedPattern *tracked);

/* From now on it works with the graph, terms, budget and heartbeat of that task, and keeps its
 * counts in those values, which hold them already. */
MUST_USE bool tracked_pattern_move(TrackedPattern *tracked, CounterTask task, uint64_t *values,
                                   ms_error *error);

/* Creates the packings, empty, once the graph holds the starting network. */
MUST_USE bool tracked_pattern_add_packings(TrackedPattern *tracked, const TrackerOptions *options,
                                           ms_error *error);

/* For a counter that `must_be_replaced`, once the packings have been told of the last edge. */
MUST_USE bool tracked_pattern_replace_counter(TrackedPattern *tracked, ms_error *error);

/* When `until_retry` has run out: stores the copies again, if they have become few enough. */
MUST_USE bool tracked_pattern_retry_bitmap(TrackedPattern *tracked, BitmapBudget *budget,
                                           ms_error *error);
