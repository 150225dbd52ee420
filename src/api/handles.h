/* What the public handles hold, for the files of this folder alone. */
#pragma once

#include "base/cluster.h"
#include "format/tables/table.h"
#include "graph/snapshot.h"
#include "pattern/parse.h"
#include "tracker/window.h"

struct ms_network {
    Network network;
    uint32_t node_count; /* also where the names are missing, on a rank other than the leader */
    Cluster *cluster;    /* NULL unless it was read on ranks */
};

struct ms_patterns {
    PatternList list;
    bool directed;
};

struct ms_table {
    Table table;
    ColumnStore store;
    bool taken;                     /* by a call */
    size_t row_count, column_count; /* set when it is complete */
};

struct ms_tracker {
    Window window;
    Tracker *tracker;
    uint64_t seq; /* the edits and expiries so far */
};

/* The table to write to, or NULL for none. */
static inline Table *table_in(ms_table *handle) {
    return handle ? &handle->table : NULL;
}

/* Puts a file in its place, or makes the columns in memory readable. NULL is ignored. */
MUST_USE bool table_complete(ms_table *handle, ms_error *error);

MUST_USE static inline bool snapshot_of_handle(Snapshot *snapshot, const ms_network *handle,
                                               ms_error *error) {
    return snapshot_build(snapshot, handle->node_count, &handle->network.edges,
                          handle->network.directed, error);
}
