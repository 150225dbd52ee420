/* A pattern with the facts about it that searches need, worked out once. */
#pragma once

#include "host/host.h"
#include "pattern/copies.h"

typedef enum { BASIC_NONE, BASIC_WEDGE, BASIC_TRIANGLE, BASIC_CLAW, BASIC_PATH4 } Basic;

typedef struct {
    Pattern pattern;
    unsigned node_count, edge_count;
    Basic basic;                              /* only undirected patterns are basic */
    NodeMask all;                             /* every node */
    NodeMask rows[2][PATTERN_MAX_NODES];      /* by Direction; INCOMING is empty if undirected */
    NodeMask around[PATTERN_MAX_NODES];       /* neighbours either way */
    uint8_t row_length[2][PATTERN_MAX_NODES]; /* the sizes of `rows` */
    uint8_t degree[PATTERN_MAX_NODES];        /* edges at the node, so a mutual pair counts twice */
    PatternEdge edges[PATTERN_MAX_EDGES];
} PatternTraits;

PatternTraits traits_of(const Pattern *pattern);

static inline NodeMask node_bit(unsigned node) {
    return (NodeMask)(1U << node);
}

/* The nodes that `orbits` puts with this one, itself included. */
NodeMask orbit_members(const PatternTraits *traits, const NodeMap *orbits, unsigned node);

/* The first of the nodes with the most edges; there must be one. */
unsigned highest_degree_node(const PatternTraits *traits, NodeMask nodes);

/* How many edges (F2) or nodes (F3) a copy keeps from all others: its elements. */
static inline unsigned elements_per_copy(const PatternTraits *traits, ms_measure measure) {
    return measure == MS_F2 ? traits->edge_count : traits->node_count;
}

static inline uint32_t host_element_count(const Host *host, ms_measure measure) {
    return measure == MS_F2 ? host->edge_count : host->node_count;
}
