/* Where a run begins: at the start network, or where its state left off. It writes nothing. */
#pragma once

#include "base/observer.h"
#include "format/columns/read_options.h"
#include "format/text/time_rules.h"
#include "loop/engine/engine.h"
#include "store/progress.h"
#include "store/store.h"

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

enum { ORIGIN_SETTINGS = 8 };

/* Whoever takes the store leaves NULL in its stead. */
typedef struct {
    Store *store;
    StoreContent content; /* as found; all zero for a new state or none */
    Progress progress;
    StoreSetting settings[ORIGIN_SETTINGS];
    Buffer setting_values[ORIGIN_SETTINGS];
} Origin;

/* Fills a zeroed origin, which must outlive its store and be freed even on failure. Gives the
 * engine its tracker and its seq, and fills its window and its ledgers. */
MUST_USE bool origin_load(Origin *origin, const OriginOptions *options, Engine *engine,
                          ms_error *error);
void origin_free(Origin *origin);
