/* Where a run begins: at the start network, or where its state left off. It writes nothing. */
#pragma once

#include "loop/engine/engine.h"
#include "loop/settings.h"
#include "store/progress.h"
#include "store/store.h"

/* Whoever takes the store leaves NULL in its stead. */
typedef struct {
    Store *store;
    StoreContent content; /* as found; all zero for a new state or none */
    Progress progress;
    RunSettings settings;
} Origin;

/* Fills a zeroed origin, which must outlive its store and be freed even on failure. Gives the
 * engine its tracker and its seq, and fills its window and its ledgers. */
MUST_USE bool origin_load(Origin *origin, const OriginOptions *options, Engine *engine,
                          ms_error *error);
void origin_free(Origin *origin);
