/* The *graphlets*, the connected undirected patterns of 3 to 5 nodes, and how they contain one
 * another. Within one size, no graphlet has more edges than a later one. */
#pragma once

#include "pattern/pattern.h"

enum { GRAPHLET_MAX_NODES = 5 };

/* In Przulj's order, so that each has the value N of its name GN. */
typedef enum {
    NO_GRAPHLET,
    G_WEDGE,
    G_TRIANGLE,
    G_PATH4,
    G_CLAW,
    G_CYCLE4,
    G_PAW,     /* a triangle with a leaf */
    G_DIAMOND, /* two triangles on one edge, the chord */
    G_CLIQUE4,
    G_PATH5,
    G_FORK, /* a claw with one edge made a 2-path */
    G_STAR5,
    G_BULL,    /* a triangle with leaves at two corners */
    G_TADPOLE, /* a triangle with a tail of two edges */
    G_CRICKET, /* a triangle with two leaves at one corner */
    G_CYCLE5,
    G_BANNER,           /* a 4-cycle with a leaf */
    G_DART,             /* a diamond with a leaf at an end of the chord */
    G_BOWTIE,           /* two triangles at one node */
    G_KITE,             /* a diamond with a leaf away from the chord */
    G_BICLIQUE,         /* two nodes with three common neighbours */
    G_HOUSE,            /* a 4-cycle and a triangle on one edge */
    G_BOOK,             /* three triangles on one edge */
    G_TAILED_CLIQUE,    /* a 4-clique with a leaf */
    G_GEM,              /* a node joined to all of a 4-path */
    G_CHORDED_BICLIQUE, /* a biclique with an edge among the three */
    G_HATTED_CLIQUE,    /* a 4-clique and a triangle on one edge */
    G_WHEEL,            /* a node joined to all of a 4-cycle */
    G_BIPYRAMID,        /* two 4-cliques on one triangle */
    G_CLIQUE5,
    GRAPHLET_LIMIT
} Graphlet;

typedef uint32_t GraphletSet;
#define GRAPHLET_BIT(graphlet) ((GraphletSet)1 << (graphlet))

typedef struct {
    wide_count of[GRAPHLET_LIMIT];
} GraphletCounts;

Pattern graphlet_shape(Graphlet graphlet);

/* Under any numbering; NO_GRAPHLET for a pattern that is none. */
Graphlet graphlet_of(const Pattern *pattern);

/* The graphlets of one size, which are those from `first` to `last`. */
typedef struct {
    Graphlet first, last;
    GraphletSet set;
    uint8_t copies[GRAPHLET_LIMIT][GRAPHLET_LIMIT]; /* of the first index in the second */
} GraphletFamily;

GraphletFamily graphlet_family(unsigned node_count);

/* Turns the family's counts of copies into counts of induced subgraphs. */
void graphlets_make_induced(const GraphletFamily *family, GraphletCounts *counts);
