/* The census: every connected induced subgraph of one size, counted by class.
 * Counts are exact, and no result depends on the method, threads, ranks or memory limit.
 * In a cluster every rank makes the same calls. */
#pragma once

#include "census/classes.h"
#include "census/options.h"
#include "null/significance.h"

/* The classes come in no fixed order: see order.h. Fails with MS_ERROR_LIMIT where they pass the
 * memory limit or a count passes 64 bits. On failure there is nothing to free. */
MUST_USE bool census_take(const Snapshot *network, const CensusOptions *options, Census *census,
                          ms_error *error);

/* The row of the pattern's class, however it is numbered, or NULL. A linear search. */
const CensusClass *census_find(const Census *census, const Pattern *pattern);

/* Counts the census's classes in random networks; the scores are in the order of its rows. */
MUST_USE bool census_significance(const Snapshot *network, const CensusOptions *options,
                                  const Census *census, const NullOptions *null_options,
                                  Significance *significance, ms_error *error);

/* The limits that the census by label shares. Each fails with MS_ERROR_LIMIT. */
MUST_USE bool census_check_counts(const uint64_t *counts, size_t count, const char *where,
                                  unsigned size, ms_error *error);
MUST_USE bool census_check_room_for_scores(const CensusOptions *options, size_t classes,
                                           size_t class_bytes, const NullOptions *null_options,
                                           ms_error *error);
