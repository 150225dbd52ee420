/* Carries every edit to the ledger, which is kept on a thread of its own, a batch at a time. The
 * loop's thread only hashes the names. A zeroed queue is closed, and ignores what it is given. */
#pragma once

#include "base/parallel.h"
#include "check/node_ledger.h"
#include "loop/events/worker.h"
#include "tracker/tracker.h"

/* Waking the thread costs the loop as much as hundreds of edits. A larger batch does that less
 * often, and takes more memory. */
enum { LEDGER_BATCH = 32768 };

typedef struct {
    LedgerEntry *filling, *applying; /* NULL while closed */
    size_t filled, to_apply;
    Worker worker;
    bool out_of_memory;
    bool keeps_node_labels; /* set by the owner, for labelled patterns, */
    NodeLedger nodes;       /* which the loop's thread does itself */

    /* The gaps keep the loop's own data off the cache lines that the other thread is writing. */
    char gap_before[CACHE_GAP];
    Ledger ledger;
    char gap_after[CACHE_GAP];
} LedgerQueue;

MUST_USE bool ledger_queue_open(LedgerQueue *queue, Events *events, bool directed, ms_error *error);

/* For the network that a run starts from, before the tracker takes it. */
void ledger_queue_add_network(LedgerQueue *queue, const Network *network);

static inline bool ledger_queue_is_open(const LedgerQueue *queue) {
    return queue->filling != NULL;
}

/* For an edit as it was asked for, and what the tracker made of it. */
void ledger_queue_add_edit(LedgerQueue *queue, const Edit *edit, const EditOutcome *outcome,
                           uint64_t seq);

/* As a ForgettingListener. */
void ledger_queue_forget_node(void *queue, Text node);

/* The ledger with every edit so far, valid until the next is added. NULL when memory ran out. */
MUST_USE const Ledger *ledger_queue_drain(LedgerQueue *queue, ms_error *error);
void ledger_queue_close(LedgerQueue *queue);
