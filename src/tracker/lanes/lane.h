/* A *lane* is some of a tracker's patterns with all that they share: a graph, the terms of their
 * formulas and a budget for their bitmaps. Lanes share nothing with each other, so each can run on
 * a thread. Their graphs get the same changes in the same order, and so agree in every id and in
 * the order of every list. A pattern's counts therefore do not depend on its lane. */
#pragma once

#include "graph/common_neighbours.h"
#include "tracker/lanes/options.h"
#include "tracker/lanes/tracked_pattern.h"

typedef struct Lane Lane;

/* Hears of each change while the edge is in the graph: after an insertion, or before a deletion. */
typedef struct {
    bool (*call)(void *context, const Lane *lane, Edge ends, bool inserted, ms_error *error);
    void *context;
} LaneWatcher;

struct Lane {
    Graph graph;
    ARRAY(TrackedPattern *) patterns; /* in the tracker's order */
    Counter *census;                  /* NULL unless it is in this lane */
    ARRAY(uint64_t) values;           /* one for each quantity; only its own are kept current */
    unsigned measures;
    BitmapBudget budget;
    TermTable terms;
    Heartbeat heartbeat;     /* of the work that belongs to no one pattern */
    bool needs_triangles;    /* some counter does */
    ScratchRow triangle_row; /* for counting them */
    uint64_t changes;        /* that it has followed */
    LaneWatcher watcher;

    /* One change in `timing_stride` is timed, and adds to its patterns' `seconds` for them all. */
    uint32_t timing_stride, until_timed;
    double longest_timing; /* any longer time is put down to the system, and counts as this */
};

/* With no graph or patterns. Only a lane on the caller's thread may have its hook. */
Lane lane_empty(const TrackerOptions *options, const Kernels *kernels, bool has_hook);

/* Its values go after those that the lane has. They may move, so the patterns are taken later. */
MUST_USE bool lane_add_census(Lane *lane, unsigned size, ms_error *error);

/* The same for some values, at least one, that the lane does not set. NULL when memory ran out. */
MUST_USE uint64_t *lane_add_values(Lane *lane, size_t count);

/* What a pattern's counter and matcher get from the lane. The rest of the task is kept. */
CounterTask lane_task(Lane *lane, CounterTask task);

/* Puts the pattern last in the lane. It may come from another lane with an equal graph, and the
 * lane's values must hold its counts. */
MUST_USE bool lane_take_pattern(Lane *lane, TrackedPattern *tracked, ms_error *error);

/* Leaves it without patterns, which must each be taken by some lane before the next change. */
void lane_give_up_patterns(Lane *lane);

/* Gives the graph the nodes below the limit, and all scratch space room for them. */
MUST_USE bool lane_fit_nodes(Lane *lane, uint32_t node_limit, ms_error *error);

/* Each changes the graph and brings the lane's counts up to date. An inserted edge must be absent.
 */
MUST_USE bool lane_insert_edge(Lane *lane, Edge ends, edge_id *edge, ms_error *error);
MUST_USE bool lane_delete_edge(Lane *lane, edge_id edge, Edge ends, ms_error *error);

/* For a lane that keeps F1 alone: leaves its counts as they are. */
MUST_USE bool lane_insert_uncounted(Lane *lane, Edge ends, ms_error *error);

/* Copies the counts of its patterns between two arrays of the tracker's values. */
static inline void lane_copy_values(const Lane *lane, uint64_t *to, const uint64_t *from) {
    const unsigned count = count_bits(lane->measures);
    for (size_t i = 0; i < lane->patterns.count; i++)
        for (size_t at = lane->patterns.items[i]->first_value, end = at + count; at < end; at++)
            to[at] = from[at];
}

/* The patterns are freed first, by their owner. */
void lane_free(Lane *lane);
