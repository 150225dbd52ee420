/* Counts the wedges from one node to each other. */
#pragma once

#include "host/host.h"

typedef struct {
    uint32_t *to;     /* by node: the wedges that end there */
    node_id *reached; /* the nodes at which some do */
    size_t reached_count;
} WedgeCounts;

/* False when memory ran out. Free the counts in any case. */
MUST_USE static inline bool wedge_counts_init(WedgeCounts *wedges, const Host *host) {
    *wedges = (WedgeCounts){allocate(host->node_count, sizeof(uint32_t)),
                            allocate(host->node_count, sizeof(node_id))};
    return wedges->to && wedges->reached;
}

static inline void wedge_counts_free(WedgeCounts *wedges) {
    free(wedges->to);
    free(wedges->reached);
}

/* Adds a wedge to the node at each of these places of one row, as far as it is below `limit`. */
static inline void wedges_add(WedgeCounts *wedges, const Host *host, place_id start, place_id end,
                              node_id limit) {
    uint32_t *restrict to = wedges->to;
    node_id *restrict next = wedges->reached + wedges->reached_count;
    for (place_id place = start; place < end && host->neighbours[place] < limit; place++) {
        const node_id node = host->neighbours[place];
        *next = node;
        next += to[node]++ == 0;
    }
    wedges->reached_count = (size_t)(next - wedges->reached);
}

static inline void wedges_clear(WedgeCounts *wedges) {
    for (size_t i = 0; i < wedges->reached_count; i++) wedges->to[wedges->reached[i]] = 0;
    wedges->reached_count = 0;
}
