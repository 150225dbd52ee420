/* The state of a packing of edge-disjoint stars or 4-paths, and the moves on it. It is kept as an
 * orientation: a star's centre *holds* its edges, and each inner node of a 4-path holds one pendant
 * edge. Between operations the free edges contain no copy. */
#pragma once

#include "tracker/match/basic_shapes.h"
#include "tracker/packings/free_edges.h"
#include "tracker/packings/packing.h"

typedef enum {
    ROLE_HELD_BY_LOWER, /* the end with the lower id */
    ROLE_HELD_BY_HIGHER,
    ROLE_MIDDLE, /* of a 4-path */
    ROLE_FREE,
    ROLE_UNLISTED, /* during a move: neither packed nor listed as free */
} EdgeRole;

/* A node that the search has reached, and from where. */
typedef struct {
    node_id node;
    edge_id edge;
    uint32_t parent;
} Reached;

typedef struct {
    Packing base;
    BasicShape shape;
    ARRAY(uint8_t) roles; /* by edge: an EdgeRole */
    ARRAY(edge_id) ring;  /* by edge, for 4-paths: pendant, middle, pendant and round again */
    FreeEdges free_edges;
    ARRAY(Reached) reached;
    ARRAY(uint64_t) seen; /* a bit row, all zero between searches */
    size_t next_revisit;  /* among the ends of `free_edges` */
    bool out_of_memory;
} TreePacking;

static inline uint8_t role_held_by(node_id holder, node_id other) {
    return holder > other;
}

static inline node_id tree_holder_of(const TreePacking *tree, edge_id edge, Edge ends) {
    return tree->roles.items[edge] == role_held_by(ends.u, ends.v) ? ends.u : ends.v;
}

static inline void tree_hold_towards(TreePacking *tree, node_id holder, edge_id edge,
                                     node_id other) {
    tree->roles.items[edge] = role_held_by(holder, other);
    packing_touch(&tree->base, (Edge){holder, other});
}

static inline void tree_hold(TreePacking *tree, node_id holder, edge_id edge) {
    tree_hold_towards(tree, holder, edge, graph_other_end(tree->base.graph, edge, holder));
}

/* Packs an edge that is unlisted together with free ones if they make a copy, or else makes it
 * free. */
void tree_pack_or_free(TreePacking *tree, edge_id edge);

/* Takes a free edge off the list, which leaves it unlisted. */
void tree_unlist(TreePacking *tree, edge_id edge);

/* Leaves a packed edge and the others of its copy unlisted. Returns the number of those others. The
 * edge may have left the graph. */
unsigned tree_break_copy(TreePacking *tree, edge_id edge, Edge ends, edge_id *others);

/* The node takes the edge `given`, which is unlisted, in place of `held`, which is then unlisted.
 * False, changing nothing, if the 4-path would meet itself. */
bool tree_exchange(TreePacking *tree, node_id node, edge_id given, edge_id held);

/* Lengthens the 4-path that ends in `pendant` by the edge `given`, which is unlisted and meets it
 * at its `outer` end. Returns the pendant dropped at the other end, now unlisted; or `given`, if
 * the path would meet itself. */
edge_id tree_shift_path(TreePacking *tree, edge_id pendant, node_id outer, edge_id given);

/* Packs a 4-path whose edges are free or unlisted. `inner` are the two ends of the middle edge, the
 * first of which holds the first pendant. */
void tree_set_path(TreePacking *tree, const edge_id edges[3], Edge inner);

/* The rest of a 4-path as seen from one pendant: its middle, its other pendant, and their far ends.
 */
typedef struct {
    edge_id middle, pendant;
    node_id inner, outer;
} PathRest;

PathRest tree_rest_of_path(const TreePacking *tree, edge_id pendant, node_id holder);

/* The first free edge at the node that leads to neither of the other two. */
static inline const FreeEnd *free_edge_avoiding(const TreePacking *tree, node_id node, node_id a,
                                                node_id b) {
    const FreeEnd *end = free_edges_first(&tree->free_edges, node);
    while (end && (end->other == a || end->other == b))
        end = free_edges_next(&tree->free_edges, end);
    return end;
}
