/* What a census is asked, and how it divides its memory limit. The classes' part does not depend on
 * the threads, so whether they fit does not either. */
#pragma once

#include "base/cluster.h"
#include "base/numbers.h"
#include "base/observer.h"

#define CENSUS_MEMORY_DEFAULT ((size_t)2 << 30)

/* CENSUS_AUTO decomposes where it can (census/decomposed.h), and else is CENSUS_QUATEXELERO. */
typedef enum { CENSUS_AUTO, CENSUS_QUATEXELERO, CENSUS_KAVOSH } CensusMethod;

/* Zero is a usable default for every member but `size`. */
typedef struct {
    unsigned size; /* MOTIF_MIN_NODES to PATTERN_MAX_NODES */
    CensusMethod method;
    unsigned threads;
    size_t memory_limit; /* bytes for the classes and the caches */
    Cluster *cluster;
    const ms_observer *observer;
} CensusOptions;

/* A larger cache gains less from its hits than it loses in the processor's caches. */
#define CACHE_BYTES_MAX ((size_t)128 << 20)

static inline size_t census_memory(const CensusOptions *options) {
    return options->memory_limit ? options->memory_limit : CENSUS_MEMORY_DEFAULT;
}

static inline size_t class_memory(const CensusOptions *options) {
    return census_memory(options) / 4 * 3;
}

/* For each thread. */
static inline size_t cache_memory(const CensusOptions *options) {
    return SMALLER(census_memory(options) / 4 / LARGER(options->threads, 1), CACHE_BYTES_MAX);
}
