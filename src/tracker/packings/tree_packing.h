/* Edge-disjoint stars and 4-paths, kept as an orientation. A star's centre holds its edges; each
 * inner node of a 4-path holds one pendant edge. A node can give up an edge that it holds for a
 * loose one, which slides the loose edge through the network and leaves the packing's size as it
 * is. Between operations the loose edges hold no copy. */
#pragma once

#include "tracker/match/basic_shapes.h"
#include "tracker/packings/free_edges.h"
#include "tracker/packings/packing.h"

typedef enum {
    ROLE_HELD_BY_LOWER, /* the end with the lower id */
    ROLE_HELD_BY_HIGHER,
    ROLE_MIDDLE, /* of a 4-path */
    ROLE_LOOSE,
    ROLE_ASIDE, /* neither packed nor yet among the loose edges */
} EdgeRole;

/* A node that the search has reached, and from where. */
typedef struct {
    node_id node;
    edge_id edge;
    uint32_t parent;
} Reached;

typedef struct {
    Packing base;
    Shape shape;
    ARRAY(uint8_t) roles; /* by edge: an EdgeRole */
    ARRAY(edge_id) ring;  /* by edge, for 4-paths: pendant, middle, pendant and round again */
    LooseEdges loose;
    ARRAY(Reached) reached;
    ARRAY(uint64_t) seen; /* a bit row, all zero between searches */
    loose_end next_revisit;
    bool out_of_memory;
} TreePacking;

static inline uint8_t role_held_by(node_id holder, node_id other) {
    return holder > other;
}

/* Packs an edge that is aside together with loose ones if they make a copy, or else makes it loose.
 */
void tree_offer(TreePacking *tree, edge_id edge);

/* Puts a loose edge aside. */
void tree_pick_up(TreePacking *tree, edge_id edge);

/* The node takes the edge `given`, which is aside, in place of `held`, which is then aside.
 * False, changing nothing, if the 4-path would meet itself. */
bool tree_exchange(TreePacking *tree, node_id node, edge_id given, edge_id held);

/* Lengthens the 4-path that ends in `pendant` by the edge `given`, which is aside and meets its
 * tip. Returns the pendant dropped at the other end, now aside; or `given`, if the path would meet
 * itself. */
edge_id tree_shift_path(TreePacking *tree, edge_id pendant, node_id tip, edge_id given);

/* Slides loose edges together, starting from this one, for as long as the effort allows. */
void tree_improve(TreePacking *tree, edge_id edge, unsigned effort);

/* A loose edge that found no partner may have one by now, so each is searched from again in turn.
 */
void tree_revisit(TreePacking *tree);
