/* What the user has said about an input: ms_read_options, whose `size` the readers ignore. */
#pragma once

#include "format/text/time_rules.h"

typedef struct {
    ms_read_options read;
    const char *contact_flag; /* "--window" or "--delta": lines with no operation are contacts */
    bool commands;            /* a socket: lines such as sync and counts are commands */
    TimeRules times;
    bool sorts, snapshots;
    bool has_events;  /* for temporal patterns, which refuse a contact with no time */
    bool wall_clock;  /* a contact needs no time */
    bool reads_ahead; /* a whole file: its first rows are awaited, to judge a table by */
    bool is_endless;  /* a followed file or a socket: nothing can wait for its end */
    bool uses_labels; /* some pattern has labels, so a tve stream's are read */
} EditReaderOptions;

static inline bool needs_times(const EditReaderOptions *options) {
    return options->contact_flag || options->sorts || options->snapshots;
}

/* Under --window, --delta and --snapshots an edge has one time, and no end of its own. */
static inline bool takes_instants(const EditReaderOptions *options) {
    return options->contact_flag || options->snapshots;
}
