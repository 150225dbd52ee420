/* Counts one given pattern in a fixed network: what `count` prints and checkpoints compare with.
 * From the pattern's edge list on, nothing under this folder is shared with the tracker. */
#pragma once

#include "base/observer.h"
#include "host/host.h"
#include "pattern/copies.h"
#include "pattern/pattern_labels.h"

/* The effort of `mine` and of checkpoints, which pack again and again. */
enum { ROUTINE_EFFORT = 1 };

/* Zero is a usable default for every member but `measures`. */
typedef struct {
    unsigned measures; /* a set of ms_measure */
    uint64_t seed;
    size_t memory_limit; /* bytes for joined or listed copies */
    bool keep_packings;
    bool prove;      /* spend more, to make the packings and their bounds meet */
    unsigned effort; /* 0 to 9, for F2 and F3 */
    const ms_observer *observer;
    unsigned threads;            /* for a formula or a search */
    ms_method method;            /* MS_METHOD_JOIN, _FORMULA or _SEARCH, to be used or fail */
    const PatternLabels *labels; /* the pattern's, to be met by those of host_set_labels */
} CountOptions;

typedef struct {
    uint64_t size;
    uint64_t bound;  /* proven: no packing is larger */
    CopyList copies; /* filled under keep_packings */
} StaticPacking;

typedef struct {
    uint64_t f1; /* 0 unless it is among the measures */
    StaticPacking f2, f3;
    ms_method method; /* the one that was used */
} CountResult;

/* "join", "formula" or "search". */
const char *count_method_name(ms_method method);

/* Fails with MS_ERROR_USAGE if the method cannot count the pattern. The labels may be NULL. */
MUST_USE bool check_count_method(const Pattern *pattern, const PatternLabels *labels,
                                 ms_method method, ms_error *error);

/* On failure there is nothing to free. */
MUST_USE bool count_on_host(const Host *host, const Pattern *pattern, const CountOptions *options,
                            CountResult *result, ms_error *error);

void count_result_free(CountResult *result);
