/* The batch count of temporal patterns, for `temporal` and for checkpoints. It shares no code with
 * the tracker's counter. */
#pragma once

#include "base/observer.h"
#include "graph/event_log.h"
#include "pattern/temporal_pattern.h"

typedef struct {
    const TemporalQuery *query;
    size_t from_event; /* the instances that earlier events complete are left out */
    unsigned threads;
    const ms_observer *observer;
    bool shows_progress;
} TemporalTask;

/* Adds the instances to the query's counts. Fails with MS_ERROR_LIMIT where one passes 64 bits. */
MUST_USE bool count_instances(const EventLog *log, const TemporalTask *task, uint64_t *counts,
                              ms_error *error);

/* The first of these times that is at most `delta` before the time at `place`. */
size_t first_within(const Instant *times, size_t place, Instant delta);
