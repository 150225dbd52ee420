/* Clients that have given a name. The progress counts the lines that were taken from each name,
 * over all its connections, so a client that has lost one can go on with the right line. */
#pragma once

#include "loop/engine/feed.h"
#include "store/progress.h"

/* Every commit stores them all. */
enum { CLIENT_NAMES_MAX = 10000, CLIENT_NAME_BYTES_MAX = 256 };

/* A zeroed one has no name. */
typedef struct {
    bool is_named;
    name_id id;
    LineCount before;   /* taken from the name before this connection */
    uint64_t read_then; /* the lines that this connection had sent when it gave the name */
} ClientName;

/* Makes the feed go on from what the name has sent before, and under the same layout. */
MUST_USE bool client_name_take(ClientName *own, Text name, Feed *feed, Progress *progress,
                               ms_error *error);

/* Brings the progress up to what the engine has taken from the feed. */
void client_name_record(const ClientName *own, const Feed *feed, Progress *progress);
