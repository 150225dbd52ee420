/* What the user has said about an input: ms_read_options, whose `size` the readers ignore. */
#pragma once

#include "motifstream.h"

typedef struct {
    ms_read_options read;
    bool windowed; /* lines with no operation are contacts */
    bool commands; /* a socket: lines such as sync and counts are commands */
} EditReaderOptions;

/* As fields.h takes it, or 0 if it is to be detected. */
static inline char chosen_separator(const ms_read_options *options) {
    return "\0\t,; "[options->separator];
}
