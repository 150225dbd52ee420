#include "cli/flags/time_flags.h"

const Flag TIME_FLAGS[] = {
    {"time-unit", 0, FLAG_CHOICE, offsetof(TimeRules, unit), "auto|s|ms|us|ns",
     "what times count that are numbers (default auto: seconds, where a unit is needed)"},
    {"time-format", 0, FLAG_WORD, offsetof(TimeRules, format), "FORMAT",
     "how times are written, as for strptime: %d/%m/%Y, or %H:%M:%S.%f"},
    SHARED_FLAGS_END("Reading times"),
};

const Flag TEMPORAL_FLAGS[] = {
    {"delta", 0, FLAG_WORD, offsetof(TemporalSettings, delta), "D[,D...]",
     "the longest time from the first event of a temporal motif to its last, such as 3600 or 1h"},
    {"temporal", 't', FLAG_WORDS, offsetof(TemporalSettings, specs), "PATTERN",
     "2 to 6 events in order (a>b,b>c,c>a, NAME=a-b,b-c, or Cypher with node labels), M11 to M66, "
     "or all; repeatable (default all: those 36 if directed, and else their 5 classes)"},
    {"ties", 0, FLAG_CHOICE, offsetof(TemporalSettings, ties), "order|strict",
     "events of one time follow the order of their lines, or form no instance (default order)"},
    SHARED_FLAGS_END("Temporal patterns"),
};

ms_temporal_query chosen_temporal_query(const TemporalSettings *settings, const TimeRules *times) {
    return (ms_temporal_query){sizeof(ms_temporal_query),
                               settings->delta,
                               settings->specs.items,
                               settings->specs.count,
                               settings->ties,
                               times->unit ? time_unit_name(times->unit) : NULL,
                               times->format};
}
