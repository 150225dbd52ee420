/* A result file that appears whole or not at all: it is written under another name and renamed.
 * Standard output, pipes and devices are written in place. */
#pragma once

#include <stdio.h>

#include "base/text.h"

/* Writers collect this much before they write. More would save few calls, and delay a pipe's
 * reader. */
enum { WRITE_AT_BYTES = 1 << 16 };

typedef struct {
    FILE *file;
    char *path;
    char *draft_path; /* NULL when written in place */
} Output;

/* "-" is standard output. */
MUST_USE bool output_open(Output *output, const char *path, ms_error *error);

/* A reader that has gone away is MS_ERROR_CANCELLED, which ends a run quietly. */
MUST_USE bool output_write(Output *output, Text bytes, ms_error *error);
MUST_USE bool output_flush(Output *output, ms_error *error);

/* Puts the file in its place if `keep`, else removes the draft; returns whether it was kept, so
 * that `return output_close(&output, done, error)` ends a function. Harmless on a zeroed output. */
bool output_close(Output *output, bool keep, ms_error *error);
