/* The flags that say how times are written, and those of temporal patterns. `stream` and `temporal`
 * share them. */
#pragma once

#include "cli/flags/flags.h"
#include "format/text/time_rules.h"

/* They fill TimeRules. */
extern const Flag TIME_FLAGS[];

typedef struct {
    WordList specs;
    const char *delta;
    ms_ties ties;
} TemporalSettings;

extern const Flag TEMPORAL_FLAGS[];

ms_temporal_query chosen_temporal_query(const TemporalSettings *settings, const TimeRules *times);
