/* What the passes for the orbits of five nodes gather. */
#pragma once

#include "base/numbers.h"

/* The orbits that do not follow from a node's own edges and its neighbours' smaller orbits. */
typedef enum {
    /* From the triangles at the node. */
    BULL_TOP,
    DART_TIP,
    KITE_TIP,
    KITE_CHORD,
    HOUSE_ROOF,
    BOOK_TIP,
    GEM_END,
    GEM_INNER,
    GEM_HUB,
    HAT,
    /* From the cliques. */
    HATTED_BASE,
    BIPYRAMID_TIP,
    BIPYRAMID_BASE,
    CLIQUE_CORNER,
    /* From the cycles. */
    PENTAGON_CORNER,
    BANNER_FAR,
    HOUSE_BASE,
    /* From pairs of nodes, the ends, and their middles. */
    BICLIQUE_MIDDLE,
    BICLIQUE_END,
    CHORDED_LONE,
    CHORDED_END,
    CHORDED_CHORD,
    WHEEL_RIM,
    WHEEL_HUB,
    POSITION_LIMIT
} OrbitPosition;

/* A position's sum is its orbit's maps, over a factor that per_node.c knows. */
typedef struct {
    wide_count of[POSITION_LIMIT];
} PositionSums;

/* An *apex* of an edge is the third node of a triangle on it. */
typedef struct {
    uint64_t apex_degrees;
    uint64_t side_supports; /* of the edges from both its ends to each apex */
    uint64_t cliques;       /* of four nodes, each twice */
    uint64_t cycles;        /* of four nodes */
    uint64_t topped;        /* triangles whose highest node is its higher end */
    uint64_t earlier;       /* triangles at its lower end that lie below its higher end */
} EdgeSums;

/* Scratch for the end of some wedges from a top. */
typedef struct {
    uint64_t beside;                     /* wedges that end at its neighbours */
    uint64_t middle_degrees;             /* summed over its wedges, as are the next three */
    uint64_t top_supports, end_supports; /* of the edge at the top, and of the other */
    uint64_t middle_triangles;           /* with that top */
} WedgeEnd;
