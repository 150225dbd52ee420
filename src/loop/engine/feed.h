/* Carries one source's records from its reader to the engine, a turn at a time. An edit that the
 * engine cannot take yet is held, and the reader must be left alone until the feed asks for bytes.
 */
#pragma once

#include "format/edits/edit_reader.h"
#include "loop/engine/engine.h"
#include "loop/engine/snapshots.h"

typedef struct {
    EditReader *reader;
    Edit record;
    bool holding;            /* `record` is an edit still to be applied */
    Mark *mark;              /* if set, advanced by each edit applied */
    Snapshots *snapshots;    /* if set, the records are rows of snapshots */
    uint64_t edits_to_pass;  /* of the next line, which were applied before a connection broke */
    bool has_more;           /* its last turn ended before its records did */
    const StepsAhead *ahead; /* set while those are its own, and after one of them has failed */
    bool keeps_layout; /* set by the owner, if it asks for the layout in the middle of a turn */
    Buffer layout;     /* then, that of the steps ahead */
} Feed;

/* Why a feed stopped. */
typedef enum {
    FEED_YIELDED, /* its time is up, or it has skipped enough */
    FEED_PAUSED,
    FEED_NEEDS_BYTES,
    FEED_COMMAND, /* in `record` */
    FEED_BAD_LINE,
    FEED_BAD_SOURCE, /* the reader can go no further */
    FEED_ENDED,
    FEED_FAILED, /* the run can go no further */
} FeedStatus;

/* Applies edits until something else happens or clock_seconds passes the deadline. */
MUST_USE FeedStatus feed_run(Feed *feed, Engine *engine, double deadline, ms_error *error);

/* That of its first record which is not applied, though the reader may be further on. */
RecordPlace feed_place(const Feed *feed);
Text feed_layout(const Feed *feed);

/* Counts the line of a FEED_BAD_LINE as done with. */
void feed_pass_bad_line(Feed *feed);

/* Reads past records that an earlier run applied, advancing `seen` until it counts `records`. */
MUST_USE FeedStatus feed_skip(Feed *feed, Mark *seen, uint64_t records, ms_error *error);

/* How a source's turn ended. Of several turns, the largest stands for all. */
typedef enum { TURN_OVER, TURN_WAITING, TURN_BUSY, TURN_FAILED } Turn;

/* The deadline of a turn that starts now. */
double turn_deadline(void);
