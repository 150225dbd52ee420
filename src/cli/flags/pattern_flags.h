/* The flags that choose patterns and measures, shared by `stream` and `count`. */
#pragma once

#include "cli/flags/flags.h"

typedef struct {
    WordList specs;
    const char *measures;
    const char *packing_path, *per_node_path;
} PatternSettings;

extern const Flag PATTERN_FLAGS[];

/* A set of ms_measure. */
MUST_USE bool chosen_measures(const PatternSettings *settings, unsigned *measures, ms_error *error);
