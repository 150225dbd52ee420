/* The few edges that a tree packing leaves free, listed at both their ends. Beyond a list for each
 * node, memory goes to the free edges alone. A zeroed set is empty. */
#pragma once

#include "base/bits.h"
#include "base/list.h"
#include "graph/ids.h"

/* The two ends of one edge are items 2i and 2i + 1 of `ends`. */
typedef struct {
    edge_id edge;
    node_id other; /* the node at the far end */
} FreeEnd;

typedef struct {
    List ends;
    uint32_t degree;
} FreeEdgesAt;

typedef struct {
    ARRAY(FreeEnd) ends;
    ARRAY(ListLinks) links; /* by end */
    ARRAY(FreeEdgesAt) nodes;
    ARRAY(uint64_t) touched; /* a bit row of the nodes that have a free edge */
    List unused;             /* one end of each pair that is not in use */
} FreeEdges;

MUST_USE bool free_edges_reserve_nodes(FreeEdges *set, uint32_t limit);
MUST_USE bool free_edges_add(FreeEdges *set, edge_id edge, Edge ends);

/* Costs the smaller of the two ends' free degrees. */
void free_edges_remove(FreeEdges *set, edge_id edge, Edge ends);

void free_edges_release(FreeEdges *set);

static inline uint32_t free_degree(const FreeEdges *set, node_id node) {
    return set->nodes.items[node].degree;
}

/* Both give NULL after the node's last free edge. */
static inline const FreeEnd *free_edges_first(const FreeEdges *set, node_id node) {
    const uint32_t first = list_first(set->nodes.items[node].ends);
    return first == LIST_END ? NULL : &set->ends.items[first];
}

static inline const FreeEnd *free_edges_next(const FreeEdges *set, const FreeEnd *end) {
    const uint32_t next = set->links.items[end - set->ends.items].next;
    return next == LIST_END ? NULL : &set->ends.items[next];
}
