/* What the passes for the orbits of five nodes gather. Several threads add to one sum, and the
 * order of additions does not matter. */
#pragma once

#include "graphlets/passes.h"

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
} Position;

/* A position's sum is its orbit's maps, over a factor that per_node.c knows. */
typedef struct PositionSums {
    wide_count of[POSITION_LIMIT];
} PositionSums;

/* An *apex* of an edge is the third node of a triangle on it. */
typedef struct EdgeSums {
    uint64_t apex_degrees;
    uint64_t side_supports; /* of the edges from both its ends to each apex */
    uint64_t cliques;       /* of four nodes, each twice */
    uint64_t cycles;        /* of four nodes */
    uint64_t topped;        /* triangles whose highest node is its higher end */
    uint64_t earlier;       /* triangles at its lower end that lie below its higher end */
} EdgeSums;

/* Scratch for the end of some wedges from a top. */
typedef struct WedgeEnd {
    uint64_t beside;                     /* wedges that end at its neighbours */
    uint64_t middle_degrees;             /* summed over its wedges, as are the next three */
    uint64_t top_supports, end_supports; /* of the edge at the top, and of the other */
    uint64_t middle_triangles;           /* with that top */
} WedgeEnd;

// NOLINTNEXTLINE(readability-non-const-parameter): the builtin writes to it
static inline void add_shared(uint64_t *sum, uint64_t more) {
    if (more) __atomic_fetch_add(sum, more, __ATOMIC_RELAXED);
}

/* The sum is right, modulo 2^128, once every thread has ended. */
static inline void add_position(const GraphletRun *run, node_id node, Position position,
                                wide_count more) {
    typedef uint64_t __attribute__((may_alias)) half;
    enum { LOW = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ };
    if (!more) return;
    half *halves = (half *)&run->positions[node].of[position];
    const uint64_t low = __atomic_add_fetch(&halves[LOW], (uint64_t)more, __ATOMIC_RELAXED);
    add_shared(&halves[!LOW], (uint64_t)(more >> 64) + (low < (uint64_t)more));
}

/* Moves the worker's sums for its neighbourhood's columns, and after them for the centre, to the
 * nodes. Only the positions from `first` to `last` were used. */
static inline void flush_columns(const GraphletRun *run, GraphletWorker *worker, node_id centre,
                                 Position first, Position last) {
    const Neighbourhood *around = &worker->around;
    for (local_id column = 0; column <= around->column_count; column++) {
        const node_id node = column < around->column_count ? around->nodes[column] : centre;
        for (Position position = first; position <= last; position++) {
            add_position(run, node, position, worker->columns[column].of[position]);
            worker->columns[column].of[position] = 0;
        }
    }
}

static inline EdgeSums *edge_sums_at(const GraphletRun *run, place_id place) {
    return &run->edge_sums[run->host->edge_at[place]];
}
