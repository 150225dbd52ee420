/* The tables that `census` writes. */
#pragma once

#include "census/census.h"
#include "cli/commands/significance_flags.h"
#include "pattern/parse.h"

/* The known name of the class in that row; else idN, by mfinder; else pN, by its row from 1. */
PatternName census_row_name(const Census *census, size_t row);

/* The main table, and the rows of --random-counts. Returns the number of classes printed. */
size_t write_census(const Census *census, const SignificanceSettings *settings,
                    const Significance *significance, Table *table, Table *random_counts);

/* `node pattern count`, without the zeros. */
MUST_USE bool write_per_node(const Network *network, const Census *census, const uint64_t *counts,
                             Table *table, ms_error *error);

/* `pattern instance node0 node1 ...`, written as they are found. */
MUST_USE bool write_instances(const Network *network, const Snapshot *snapshot,
                              const CensusOptions *options, const NamedPattern *pattern,
                              Table *table, ms_error *error);

/* Of all classes together; it may pass 64 bits. */
wide_count census_total(const Census *census);
