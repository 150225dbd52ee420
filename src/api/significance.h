/* What ms_mine and ms_census share: the network that is searched, and the options, columns and
 * filters of significance. Without random networks those do nothing, so callers need not ask. */
#pragma once

#include "format/tables/table.h"
#include "null/significance.h"

/* The significant digits of a printed score. */
enum { SCORE_DIGITS = 6 };

/* With its labels in use under `by_label`, for which it must have some. Free it in any case. */
MUST_USE bool snapshot_to_search(Snapshot *snapshot, const ms_network *network,
                                 const ms_search *search, ms_error *error);

/* Checks the members against each other. The program also calls it, before it reads a network. */
MUST_USE bool check_significance(const ms_search *search, bool wants_random_counts,
                                 ms_error *error);

/* Warns of a filter that nothing can pass. */
NullOptions null_options_of(const ms_search *search, const ms_options *options, bool keep_counts,
                            Cluster *cluster);

/* Whether the pattern's row passes --min-z and --max-p. */
bool significance_passes(const ms_search *search, const Significance *significance, size_t pattern);

/* Adds `mean sd z p` to the rows, and writes the header of the random counts, which may be NULL. */
void significance_columns(const ms_search *search, Table *rows, Table *random_counts);

/* The same for one pattern's cells, and its rows of random counts. */
void significance_cells(const Significance *significance, size_t pattern, const char *name,
                        Table *rows, Table *random_counts);
