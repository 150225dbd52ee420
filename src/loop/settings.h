/* What a run is asked to keep, put in the words by which a state tells its own run from another. */
#pragma once

#include "format/columns/read_options.h"
#include "format/text/time_rules.h"
#include "store/store.h"
#include "tracker/tracker.h"

typedef struct {
    TrackerOptions tracking;
    const PatternList *patterns;
    TimeUnit time_unit;
    Instant window;                /* its width; 0 for none */
    const char *graph_path;        /* NULL to start empty */
    ms_read_options graph_reading; /* its `node_labels` are for the nodes of the edits too */
    const char *state_path;        /* NULL for no durable state */
    bool retrack; /* the state may have been made with other patterns, measures and --node-labels */
    bool is_checked; /* by checkpoints */
} OriginOptions;

enum {
    SETTING_DIRECTION,
    SETTING_PATTERNS,
    SETTING_MEASURES,
    SETTING_WINDOW,
    SETTING_CENSUS,
    SETTING_GRAPH,
    SETTING_NODE_LABELS,
    SETTING_TEMPORAL,
    SETTING_COUNT
};

typedef struct {
    StoreSetting stored[SETTING_COUNT];
    Buffer values[SETTING_COUNT]; /* which `stored` points into */
} RunSettings;

/* Fills zeroed settings. `network` is that of -g, and `listed` holds the nodes of --node-labels. */
MUST_USE bool settings_describe(RunSettings *settings, const OriginOptions *options,
                                const Network *network, const Network *listed, ms_error *error);
void settings_free(RunSettings *settings);
