/* --by-label and the flags of significance, shared by `census` and `mine`, and --min-frequency,
 * shared by `mine` and `stream`. They fill an ms_search. */
#pragma once

#include <math.h>

#include "cli/flags/flags.h"

typedef struct {
    ms_search search; /* its min_z and max_p are NaN unless given */
    const char *counts_path;
} SearchSettings;

#define SEARCH_DEFAULTS                                                                            \
    {                                                                                              \
        .search = { sizeof(ms_search), .min_z = NAN, .max_p = NAN }                                \
    }

extern const Flag SEARCH_FLAGS[];

/* Checks the flags against each other, so that a mistake costs no reading. */
MUST_USE bool chosen_significance(const SearchSettings *settings, ms_search *search,
                                  ms_error *error);

/* "10" or "5%"; NULL leaves the default. */
MUST_USE bool chosen_threshold(const char *written, ms_search *search, ms_error *error);
