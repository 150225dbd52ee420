/* Finds all the copies of a given pattern by a chain of joins. */
#pragma once

#include "base/observer.h"
#include "host/host.h"
#include "pattern/copies.h"

typedef struct {
    uint64_t steps; /* as in join.h */
    size_t bytes;
} ChainLimits;

/* Fills an empty list with every copy, once each, in the host's node ids. In a narrowed host they
 * fit its labels. If a limit comes first, `complete` is false and the list stays empty. */
MUST_USE bool join_all_copies(const Host *host, const Pattern *pattern, ChainLimits limits,
                              const ms_observer *observer, CopyList *copies, bool *complete,
                              ms_error *error);
