/* Runs the matcher from every node of the host, to count all the copies of a pattern or to list
 * them. Memory holds one partial copy for each thread. Labelled traits need their narrowed host. */
#pragma once

#include "base/observer.h"
#include "count/match/tails.h"
#include "pattern/copies.h"

/* MS_ERROR_LIMIT, for an F1 past 64 bits, or for the copies that hold one node. */
bool fail_too_many(ms_error *error);
bool fail_too_many_at_node(ms_error *error);

/* These two may fail so, or may give a count past 64 bits. */
MUST_USE bool count_by_search(const Host *host, const PatternTraits *traits, unsigned threads,
                              const ms_observer *observer, wide_count *count, ms_error *error);

/* Adds the copies that hold each node to `at_nodes`. It takes 16 bytes for each node and row on
 * each thread. */
MUST_USE bool count_at_nodes_by_search(const Host *host, const PatternTraits *traits,
                                       unsigned threads, const ms_observer *observer,
                                       wide_count *at_nodes, ms_error *error);

typedef struct {
    uint64_t copies;
    uint64_t steps; /* rounded up to just below a multiple of STEPS_BETWEEN_CHECKS */
} ListLimits;

typedef struct {
    bool complete; /* no limit came first */
    uint64_t steps;
} ListOutcome;

/* Appends every copy, in the host's node ids, unless a limit comes first. */
MUST_USE bool list_copies(const Host *host, const PatternTraits *traits, ListLimits limits,
                          const ms_observer *observer, CopyList *copies, ListOutcome *outcome,
                          ms_error *error);
