/* A pattern with the facts about it that searches need, worked out once. */
#pragma once

#include "host/host.h"
#include "pattern/copies.h"
#include "pattern/pattern_labels.h"

typedef enum { BASIC_NONE, BASIC_WEDGE, BASIC_TRIANGLE, BASIC_CLAW, BASIC_PATH4 } Basic;

/* The labels that a pattern admits: of[u][u] for a node, and of[u][v] for an arc. Others are 0. */
typedef struct {
    LabelSet of[PATTERN_MAX_NODES][PATTERN_MAX_NODES];
} RoleLabels;

enum { LABEL_CLASSES = PATTERN_LABELS_MAX + 1 };

/* How a narrowed host (narrowing.h) fits its pattern. A label's *class* is its bit in a LabelSet.
 */
struct HostFit {
    RoleLabels wanted;
    uint8_t *node_class, *edge_class;
    NodeMask *roles; /* by node: the pattern nodes that it might play */
    /* For each role, a bit a place: the neighbour might play it, as a neighbour by that edge. */
    uint64_t *role_places;
    size_t place_words;
};

typedef struct {
    Pattern pattern;
    const RoleLabels *labels; /* NULL if it has none */
    unsigned node_count, edge_count;
    Basic basic;                              /* never with directions or labels */
    NodeMask all;                             /* every node */
    NodeMask rows[2][PATTERN_MAX_NODES];      /* by Direction; INCOMING is empty if undirected */
    NodeMask around[PATTERN_MAX_NODES];       /* neighbours either way */
    uint8_t row_length[2][PATTERN_MAX_NODES]; /* the sizes of `rows` */
    uint8_t degree[PATTERN_MAX_NODES];        /* edges at the node, so a mutual pair counts twice */
    PatternEdge edges[PATTERN_MAX_EDGES];
} PatternTraits;

PatternTraits traits_of(const Pattern *pattern);

/* The same, with the labels that the host was narrowed to, if it was. The pattern may also be a
 * part of that one. */
PatternTraits traits_in(const Host *host, const Pattern *pattern);

/* What the edge admits that runs in that direction, as seen from `role`. */
static inline LabelSet labels_towards(const PatternTraits *traits, unsigned role, unsigned other,
                                      Direction direction) {
    return direction == OUTGOING ? traits->labels->of[role][other]
                                 : traits->labels->of[other][role];
}

/* *Twins* have the same neighbours, and the same labels on themselves and on their edges. */
bool are_twins(const PatternTraits *traits, unsigned one, unsigned other);

/* The node itself is among them. */
NodeMask twins_of(const PatternTraits *traits, unsigned node);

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
