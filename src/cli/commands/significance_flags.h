/* The flags and table columns of significance, shared by `census` and `mine`.
 * Without --random each function here does nothing, so callers need not ask. */
#pragma once

#include <math.h>

#include "cli/commands/command.h"
#include "null/significance.h"
#include "null/switching.h"

typedef struct {
    uint64_t networks, swaps_per_edge;
    double min_z, max_p; /* NaN unless given */
    const char *counts_path;
} SignificanceSettings;

#define SIGNIFICANCE_DEFAULTS                                                                      \
    { .swaps_per_edge = SWAPS_PER_EDGE_DEFAULT, .min_z = NAN, .max_p = NAN }

extern const Flag SIGNIFICANCE_FLAGS[];

/* Checks the flags against each other, so call it before the work. */
MUST_USE bool chosen_null_options(const SignificanceSettings *settings,
                                  const Invocation *invocation, Cluster *cluster,
                                  NullOptions *options, ms_error *error);

/* Whether the pattern's row passes --min-z and --max-p. */
bool significance_passes(const SignificanceSettings *settings, const Significance *significance,
                         size_t pattern);

/* `mean sd z p`. */
void significance_columns(const SignificanceSettings *settings, Table *table);
void significance_cells(const Significance *significance, size_t pattern, Table *table);

/* The table of --random-counts: open it, add the rows of each printed pattern, then table_close. */
MUST_USE bool random_counts_open(const SignificanceSettings *settings, TableFormat format,
                                 Table *table, ms_error *error);
void random_counts_rows(const Significance *significance, size_t pattern, const char *name,
                        Table *table);
