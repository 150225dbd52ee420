/* The network as the enumerators read it. Nodes are numbered by falling degree, and a subgraph is
 * found from its lowest node, its *root*, so a hub's long row is read only from the few roots
 * before it. *Twins*, nodes with the same neighbours and arcs, may be merged into one node, whose
 * *multiplicity* is their number. */
#pragma once

#include "graph/snapshot.h"

/* As seen from a row's owner. Every undirected edge is ARC_OUT. */
typedef enum { ARC_NONE, ARC_OUT, ARC_IN, ARC_MUTUAL } Arc;

typedef struct {
    node_id node;
    uint32_t arc : 2;
    uint32_t multiplicity : 30; /* of that node */
} RankedNeighbour;

typedef struct {
    uint32_t node_count; /* without isolated nodes */
    bool directed;
    uint32_t *first;
    RankedNeighbour *neighbours; /* each row falls by node, and ends with an extra node 0 */
    uint32_t *multiplicity;      /* by node */
    node_id *original;           /* by node: the id of one of its twins in the snapshot */
} RankedGraph;

/* Visits the neighbours of `owner` that are above `root`. */
// NOLINTBEGIN(bugprone-macro-parentheses): declares a variable
#define FOR_NEIGHBOURS(neighbour, graph, owner, root)                                              \
    for (const RankedNeighbour *neighbour = (graph)->neighbours + (graph)->first[owner];           \
         neighbour->node > (root); neighbour++)
// NOLINTEND(bugprone-macro-parentheses)

static inline Arc arc_reversed(Arc arc, bool directed) {
    return directed ? (Arc)((arc & ARC_OUT) << 1 | arc >> 1) : arc;
}

MUST_USE bool ranked_build(RankedGraph *graph, const Snapshot *network, bool merge_twins,
                           ms_error *error);
void ranked_free(RankedGraph *graph);
