/* Tells a listener which copies each edit makes and ends. Those of F1 are told as they are found,
 * so their number takes no memory. Those of a packing are its net change, told at the edit's end.
 * Being listened to changes no count, but keeps the edits on one thread. */
#pragma once

#include "pattern/copies.h"

struct Tracker;

typedef struct {
    size_t pattern;
    ms_measure measure;
    ms_op op;             /* MS_INSERT or MS_DELETE */
    const node_id *image; /* its nodes are in tracker_names */
} CopyChange;

/* A failure is that of the edit. */
typedef struct {
    bool (*call)(void *context, const CopyChange *change, ms_error *error);
    void *context;
} CopyListener;

/* Before any bulk. From then on tracker_end_edit must follow each edit. Call it once at the start
 * too, when it tells the packings that there are. */
MUST_USE bool tracker_listen_to_copies(struct Tracker *tracker, CopyListener listener,
                                       ms_error *error);
MUST_USE bool tracker_end_edit(struct Tracker *tracker, ms_error *error);

/* The rest is for the tracker. */

typedef struct CopyChanges CopyChanges;

/* A deleted node keeps its name until the edit's end. */
MUST_USE bool copy_changes_hold_name(CopyChanges *changes, node_id node, ms_error *error);

/* One of a pattern's packings, with its stars as they were told. False when memory ran out. */
MUST_USE bool copy_changes_list(const CopyChanges *changes, size_t pattern, unsigned packing,
                                CopyList *copies);
void copy_changes_free(CopyChanges *changes);
