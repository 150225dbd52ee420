/* The flags of `stream`, as typed. */
#pragma once

#include "cli/flags/pattern_flags.h"
#include "cli/flags/time_flags.h"
#include "format/columns/read_options.h"

typedef struct {
    PatternSettings patterns;
    ms_read_options reading;
    const char *graph_path;
    ms_read_options graph_reading; /* its columns, header, separator, sheet and member */
    TemporalSettings temporal;
    TimeRules times;
    bool sort, snapshots;
    const char *window, *max_jump, *emit, *out_path, *report_path, *copy_log_path;
    bool strict, wall_clock;
    unsigned bitmap;
    uint64_t effort, memory, census;

    const char *check_every, *check_log, *mine_log, *mine_min_frequency;
    uint64_t check_mine, mine_top;

    bool follow, retrack;
    WordList listen, connect;
    const char *token_path, *state_path;
    unsigned on_changed_log;
} StreamSettings;

extern const Flag STREAM_FLAGS[];
