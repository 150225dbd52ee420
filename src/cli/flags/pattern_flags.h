/* The flags that choose patterns and measures, shared by `stream` and `count`. */
#pragma once

#include "cli/flags/flags.h"
#include "pattern/parse.h"

typedef struct {
    WordList specs;
    const char *measures;
    const char *packing_path;
} PatternSettings;

extern const Flag PATTERN_FLAGS[];

/* Fills an empty list: the patterns given, or else the default ones. */
MUST_USE bool chosen_patterns(const PatternSettings *settings, bool directed,
                              const Observer *observer, PatternList *patterns, ms_error *error);

/* A set of ms_measure. */
MUST_USE bool chosen_measures(const PatternSettings *settings, unsigned *measures, ms_error *error);
