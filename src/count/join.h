/* Runs a join plan depth first, so that memory holds one partial copy at a time. */
#pragma once

#include "base/observer.h"
#include "count/match/traits.h"
#include "pattern/copies.h"

/* F1. A count past 64 bits is MS_ERROR_LIMIT. */
MUST_USE bool join_count(const Host *host, const Shape *shape, unsigned threads,
                         const Observer *observer, uint64_t *f1, ms_error *error);

typedef struct {
    uint64_t copies, steps;
} ListLimits;

/* Appends every copy, in the host's node ids, unless a limit comes first: `complete` tells. */
MUST_USE bool join_list(const Host *host, const Shape *shape, ListLimits limits,
                        const Observer *observer, CopyList *copies, bool *complete,
                        ms_error *error);
