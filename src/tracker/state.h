/* The inside of a tracker, for the files of this folder alone. */
#pragma once

#include "tracker/lanes/options.h"
#include "tracker/lanes/side_lane.h"
#include "tracker/lanes/view.h"
#include "tracker/quantity.h"

/* The deferred changes. Each number is at most the one before it, but for `offered`. */
typedef struct {
    bool defers;
    GraphChange *changes;  /* a ring of CHANGES_AHEAD_MAX, */
    uint64_t *lead_counts; /* and one with the first lane's values after each */
    change_number made, offered;
    change_number led;     /* followed by the first lane */
    change_number counted; /* known to be followed by all */
    change_number taken;
    uint32_t grain, most_ahead;
    double began;
    uint64_t changes_before; /* the first lane's, when the bulk began */
} Bulk;

/* What is known of the cost of a change. */
typedef struct {
    double change_seconds; /* in the slowest lane */
    double seconds;        /* in bulk since the last review, */
    double waited_seconds; /* those in which the first lane waited, */
    uint64_t changes;      /* and the changes made */
    uint64_t timed_since;  /* the first lane's changes that the patterns' seconds leave out */
    double review_after;   /* seconds of work */
    size_t most_edges;     /* from this edge limit on there is one lane */
} Pace;

struct Tracker {
    TrackerOptions options;
    Kernels kernels;
    Lane lead; /* its graph has the names, and unless it defers its values are all current */
    PatternList patterns;
    ARRAY(TrackedPattern) tracked;      /* one for each of those without labels, */
    ARRAY(View) views;                  /* and one for each with them, on the first lane's thread */
    ARRAY(TrackedPattern *) by_pattern; /* both kinds */
    Labels labels;                      /* by the ids of the first lane's graph */
    bool has_warned_of_lost_label;
    struct CopyChanges *copy_changes; /* NULL unless someone listens to them */
    TemporalCounter *temporal;        /* NULL without temporal patterns */
    ARRAY(Quantity) quantities;
    ARRAY(SideLane *) sides;
    Bulk bulk;
    Pace pace;
    uint32_t next_forecast; /* the edges at which the cost of an edit is next estimated */
};

/* NULL for a pattern without labels. */
static inline View *view_of(const struct Tracker *tracker, size_t pattern) {
    TrackedPattern *tracked = tracker->by_pattern.items[pattern];
    return pattern_has_labels(&tracker->patterns.items[pattern].labels)
               ? (View *)((char *)tracked - offsetof(View, tracked))
               : NULL;
}

/* A tracker that holds the network, which is consumed, with F1 counted and the packings empty.
 * The network's edges keep their order as ids. */
MUST_USE struct Tracker *tracker_load(const TrackerOptions *options, const PatternList *patterns,
                                      Network *start, ms_error *error);

/* Mukherjee et al. start from a static packing, so even at effort 0 the start gets a search. */
static inline unsigned starting_effort(const TrackerOptions *options) {
    return LARGER(options->effort, EFFORT_DEFAULT);
}

/* Makes every packing maximal, which makes the tracker usable. */
MUST_USE bool tracker_complete_packings(struct Tracker *tracker, unsigned effort, ms_error *error);

/* Deletes the edge, or if that is NO_EDGE inserts one and gives its id, where there are sides. */
MUST_USE bool change_all_lanes(struct Tracker *tracker, Edge ends, edge_id *edge, ms_error *error);

/* With no change deferred: gives the sides the first lane's nodes, and that lane their counts. */
MUST_USE bool settle_sides(struct Tracker *tracker, ms_error *error);
