/* The page of --report, which is drawn off the loop's thread from a copy of the history. A page
 * that cannot be written is a warning, and the run goes on. A zeroed one does nothing. */
#pragma once

#include "loop/engine/status.h"

typedef struct {
    const char *path;
    const RunStatus *status;
    LiveHistory history;
    double due;
    uint64_t drawn_seq, drawn_checked_seq;
    bool has_warned;

    /* The worker's. */
    History copy;
    Buffer standing;
    bool goes_on;
    double seconds;
    Worker worker;
} LivePage;

/* Gives the engine its history. Nothing is written yet. */
MUST_USE bool live_page_open(LivePage *page, const char *path, Events *events, Engine *engine,
                             const RunStatus *status, ms_error *error);

/* Call it in every round. `is_idle` if no edit is waiting. */
void live_page_step(LivePage *page, bool is_idle);

/* Writes the last page, which says how the run has ended: `failure` is NULL if it went well. */
void live_page_finish(LivePage *page, const ms_error *failure);
void live_page_close(LivePage *page);
