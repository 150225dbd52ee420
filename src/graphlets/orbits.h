/* An *orbit* is a position that a node can have in a graphlet, or in a single edge. The numbers are
 * those of Przulj (2007). This module says how the counts of orbits at one node are related. */
#pragma once

#include "graphlets/shapes.h"

enum { ORBITS_MAX = 73 };

/* The orbits of up to that many nodes are those below this. */
static inline unsigned orbit_limit(unsigned size) {
    return size < 2 ? 0 : size == 2 ? 1 : size == 3 ? 4 : size == 4 ? 15 : ORBITS_MAX;
}

/* A *map* of an orbit takes the graphlet's edges to edges of the network, and the orbit's node to a
 * given one. Nodes may coincide, but not those of a plain cycle of four or five, nor any in a
 * graphlet that holds a biclique. Maps are far easier to count than induced subgraphs. */
typedef struct {
    uint8_t orbit, maps;
} OrbitShare;

typedef struct {
    unsigned size;
    Graphlet graphlet[ORBITS_MAX]; /* NO_GRAPHLET for the edge */
    /* With a leaf hung on an orbit's node: the leaf's orbit, and that node's new one. */
    uint8_t leaf[ORBITS_MAX], stem[ORBITS_MAX];
    /* The maps of each orbit onto one induced subgraph in the same orbit, and in each other. */
    uint8_t symmetries[ORBITS_MAX], share_count[ORBITS_MAX];
    OrbitShare shares[ORBITS_MAX][ORBITS_MAX];
} OrbitRelations;

/* For the orbits of up to `size` nodes. */
void orbit_relations_derive(OrbitRelations *relations, unsigned size);

/* Turns one node's counts of maps into its counts of induced subgraphs. */
void orbits_make_induced(const OrbitRelations *relations, wide_count counts[ORBITS_MAX]);
