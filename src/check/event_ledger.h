/* The events that the edits imply, kept by the hashes of their nodes' names until they have been
 * recounted in a batch. Temporal counts are cumulative, so each recount adds the instances
 * completed since the one before, and then keeps only the events within delta. A zeroed ledger is
 * closed. */
#pragma once

#include "check/ledger.h"
#include "tracker/tracker.h"

typedef struct {
    name_hash u, v;
    int64_t whole;
    uint32_t billionths;
    bool is_label; /* it gives u this label, and is no event: */
    label_id label;
} EventEntry;

typedef ARRAY(EventEntry) EventEntryList;

typedef struct {
    const TemporalCounter *counter; /* NULL while closed */
    EventEntryList fresh;
    size_t recount_at; /* that many of those */
    bool out_of_memory;

    /* The recount's, but for the texts of labels, which never change. Those are the ones that the
     * patterns name, and a last one for all others. */
    EventLog log;
    EventEntryList taken;
    size_t carried;      /* the first of those, which were recounted before */
    Map labels, numbers; /* of the nodes, by hash */
    ARRAY(uint64_t) claimed, counts;
} EventLedger;

/* Starts from what the tracker's counter holds. Free it even on failure. */
MUST_USE bool event_ledger_open(EventLedger *ledger, const Tracker *tracker, ms_error *error);

/* For an edit as it was asked for, with what a toggle turned out to be, at the clock's time. */
void event_ledger_add(EventLedger *ledger, const Edit *edit, ms_op op, Instant time);

/* On the tracker's thread: takes the fresh events, and the counts that the tracker claims. */
MUST_USE bool event_ledger_freeze(EventLedger *ledger, ms_error *error);

/* Then on any thread. MS_ERROR_MISMATCH if a count differs. After a failure it may only be freed.
 */
MUST_USE bool event_ledger_recount(EventLedger *ledger, const ms_observer *observer,
                                   ms_error *error);
void event_ledger_free(EventLedger *ledger);
