/* Counts the nodes that several rows of a host have in common. */
#pragma once

#include "host/host.h"

/* Three pattern nodes, each with arcs to and from all the others. */
enum { ROW_SET_MAX = 3 * 2 * (PATTERN_MAX_NODES - 3) };

/* One row or more, the shortest first. */
typedef struct {
    row_id rows[ROW_SET_MAX];
    unsigned count;
} RowSet;

static inline void row_set_add(RowSet *set, const Host *host, row_id row) {
    set->rows[set->count++] = row;
    if (host_row_length(host, row) >= host_row_length(host, set->rows[0])) return;
    set->rows[set->count - 1] = set->rows[0];
    set->rows[0] = row;
}

/* Whether the node is in every row from the one at `from` on. */
static inline bool row_set_holds(const RowSet *set, unsigned from, const Host *host, node_id node) {
    for (unsigned i = from; i < set->count; i++)
        if (!host_row_has(host, set->rows[i], node)) return false;
    return true;
}

/* The nodes below `limit` that are in every row. */
uint32_t row_set_count_common(const RowSet *set, const Host *host, node_id limit);

/* Adds the amount to the sum of each of those nodes. */
void row_set_add_to_common(const RowSet *set, const Host *host, node_id limit, wide_count amount,
                           wide_count *sums);
