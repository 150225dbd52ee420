/* Applies the edits of every source, in one order. Each step applies one edit or expiry, gives it
 * the next seq, its row and its journal entry, so the run can be paused, checked or stored between
 * any two. */
#pragma once

#include "loop/engine/ledger_queue.h"
#include "loop/output/rows.h"
#include "loop/output/sink.h"
#include "store/journal.h"
#include "tracker/window.h"

/* What the summary says of this run. */
typedef struct {
    uint64_t edits, expiries, redundant, loops, renewals, skipped_lines, late_times;
} EditTotals;

typedef struct {
    double time;
    uint64_t edits;
} RateSample;

typedef struct {
    Window window;
    Tracker *tracker;
    Sink *sink;
    Rows rows;
    Journal *journal; /* NULL without durable state */
    const ms_observer *observer;
    bool strict;
    uint64_t seq;
    uint64_t hold_at; /* the seq that must not be passed before a checkpoint has its snapshot */
    bool broken;      /* the tracker has failed, and may only be freed */
    EditTotals totals;
    RateSample older, newer; /* a few seconds apart */
    bool was_checked;        /* in this run, */
    uint64_t checked_seq;    /* and last at this seq */

    Buffer expiry_time;
    bool warned_of_no_time;
    double warnings_began;
    unsigned warning_count;

    LedgerQueue ledger; /* closed without checkpoints */
} Engine;

static inline bool engine_is_paused(const Engine *engine) {
    return sink_is_full(engine->sink) || engine->seq == engine->hold_at;
}

typedef enum {
    STEP_APPLIED,
    STEP_EXPIRED, /* an edge that was due went first; offer the edit again */
    STEP_REFUSED, /* the edit is bad, as the error says, and has taken no seq */
    STEP_FAILED,
} Step;

/* The engine must not be paused. The caller adds the place to a refusal. */
MUST_USE Step engine_step(Engine *engine, const Edit *edit, ms_error *error);

/* Counts a bad line, and warns of it unless there have been very many of late. */
void engine_skip_line(Engine *engine, const char *source, uint64_t line, const char *reason);
void engine_close(Engine *engine);
