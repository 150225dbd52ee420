/* A node can give up an edge that it holds and take a free edge instead. The packing's size stays
 * as it is, and the free edge has in effect moved one step through the network. The stars of one
 * centre are not told apart, so a star packing is just one byte an edge.
 *
 * Free edges that contain no star have small degrees, and those that contain no 4-path form stars
 * and triangles. So whether an edge completes a copy is decided in constant time. */
#include "tracker/packings/tree_orientation.h"

void tree_unlist(TreePacking *tree, edge_id edge) {
    free_edges_remove(&tree->free_edges, edge, graph_ends(tree->base.graph, edge));
    tree->roles.items[edge] = ROLE_UNLISTED;
}

static bool complete_star(TreePacking *tree, edge_id edge, node_id centre) {
    if (free_degree(&tree->free_edges, centre) + 1 < tree->shape.leaves) return false;
    for (const FreeEnd *end; (end = free_edges_first(&tree->free_edges, centre));) {
        tree_hold_towards(tree, centre, end->edge, end->other);
        free_edges_remove(&tree->free_edges, end->edge, (Edge){centre, end->other});
    }
    tree_hold(tree, centre, edge);
    return true;
}

void tree_set_path(TreePacking *tree, const edge_id edges[3], Edge inner) {
    for (unsigned i = 0; i < 3; i++) {
        if (tree->roles.items[edges[i]] == ROLE_FREE) tree_unlist(tree, edges[i]);
        tree->ring.items[edges[i]] = edges[(i + 1) % 3];
    }
    tree_hold(tree, inner.u, edges[0]);
    tree->roles.items[edges[1]] = ROLE_MIDDLE;
    tree_hold(tree, inner.v, edges[2]);
}

/* Without a 4-path the free edges form stars and triangles, whose edges at one node are all alike:
 * if neither of two completes a path, no other does. */
static bool complete_path(TreePacking *tree, edge_id edge, node_id near, node_id far) {
    const FreeEnd *next = free_edges_first(&tree->free_edges, near);
    for (unsigned tried = 0; next && tried < 2;
         tried++, next = free_edges_next(&tree->free_edges, next)) {
        const FreeEnd *last = free_edge_avoiding(tree, next->other, near, far);
        if (last) {
            tree_set_path(tree, (edge_id[]){edge, next->edge, last->edge},
                          (Edge){near, next->other});
            return true;
        }
        last = free_edge_avoiding(tree, far, next->other, NO_NODE);
        if (last) {
            tree_set_path(tree, (edge_id[]){next->edge, edge, last->edge}, (Edge){near, far});
            return true;
        }
    }
    return false;
}

void tree_pack_or_free(TreePacking *tree, edge_id edge) {
    const Edge ends = graph_ends(tree->base.graph, edge);
    packing_touch(&tree->base, ends);
    const bool packed = tree->shape.kind == SHAPE_STAR
                            ? complete_star(tree, edge, ends.u) || complete_star(tree, edge, ends.v)
                            : complete_path(tree, edge, ends.u, ends.v) ||
                                  complete_path(tree, edge, ends.v, ends.u);
    if (packed)
        tree->base.size++;
    else if (free_edges_add(&tree->free_edges, edge, ends))
        tree->roles.items[edge] = ROLE_FREE;
    else
        tree->out_of_memory = true;
}

PathRest tree_rest_of_path(const TreePacking *tree, edge_id pendant, node_id holder) {
    const edge_id second = tree->ring.items[pendant], third = tree->ring.items[second];
    const bool in_order = tree->roles.items[second] == ROLE_MIDDLE;
    PathRest rest = {in_order ? second : third, in_order ? third : second};
    rest.inner = graph_other_end(tree->base.graph, rest.middle, holder);
    rest.outer = graph_other_end(tree->base.graph, rest.pendant, rest.inner);
    return rest;
}

bool tree_exchange(TreePacking *tree, node_id node, edge_id given, edge_id held) {
    if (tree->shape.kind == SHAPE_STAR) {
        tree_hold(tree, node, given);
    } else {
        const PathRest rest = tree_rest_of_path(tree, held, node);
        if (graph_other_end(tree->base.graph, given, node) == rest.outer) return false;
        tree_set_path(tree, (edge_id[]){given, rest.middle, rest.pendant},
                      (Edge){node, rest.inner});
    }
    tree->roles.items[held] = ROLE_UNLISTED;
    return true;
}

edge_id tree_shift_path(TreePacking *tree, edge_id pendant, node_id outer, edge_id given) {
    const node_id holder = graph_other_end(tree->base.graph, pendant, outer);
    const PathRest rest = tree_rest_of_path(tree, pendant, holder);
    if (graph_other_end(tree->base.graph, given, outer) == rest.inner) return given;
    tree_set_path(tree, (edge_id[]){given, pendant, rest.middle}, (Edge){outer, holder});
    tree->roles.items[rest.pendant] = ROLE_UNLISTED;
    return rest.pendant;
}

/* A centre's stars are not told apart, so any of its edges will do. The scan starts at a random
 * place: a hub would otherwise come to hold nothing near the start. */
static unsigned rest_of_star(TreePacking *tree, node_id centre, edge_id *edges) {
    const Adjacency *adjacency = &tree->base.graph->adjacency;
    const NodeSpan list = adjacency_nodes(adjacency, centre);
    const edge_id *ids = adjacency_edges(adjacency, centre);
    unsigned count = 0;
    uint32_t at = (uint32_t)random_below(&tree->base.random, list.count);
    for (; count + 1 < tree->shape.leaves; at = at + 1 == list.count ? 0 : at + 1) {
        edges[count] = ids[at];
        count += tree->roles.items[ids[at]] == role_held_by(centre, list.items[at]);
    }
    return count;
}

unsigned tree_break_copy(TreePacking *tree, edge_id edge, Edge ends, edge_id *others) {
    unsigned count = 0;
    const node_id holder = tree_holder_of(tree, edge, ends);
    tree->roles.items[edge] = ROLE_UNLISTED;
    if (tree->shape.kind == SHAPE_STAR) {
        count = rest_of_star(tree, holder, others);
    } else {
        others[count++] = tree->ring.items[edge];
        others[count++] = tree->ring.items[others[0]];
    }
    for (unsigned i = 0; i < count; i++) tree->roles.items[others[i]] = ROLE_UNLISTED;
    tree->base.size--;
    return count;
}
