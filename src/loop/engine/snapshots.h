/* --snapshots: collects the rows of one time, and then gives the edits that lead from the tracker's
 * network to them, deletions first. Since they are found from the network itself, a run that was
 * stopped among them finds the rest when it reads that snapshot again. Start from its `unit`. */
#pragma once

#include "format/text/time_rules.h"
#include "store/place.h"
#include "tracker/tracker.h"

typedef struct {
    TimeUnit unit;
    enum { SNAPSHOT_NONE, SNAPSHOT_COLLECTING, SNAPSHOT_APPLYING } stage;
    Network listed; /* its roster has the nodes that rows label */
    Buffer time;    /* as its first row has it */
    bool has_time;
    Instant instant; /* of the one in hand, or else of the last */
    bool continues;  /* it has the time of the last, which another file or run had only a part of */
    Mark mark;       /* that the log's place is to have once it is applied */
    bool has_mark;

    Buffer leaving_names;
    ARRAY(Edit)
    edits; /* deletions, labels of nodes, and then the edges that come or change label */
    size_t applied;
    uint64_t count, loops;
} Snapshots;

/* Takes the row, or else sets `*is_next`: the snapshot in hand is whole, and must be applied before
 * the row is offered again. Fails for a bad row, which changes nothing. */
MUST_USE bool snapshots_offer(Snapshots *snapshots, const Edit *row, bool directed, bool *is_next,
                              ms_error *error);

/* For a row that an earlier run has applied. */
void snapshots_pass(Snapshots *snapshots, const Edit *row);

/* Finds the edits of the snapshot in hand. */
MUST_USE bool snapshots_compare(Snapshots *snapshots, const Tracker *tracker, ms_error *error);

/* The next of them. After the last, it forgets the snapshot. */
bool snapshots_next(Snapshots *snapshots, Edit *edit);
void snapshots_free(Snapshots *snapshots);
