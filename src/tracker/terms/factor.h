/* The small counts around an edge of which every formula is made. */
#pragma once

#include "graph/ids.h"

/* The nodes that are in all of some lists of the edge's ends: a bit for each list. */
typedef uint8_t NodeSetId;

enum {
    EVERY_NODE = 0,
    BESIDE_TAIL = 1, /* the out-list if directed; the in-list is the next bit */
    BESIDE_HEAD = 4,
    BESIDE_BOTH = BESIDE_TAIL | BESIDE_HEAD,
    NODE_SET_COUNT = 16
};

/* `end` is 0 for the tail and 1 for the head. */
static inline NodeSetId set_beside(unsigned end, Direction direction) {
    return (NodeSetId)(1U << (2 * end + direction));
}

/* Roughly from the cheapest to count. */
typedef enum {
    FACTOR_REVERSE, /* 1 if the arc from the head to the tail exists, else 0 */
    FACTOR_NODE,
    FACTOR_ARC,    /* from the first set to the second, or an undirected edge */
    FACTOR_MUTUAL, /* arcs both ways */
    FACTOR_PATH,   /* undirected, with its middle in the second set */
    FACTOR_TRIANGLE,
    /* *Branches*: undirected trees of four nodes, with the named node in the first set. */
    FACTOR_CLAW_CENTRE,
    FACTOR_PATH4_INNER,
    FACTOR_CLAW_LEAF,
    FACTOR_PATH4_END
} FactorShape;

/* The ways to draw a node from each set so that they have the shape's edges. The nodes may be the
 * edge's ends, and need not differ unless they are joined. Where sets can change places, the
 * greater id comes first. */
typedef struct {
    uint8_t shape;
    NodeSetId sets[3];
} Factor;

static inline int factor_compare(Factor a, Factor b) {
    return memcmp(&a, &b, sizeof a);
}

static inline bool set_is_one_list(NodeSetId set) {
    return !(set & (set - 1));
}

/* What counting a factor reads, from the least. */
typedef enum {
    COST_CONSTANT,
    COST_ONE_LIST,
    COST_LISTS_OF_COMMON, /* those of the nodes beside both ends */
    COST_ONE_END_BY_ROWS, /* the lists or bit rows of one end's neighbours */
    COST_ONE_END,         /* their lists, or the rows for two sets */
    COST_BOTH_ENDS,
    COST_COMMON_TRIANGLES, /* an intersection for each edge among the common neighbours */
    COST_TRIANGLES,
    COST_UNKNOWN /* it is no factor */
} FactorCost;

FactorCost factor_cost(Factor factor, bool directed);
