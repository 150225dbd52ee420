/* The census: every connected induced subgraph of one size, counted by class.
 * Counts are exact, and no result depends on the method, threads, ranks or memory limit.
 * In a cluster every rank makes the same calls. */
#pragma once

#include "null/significance.h"
#include "pattern/pattern.h"

#define CENSUS_MEMORY_DEFAULT ((size_t)2 << 30)

typedef enum { CENSUS_QUATEXELERO, CENSUS_KAVOSH } CensusMethod;

/* Zero is a usable default for every member but `size`. */
typedef struct {
    unsigned size; /* PATTERN_MIN_NODES to PATTERN_MAX_NODES */
    CensusMethod method;
    unsigned threads;
    size_t memory_limit; /* bytes for the classes and the caches */
    Cluster *cluster;
    const ms_observer *observer;
} CensusOptions;

typedef struct {
    Pattern shape; /* up to MFINDER_MAX_NODES, numbered as in its mfinder id */
    uint64_t count;
} CensusClass;

/* The classes that occur, most frequent first. Free it with array_free. */
typedef ARRAY(CensusClass) Census;

/* Fails with MS_ERROR_LIMIT where the classes pass the memory limit or a count passes 64 bits.
 * On failure there is nothing to free. */
MUST_USE bool census_take(const Snapshot *network, const CensusOptions *options, Census *census,
                          ms_error *error);

/* The row of the pattern's class, however it is numbered, or NULL. A linear search. */
const CensusClass *census_find(const Census *census, const Pattern *pattern);

/* Counts the census's classes in random networks; the scores are in the order of its rows. */
MUST_USE bool census_significance(const Snapshot *network, const CensusOptions *options,
                                  const Census *census, const NullOptions *null_options,
                                  Significance *significance, ms_error *error);
