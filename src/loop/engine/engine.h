/* Applies the edits of every source, in one order. Each step applies one edit or expiry, gives it
 * the next seq, its row and its journal entry, so the run can be paused, checked or stored between
 * any two. A step that fails or is abandoned changes only the tracker and the window.
 *
 * In bulk the tracker may defer its counts. The steps then wait in order, and each is *concluded*,
 * with all those effects, once its counts have come. */
#pragma once

#include "check/event_ledger.h"
#include "format/columns/name_watch.h"
#include "loop/engine/ledger_queue.h"
#include "loop/engine/steps_ahead.h"
#include "loop/engine/timekeeper.h"
#include "loop/output/copy_log.h"
#include "loop/output/rows.h"
#include "loop/output/sink.h"
#include "report/live_history.h"

/* What the summary says of this run. */
typedef struct {
    uint64_t edits, expiries, redundant, loops, renewals, relabellings, skipped_lines;
} EditTotals;

/* The tracker's counts as of the engine's seq, which hold while it is in the middle of an edit. */
typedef struct {
    ARRAY(uint64_t) values;
    uint32_t nodes;
    size_t edges;
} SettledCounts;

/* Reasons to take no edit. */
enum { HOLD_MID_EDIT = 1, HOLD_FOR_STORE = 2, HOLD_FOR_RECOUNT = 4 };

typedef struct {
    Window window;
    Tracker *tracker;
    const Graph *graph;     /* the tracker's, */
    const uint64_t *values; /* and its values */
    const TemporalCounter
        *only_events; /* set if that stands in for the graph, which has no edges */
    Sink *sink;
    Rows rows;
    Buffer *journal;      /* NULL without durable state */
    CopyLog *copy_log;    /* NULL without one */
    LiveHistory *history; /* NULL without a live report */
    const ms_observer *observer;
    bool strict;
    uint64_t seq;
    uint64_t hold_at; /* the seq that must not be passed before a checkpoint has its snapshot */
    unsigned holds;
    bool broken; /* the tracker has failed or was cancelled, and may only be freed */
    SettledCounts settled;
    EditTotals totals;

    bool is_in_bulk, defers;
    StepsAhead ahead;
    Mark *next_mark;        /* set by the source, for a step that may be deferred, */
    RecordPlace next_place; /* and its place */

    NameWatch names;
    Timekeeper timekeeper;
    Buffer expiry_time;
    double warnings_began;
    unsigned warning_count;

    LedgerQueue ledger; /* closed without checkpoints, or without a network */
    EventLedger events; /* closed without checkpoints, or without temporal patterns */
} Engine;

/* Once it has its tracker and its seq. The rows are ready, and have written nothing. */
MUST_USE bool engine_start(Engine *engine, ms_format format, Emit emit, ms_error *error);

/* The seq once all the steps ahead are concluded. */
static inline uint64_t engine_last_seq(const Engine *engine) {
    return engine->seq + engine->ahead.edits;
}

static inline bool engine_is_paused(const Engine *engine) {
    return sink_is_full(engine->sink) || engine_last_seq(engine) == engine->hold_at ||
           engine->holds || (engine->copy_log && sink_is_full(&engine->copy_log->sink));
}

/* Whether the tracker is that of the seq, so that it may be searched or stored. */
static inline bool engine_is_settled(const Engine *engine) {
    return !engine->broken && !(engine->holds & HOLD_MID_EDIT);
}

typedef enum {
    STEP_APPLIED,
    STEP_DEFERRED, /* it will be applied, and advance `next_mark` then */
    STEP_EXPIRED,  /* an edge that was due went first; offer the edit again */
    STEP_REFUSED,  /* the edit is bad, as the error says, and has taken no seq */
    STEP_FAILED,
} Step;

/* The engine must not be paused. The caller adds the place to a refusal. */
MUST_USE Step engine_step(Engine *engine, const Edit *edit, ms_error *error);

/* The same for the next expiry, once the time that timekeeper_next_expiry gives has come. */
MUST_USE bool engine_expire_by_wall_clock(Engine *engine, ms_error *error);

/* Frame steps that come in bulk. A step may end the bulk sooner. Ending it concludes every step
 * ahead; after a failure, the one that failed stays the oldest. */
MUST_USE bool engine_begin_bulk(Engine *engine, ms_error *error);
MUST_USE bool engine_end_bulk(Engine *engine, ms_error *error);

/* Concludes the steps whose counts have come. It may be called in the middle of a later one. */
void engine_conclude_counted(Engine *engine);

/* Counts a bad line, and warns of it unless there have been very many of late. */
void engine_skip_line(Engine *engine, Text source, uint64_t line, const char *reason);
void engine_close(Engine *engine);
