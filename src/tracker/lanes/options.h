/* What a tracker is asked to keep, and with what means. */
#pragma once

#include "tracker/counters/counter.h"
#include "tracker/temporal/temporal_counter.h"

enum { EFFORT_DEFAULT = 3, EFFORT_MAX = 9 };

typedef struct {
    bool directed;
    unsigned measures; /* a set of ms_measure */
    unsigned effort;
    BitmapMode bitmap;
    size_t bitmap_budget; /* bytes, for all patterns together */
    uint64_t seed;
    unsigned census_size; /* also keep the induced counts of every class this large; 0 for none */
    CpuLevel cpu;
    unsigned threads;            /* for the start, and for edits in bulk */
    bool threads_were_chosen;    /* by the user, so that they are used whatever memory they take */
    const ms_observer *observer; /* for the progress of the start, notes and cancelling */
    BusyHook while_busy;
    TemporalOptions temporal;
} TrackerOptions;

static inline TrackerOptions tracker_defaults(void) {
    return (TrackerOptions){
        .measures = MS_F1 | MS_F2,
        .effort = EFFORT_DEFAULT,
        .bitmap_budget = (size_t)1 << 30,
        .seed = 1,
        .cpu = cpu_detect(),
        .threads = 1,
    };
}

/* Whether any of its patterns, temporal or not, has labels. */
static inline bool tracker_wants_labels(const TrackerOptions *options,
                                        const PatternList *patterns) {
    return pattern_list_has_labels(patterns) ||
           (options->temporal.query && temporal_has_labels(options->temporal.query));
}
