/* What the user has asked of checkpoints. */
#pragma once

#include "motifstream.h"

typedef struct {
    const char *check_path, *mine_path; /* either may be NULL */
    ms_format format;
    bool append; /* a resumed run adds to the tables of the runs before it */
} CheckLogOptions;

typedef struct {
    enum { CHECK_AUTO, CHECK_OFF, CHECK_EDITS, CHECK_SECONDS } kind;
    uint64_t edits;
    double seconds;
} CheckSchedule;

typedef struct {
    CheckSchedule schedule;
    CheckLogOptions logs;
    size_t memory_limit;
    unsigned threads;
    ms_search mining; /* its nodes, top and threshold; nothing is mined while it has no nodes */
} CheckOptions;
