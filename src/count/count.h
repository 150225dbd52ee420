/* Counts one given pattern in a fixed network: what `count` prints and checkpoints compare with. F1
 * comes from a formula where there is one, and else from the static matcher. It shares no search or
 * formula with the tracker, but both take a pattern's symmetries from pattern/canonical.h. */
#pragma once

#include "base/observer.h"
#include "count/match/host.h"
#include "pattern/copies.h"
#include "pattern/pattern.h"

/* Zero is a usable default for every member but `measures`. */
typedef struct {
    unsigned measures; /* a set of ms_measure */
    uint64_t seed;
    size_t memory_limit; /* bytes for listed copies */
    bool keep_packings;
    const ms_observer *observer;
    unsigned threads; /* for F1 */
} CountOptions;

typedef struct {
    uint64_t size;
    uint64_t bound;  /* proven: no packing is larger */
    CopyList copies; /* filled under keep_packings */
} StaticPacking;

typedef struct {
    uint64_t f1; /* 0 unless it is among the measures */
    StaticPacking f2, f3;
} CountResult;

/* On failure there is nothing to free. */
MUST_USE bool count_on_host(const Host *host, const Pattern *pattern, const CountOptions *options,
                            CountResult *result, ms_error *error);

void count_result_free(CountResult *result);
