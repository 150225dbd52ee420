/* Node and edge ids, and the limits that keep them within 32 bits. */
#pragma once

#include "base/array.h"

typedef uint32_t node_id;
typedef uint32_t edge_id;

#define NO_NODE UINT32_MAX
#define NO_EDGE UINT32_MAX

enum { NODES_MAX = 100000000, EDGES_MAX = 1000000000 };

/* Of the edges at a node. */
typedef enum { OUTGOING, INCOMING } Direction;

/* From u to v where direction matters. */
typedef struct {
    node_id u, v;
} Edge;

typedef ARRAY(Edge) EdgeList;
typedef ARRAY(node_id) NodeList;

/* Equal for two edges exactly when they are the same edge. */
static inline uint64_t edge_key(Edge edge, bool directed) {
    return directed || edge.u < edge.v ? (uint64_t)edge.u << 32 | edge.v
                                       : (uint64_t)edge.v << 32 | edge.u;
}
