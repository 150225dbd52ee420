/* A pattern with what the miner keeps asking of it worked out once. */
#pragma once

#include "count/match/host.h"
#include "pattern/copies.h"

typedef enum { BASIC_NONE, BASIC_WEDGE, BASIC_TRIANGLE, BASIC_CLAW, BASIC_PATH4 } Basic;

typedef struct {
    Pattern pattern;
    unsigned node_count, edge_count;
    Basic basic;                              /* only undirected patterns are basic */
    NodeMask all;                             /* every node */
    NodeMask rows[2][PATTERN_MAX_NODES];      /* by Way; WAY_IN is empty if undirected */
    NodeMask around[PATTERN_MAX_NODES];       /* neighbours either way */
    uint8_t row_length[2][PATTERN_MAX_NODES]; /* the sizes of `rows` */
    uint8_t degree[PATTERN_MAX_NODES];        /* edges at the node, so a mutual pair counts twice */
    PatternEdge edges[PATTERN_MAX_EDGES];
} Shape;

Shape shape_of(const Pattern *pattern);

static inline NodeMask node_bit(unsigned node) {
    return (NodeMask)(1U << node);
}

/* The nodes that `orbits` puts with this one, itself included. */
NodeMask shape_orbit(const Shape *shape, const NodeMap *orbits, unsigned node);

/* The first of the nodes with the most edges; there must be one. */
unsigned shape_busiest(const Shape *shape, NodeMask nodes);

/* Follows a renumbering of the pattern: each copy's node i becomes its former node source->of[i].
 */
void permute_copies(CopyList *copies, const NodeMap *source);

/* How many edges (F2) or nodes (F3) a copy keeps from all others: its units. */
static inline unsigned shape_unit_count(const Shape *shape, ms_measure measure) {
    return measure == MS_F2 ? shape->edge_count : shape->node_count;
}

static inline uint32_t host_unit_count(const Host *host, ms_measure measure) {
    return measure == MS_F2 ? host->edge_count : host->node_count;
}
