/* The census by label: that of census/census.h, with each class split by the labels of its nodes
 * and edges. The snapshot must have its labels in use, and the options' method is not read. Counts
 * are exact, and depend on neither threads, ranks nor the memory limit. In a cluster every rank
 * makes the same calls. */
#pragma once

#include "by_label/rows.h"
#include "census/options.h"
#include "null/significance.h"

/* Fails with MS_ERROR_LIMIT where the classes pass the memory limit. Free the census in any case.
 */
MUST_USE bool by_label_take(const Snapshot *network, const CensusOptions *options,
                            ColouredCensus *census, ms_error *error);

/* As census_per_node, for the census's first `kept` rows. */
MUST_USE bool by_label_per_node(const Snapshot *network, const CensusOptions *options,
                                const ColouredCensus *census, size_t kept, uint64_t **counts,
                                ms_error *error);

/* As census_significance, likewise. */
MUST_USE bool by_label_significance(const Snapshot *network, const CensusOptions *options,
                                    const ColouredCensus *census, size_t kept,
                                    const NullOptions *null_options, Significance *significance,
                                    ms_error *error);
