/* The steps that a deferring tracker has taken, and whose counts have not come yet. Each keeps all
 * that its row, its journal entry and its source's place will need. Zeroed, it is empty. */
#pragma once

#include "base/instant.h"
#include "format/edits/edit_reader.h"
#include "store/place.h"
#include "tracker/tracker.h"

/* Where a source stands while one of its records is not yet applied. */
typedef struct {
    Text name;
    uint64_t line;
    LineCount taken;
} RecordPlace;

/* What a step did to the tracker and the window. */
typedef struct {
    EditOutcome outcome;
    uint32_t nodes, edges; /* after it */
    bool is_expiry;
    bool moved_clock;
    Instant clock;
} StepEffect;

typedef struct {
    Edit edit; /* with no node if it only moved the clock */
    StepEffect effect;
    bool has_change; /* of the tracker's deferred ones */
    Mark *mark;      /* if set, it is advanced by the edit */
    RecordPlace place;
    Buffer text;
} StepAhead;

/* More steps than changes, since many edits of a log of contacts only renew an edge. */
enum { STEPS_AHEAD_MAX = 2048 };

typedef struct {
    StepAhead *ring;
    uint64_t first, end;
    uint64_t edits; /* among them, each of which will take a seq */
} StepsAhead;

static inline size_t steps_ahead_count(const StepsAhead *steps) {
    return steps->end - steps->first;
}

static inline StepAhead *steps_ahead_oldest(const StepsAhead *steps) {
    return &steps->ring[steps->first % STEPS_AHEAD_MAX];
}

/* A new last step, with a copy of the edit. There must be room. NULL when memory ran out. */
StepAhead *steps_ahead_add(StepsAhead *steps, const Edit *edit);

static inline void steps_ahead_drop_oldest(StepsAhead *steps) {
    steps->edits -= steps_ahead_oldest(steps)->edit.u.data != NULL;
    steps->first++;
}

void steps_ahead_free(StepsAhead *steps);
