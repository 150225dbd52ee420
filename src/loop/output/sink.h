/* Standard output or the file of --out, written without ever blocking the loop and without changing
 * the descriptor's mode, which other processes share. It holds two batches at most: one being
 * written, and one being filled. Whoever fills it stops once it is full, so a slow reader slows the
 * input. */
#pragma once

#include "base/buffer.h"
#include "loop/events/worker.h"

/* A larger batch hands rows to the writing thread less often, and holds more of them back. */
enum { SINK_BATCH_BYTES = 1 << 18 };

typedef struct {
    int descriptor;
    const char *name;
    bool will_sync; /* set by the owner, so that the disk can start on the rows before they are
                       synced */
    Buffer pending; /* append whole rows here */
    Buffer writing;
    uint64_t handed_over; /* bytes, from the start, that have left `pending` */
    uint64_t written;     /* those of them that the system has taken */
    Worker worker;
} Sink;

/* On standard output. */
void sink_open(Sink *sink, Events *events);

/* Before any row: takes over a file, which has `position` bytes already. */
void sink_redirect(Sink *sink, int descriptor, const char *name, uint64_t position);

static inline bool sink_is_full(const Sink *sink) {
    return sink->pending.length >= SINK_BATCH_BYTES;
}

/* What `written` will be once everything given so far is out. */
static inline uint64_t sink_position(const Sink *sink) {
    return sink->handed_over + sink->pending.length;
}

/* The bytes just before that position. Empty only if this run has given it none. */
static inline Text sink_last_bytes(const Sink *sink) {
    return buffer_text(sink->pending.length ? &sink->pending : &sink->writing);
}

/* Starts on the pending rows if it can. A reader that has gone away is MS_ERROR_CANCELLED. */
MUST_USE bool sink_step(Sink *sink, ms_error *error);

/* Waits until all is written. */
MUST_USE bool sink_drain(Sink *sink, ms_error *error);

/* Puts what was written on disk, if it went to a file. Safe on any thread. */
MUST_USE bool sink_make_durable(const Sink *sink, ms_error *error);
void sink_close(Sink *sink);
