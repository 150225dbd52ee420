/* The few edges that a tree packing leaves free, listed at both their ends. Memory goes to the
 * loose edges alone. A zeroed set is empty. */
#pragma once

#include "base/bits.h"
#include "graph/ids.h"

/* One end of a loose edge: 2 * its entry + which end. Entry 0 is not used, so 0 ends a list. */
typedef uint32_t loose_end;

typedef struct {
    edge_id edge;
    node_id other; /* the node at the far end */
    loose_end next, previous;
} LooseEnd;

typedef struct {
    loose_end first;
    uint32_t degree;
} LooseNode;

typedef struct {
    ARRAY(LooseEnd) ends;
    ARRAY(LooseNode) nodes;
    ARRAY(uint64_t) touched; /* a bit row of the nodes that have a loose edge */
    loose_end first_unused;
} LooseEdges;

MUST_USE bool loose_reserve_nodes(LooseEdges *loose, uint32_t limit);
MUST_USE bool loose_add(LooseEdges *loose, edge_id edge, Edge ends);

/* Costs the smaller of the two ends' loose degrees. */
void loose_remove(LooseEdges *loose, edge_id edge, Edge ends);
void loose_free(LooseEdges *loose);

static inline uint32_t loose_degree(const LooseEdges *loose, node_id node) {
    return loose->nodes.items[node].degree;
}

/* NULL at the end of the node's list. */
static inline const LooseEnd *loose_first(const LooseEdges *loose, node_id node) {
    const loose_end first = loose->nodes.items[node].first;
    return first ? &loose->ends.items[first] : NULL;
}

static inline const LooseEnd *loose_next(const LooseEdges *loose, const LooseEnd *end) {
    return end->next ? &loose->ends.items[end->next] : NULL;
}
