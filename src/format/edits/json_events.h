/* Edits in JSON, one object a line: Gephi's streaming events, and flat rows such as our own. */
#pragma once

#include "format/columns/json_row.h"
#include "format/edits/edge_ids.h"

/* Zeroed, it is ready. */
typedef struct {
    JsonRow row;
    Buffer id, u, v, label;
    bool saw_time;
    bool gephi; /* what the last object was */
} JsonEvents;

MUST_USE bool json_events_read(JsonEvents *events, EdgeIds *ids, EditSource *source, Text line,
                               ms_error *error);
void json_events_free(JsonEvents *events);
