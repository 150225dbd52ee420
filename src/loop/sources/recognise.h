/* Knows a log by its content: reads it, and compares its records with the marks of places. */
#pragma once

#include "loop/sources/log_file.h"

#define NO_PLACE SIZE_MAX

/* What is known of the logs, and how they are read. */
typedef struct {
    PlaceList *places;
    EditReaderOptions reading;
    const ms_observer *observer; /* also for progress and cancelling */
    const char *state_path;      /* a file that must never be opened as a log; may be NULL */
} KnownLogs;

typedef struct {
    /* Whether to try the place; NULL tries `only`. */
    bool (*is_candidate)(const void *context, size_t place);
    const void *context;
    size_t only;
    bool opening_suffices; /* the log is read no further where that fits */
} PlaceChoice;

typedef struct {
    size_t place;        /* the longest mark that the log begins with; NO_PLACE for none */
    bool ends_there;     /* it has no record past that */
    size_t alike;        /* a longer place with the same opening; NO_PLACE for none */
    bool is_shorter;     /* the log ends before that place's mark */
    uint64_t first_hash; /* of its first record; 0 if it has none */
} Recognition;

/* The descriptor is that of a regular file, and stays the caller's; -1 reports errno. */
MUST_USE bool recognise_log(const KnownLogs *known, int descriptor, const char *path,
                            PlaceChoice candidates, Recognition *found, ms_error *error);

/* The same by name. */
MUST_USE bool recognise_log_at(const KnownLogs *known, const char *path, PlaceChoice candidates,
                               Recognition *found, ms_error *error);

/* The layout for a log that has no place: that of the latest log of its family. */
Text layout_for(const KnownLogs *known, const char *path);
