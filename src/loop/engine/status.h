/* What a run is doing, for whoever asks while it goes on. Start from `(RunStatus){engine}`. */
#pragma once

#include "loop/engine/engine.h"

typedef struct {
    double time;
    uint64_t edits;
} RateSample;

typedef struct {
    const Engine *engine;
    RateSample older, newer; /* a few seconds apart */
    bool was_checked;        /* in this run, */
    uint64_t checked_seq;    /* and last at this seq */
    uint64_t lag_bytes;      /* that have arrived, and are not yet applied */
    uint64_t input_bytes;    /* in all; 0 if the input has no end */

    char task[96];     /* the long work in hand; empty for none */
    double task_began; /* clock_seconds */
    double task_share; /* that is done; negative if unknown */
} RunStatus;

/* Call it before each round of edits. */
void status_sample_rate(RunStatus *status, double now);

/* Each appends one line, without its newline. The first is JSON, and the second for the eye. */
void status_write_json(const RunStatus *status, Buffer *out);
void status_write_line(const RunStatus *status, Buffer *out);
