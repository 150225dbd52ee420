/* Random logs and temporal patterns, and the slow twin that tries every choice of events. */
#pragma once

#include "base/random.h"
#include "graph/event_log.h"
#include "pattern/temporal_pattern.h"

enum { TRIAL_NODES_MAX = 8 };

typedef struct {
    bool directed;
    TemporalQuery query;
    EventLog log; /* with ties, repeats, and labels that change */
} Trial;

/* The default patterns and some of up to `most_events` events, at two deltas. */
Trial random_trial(uint64_t seed, size_t events, unsigned most_events);
void trial_free(Trial *trial);

/* Of the query's count, those that the event completes. Adds them to `at_node` if that is given. */
uint64_t instances_ending_at(const Trial *trial, size_t count, size_t last, uint64_t *at_node);
