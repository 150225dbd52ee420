/* A small graph as adjacency bit rows. Unused rows are zero, so equal patterns have equal bytes. */
#pragma once

#include "base/buffer.h"
#include "base/numbers.h"

enum {
    PATTERN_MIN_NODES = 2,
    MOTIF_MIN_NODES = 3, /* of the patterns that are discovered or have an id */
    PATTERN_MAX_NODES = 15,
    PATTERN_MAX_EDGES = PATTERN_MAX_NODES * (PATTERN_MAX_NODES - 1),
};

typedef uint16_t NodeMask;

typedef struct {
    NodeMask out[PATTERN_MAX_NODES]; /* bit v of out[u] is the arc u>v; symmetric if undirected */
    uint8_t node_count;
    bool directed;
} Pattern;

typedef struct {
    uint8_t u, v;
} PatternEdge;

/* The edges of a temporal pattern as they were written, with any repeats. */
enum { ORDERED_EDGES_MAX = 6 };
typedef struct {
    unsigned count; /* of all that were written, though only the first are kept */
    PatternEdge edges[ORDERED_EDGES_MAX];
} EdgeOrder;

static inline void edge_order_add(EdgeOrder *order, unsigned u, unsigned v) {
    if (order->count++ < ORDERED_EDGES_MAX)
        order->edges[order->count - 1] = (PatternEdge){(uint8_t)u, (uint8_t)v};
}

/* A value for each node of a pattern: its place in another numbering, its orbit, ... */
typedef struct {
    uint8_t of[PATTERN_MAX_NODES];
} NodeMap;

#define SAME_NUMBERS ((NodeMap){{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}})

/* One renumbering after another. */
static inline NodeMap node_map_then(const NodeMap *first, const NodeMap *second) {
    NodeMap both;
    for (unsigned node = 0; node < PATTERN_MAX_NODES; node++)
        both.of[node] = second->of[first->of[node]];
    return both;
}

static inline NodeMap node_map_inverse(const NodeMap *place, unsigned node_count) {
    NodeMap node_at = {{0}};
    for (uint8_t node = 0; node < node_count; node++) node_at.of[place->of[node]] = node;
    return node_at;
}

static inline bool pattern_has_arc(const Pattern *pattern, unsigned u, unsigned v) {
    return pattern->out[u] >> v & 1;
}

static inline void pattern_add_edge(Pattern *pattern, unsigned u, unsigned v) {
    pattern->out[u] |= (NodeMask)(1U << v);
    if (!pattern->directed) pattern->out[v] |= (NodeMask)(1U << u);
}

/* The same edges under the same numbering. */
static inline bool pattern_equal(const Pattern *a, const Pattern *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* The nodes joined to `node` by an arc either way. */
NodeMask pattern_neighbours(const Pattern *pattern, unsigned node);
unsigned pattern_edge_count(const Pattern *pattern);

/* Lists the edges, an undirected one once with u < v, and returns their number. */
unsigned pattern_edges(const Pattern *pattern, PatternEdge edges[PATTERN_MAX_EDGES]);

/* Ignores direction. */
bool pattern_is_connected(const Pattern *pattern);

/* The pattern with each node u renumbered to place->of[u]. */
Pattern pattern_renumbered(const Pattern *pattern, const NodeMap *place);

typedef struct {
    char bytes[PATTERN_MAX_EDGES * sizeof "14>13"];
} EdgeListText;

/* "0-1,1-2" or "0>1,1>2", kept in `room` with a NUL after it. */
Text pattern_edge_list(const Pattern *pattern, EdgeListText *room);
