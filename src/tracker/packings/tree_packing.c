#include "tracker/packings/tree_packing.h"

static node_id holder_of(const TreePacking *tree, edge_id edge, Edge ends) {
    return tree->roles.items[edge] == role_held_by(ends.u, ends.v) ? ends.u : ends.v;
}

static void hold(TreePacking *tree, node_id holder, edge_id edge) {
    tree->roles.items[edge] = role_held_by(holder, graph_other_end(tree->base.graph, edge, holder));
}

void tree_pick_up(TreePacking *tree, edge_id edge) {
    loose_remove(&tree->loose, edge, graph_ends(tree->base.graph, edge));
    tree->roles.items[edge] = ROLE_ASIDE;
}

static bool complete_star(TreePacking *tree, edge_id edge, node_id centre) {
    if (loose_degree(&tree->loose, centre) + 1 < tree->shape.leaves) return false;
    for (const LooseEnd *end; (end = loose_first(&tree->loose, centre));) {
        tree->roles.items[end->edge] = role_held_by(centre, end->other);
        loose_remove(&tree->loose, end->edge, (Edge){centre, end->other});
    }
    hold(tree, centre, edge);
    return true;
}

/* `inner` are the two ends of the middle edge, the first of which holds the first pendant. */
static void set_path(TreePacking *tree, const edge_id edges[3], Edge inner) {
    for (unsigned i = 0; i < 3; i++) {
        if (tree->roles.items[edges[i]] == ROLE_LOOSE) tree_pick_up(tree, edges[i]);
        tree->ring.items[edges[i]] = edges[(i + 1) % 3];
    }
    hold(tree, inner.u, edges[0]);
    tree->roles.items[edges[1]] = ROLE_MIDDLE;
    hold(tree, inner.v, edges[2]);
}

/* The first loose edge at the node that leads to neither of the other two. */
static const LooseEnd *loose_avoiding(const TreePacking *tree, node_id node, node_id a, node_id b) {
    const LooseEnd *end = loose_first(&tree->loose, node);
    while (end && (end->other == a || end->other == b)) end = loose_next(&tree->loose, end);
    return end;
}

/* Without a 4-path the loose edges form stars and triangles, whose edges at one node are all alike:
 * two of them show whatever the rest could. */
static bool complete_path(TreePacking *tree, edge_id edge, node_id near, node_id far) {
    const LooseEnd *next = loose_first(&tree->loose, near);
    for (unsigned tried = 0; next && tried < 2; tried++, next = loose_next(&tree->loose, next)) {
        const LooseEnd *last = loose_avoiding(tree, next->other, near, far);
        if (last) {
            set_path(tree, (edge_id[]){edge, next->edge, last->edge}, (Edge){near, next->other});
            return true;
        }
        last = loose_avoiding(tree, far, next->other, NO_NODE);
        if (last) {
            set_path(tree, (edge_id[]){next->edge, edge, last->edge}, (Edge){near, far});
            return true;
        }
    }
    return false;
}

void tree_offer(TreePacking *tree, edge_id edge) {
    const Edge ends = graph_ends(tree->base.graph, edge);
    const bool packed = tree->shape.kind == SHAPE_STAR
                            ? complete_star(tree, edge, ends.u) || complete_star(tree, edge, ends.v)
                            : complete_path(tree, edge, ends.u, ends.v) ||
                                  complete_path(tree, edge, ends.v, ends.u);
    if (packed)
        tree->base.size++;
    else if (loose_add(&tree->loose, edge, ends))
        tree->roles.items[edge] = ROLE_LOOSE;
    else
        tree->out_of_memory = true;
}

/* The rest of a 4-path as seen from one pendant: its middle, its other pendant, and their far ends.
 */
typedef struct {
    edge_id middle, pendant;
    node_id inner, tip;
} PathRest;

static PathRest rest_of_path(const TreePacking *tree, edge_id pendant, node_id holder) {
    const edge_id second = tree->ring.items[pendant], third = tree->ring.items[second];
    const bool in_order = tree->roles.items[second] == ROLE_MIDDLE;
    PathRest rest = {in_order ? second : third, in_order ? third : second};
    rest.inner = graph_other_end(tree->base.graph, rest.middle, holder);
    rest.tip = graph_other_end(tree->base.graph, rest.pendant, rest.inner);
    return rest;
}

bool tree_exchange(TreePacking *tree, node_id node, edge_id given, edge_id held) {
    if (tree->shape.kind == SHAPE_STAR) {
        hold(tree, node, given);
    } else {
        const PathRest rest = rest_of_path(tree, held, node);
        if (graph_other_end(tree->base.graph, given, node) == rest.tip) return false;
        set_path(tree, (edge_id[]){given, rest.middle, rest.pendant}, (Edge){node, rest.inner});
    }
    tree->roles.items[held] = ROLE_ASIDE;
    return true;
}

edge_id tree_shift_path(TreePacking *tree, edge_id pendant, node_id tip, edge_id given) {
    const node_id holder = graph_other_end(tree->base.graph, pendant, tip);
    const PathRest rest = rest_of_path(tree, pendant, holder);
    if (graph_other_end(tree->base.graph, given, tip) == rest.inner) return given;
    set_path(tree, (edge_id[]){given, pendant, rest.middle}, (Edge){tip, holder});
    tree->roles.items[rest.pendant] = ROLE_ASIDE;
    return rest.pendant;
}

/* Makes room for the graph's ids. The edges that are new to the packing are aside. */
static bool fit(TreePacking *tree) {
    const uint32_t nodes = graph_node_limit(tree->base.graph);
    const size_t edges = graph_edge_limit(tree->base.graph), known = tree->roles.count;
    if (nodes > tree->loose.nodes.count && (!array_resize(&tree->seen, words_for_bits(nodes)) ||
                                            !loose_reserve_nodes(&tree->loose, nodes)))
        return false;
    if (edges <= known) return true;
    if ((tree->shape.kind == SHAPE_PATH4 && !array_resize(&tree->ring, edges)) ||
        !array_resize(&tree->roles, edges))
        return false;
    memset(tree->roles.items + known, ROLE_ASIDE, edges - known);
    return true;
}

static bool edge_inserted(Packing *packing, edge_id edge, bool in_no_copy) {
    TreePacking *tree = (TreePacking *)packing;
    if (!fit(tree)) return false;
    tree_offer(tree, edge);
    if (!in_no_copy) {
        tree_improve(tree, edge, packing->effort);
        tree_revisit(tree);
    }
    return !tree->out_of_memory;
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

static bool edge_removed(Packing *packing, edge_id edge, Edge ends) {
    TreePacking *tree = (TreePacking *)packing;
    edge_id freed[PATTERN_MAX_NODES] = {0};
    unsigned count = 0;
    if (tree->roles.items[edge] == ROLE_LOOSE) {
        loose_remove(&tree->loose, edge, ends);
    } else if (tree->shape.kind == SHAPE_STAR) {
        count = rest_of_star(tree, holder_of(tree, edge, ends), freed);
    } else {
        freed[count++] = tree->ring.items[edge];
        freed[count++] = tree->ring.items[freed[0]];
    }
    packing->size -= count > 0;
    tree->roles.items[edge] = ROLE_ASIDE;
    for (unsigned i = 0; i < count; i++) tree->roles.items[freed[i]] = ROLE_ASIDE;
    for (unsigned i = 0; i < count; i++) tree_offer(tree, freed[i]);
    for (unsigned i = 0; i < count; i++) tree_improve(tree, freed[i], packing->effort);
    if (count) tree_revisit(tree);
    return !tree->out_of_memory;
}

static Adoption adopt(Packing *packing, const node_id *image) {
    TreePacking *tree = (TreePacking *)packing;
    if (!fit(tree)) return ADOPTION_OUT_OF_MEMORY;
    const bool star = tree->shape.kind == SHAPE_STAR;
    const uint8_t *order = tree->shape.nodes.of;
    edge_id edges[PATTERN_MAX_NODES] = {0};
    for (unsigned i = 0; i < packing->plans->edge_count; i++) {
        edges[i] = adjacency_find(&packing->graph->adjacency, image[order[star ? 0 : i]],
                                  image[order[i + 1]]);
        if (tree->roles.items[edges[i]] != ROLE_ASIDE) return ADOPTION_CLASHES;
        if (star) hold(tree, image[order[0]], edges[i]);
    }
    if (!star) set_path(tree, edges, (Edge){image[order[1]], image[order[2]]});
    packing->size++;
    return ADOPTED;
}

static bool complete(Packing *packing, unsigned effort) {
    TreePacking *tree = (TreePacking *)packing;
    if (!fit(tree)) return false;
    for (edge_id edge = 0; edge < tree->roles.count; edge++)
        if (tree->roles.items[edge] == ROLE_ASIDE) tree_offer(tree, edge);
    for (unsigned round = 0; round < 2; round++)
        for (edge_id edge = 0; edge < tree->roles.count; edge++) tree_improve(tree, edge, effort);
    return !tree->out_of_memory;
}

static bool list_stars(const TreePacking *tree, CopyList *copies) {
    const Adjacency *adjacency = &tree->base.graph->adjacency;
    const uint8_t *order = tree->shape.nodes.of;
    node_id image[PATTERN_MAX_NODES] = {0};
    for (node_id centre = 0; centre < adjacency_node_limit(adjacency); centre++) {
        const NodeSpan list = adjacency_nodes(adjacency, centre);
        const edge_id *ids = adjacency_edges(adjacency, centre);
        image[order[0]] = centre;
        for (uint32_t at = 0, leaves = 0; at < list.count; at++) {
            if (tree->roles.items[ids[at]] != role_held_by(centre, list.items[at])) continue;
            image[order[++leaves]] = list.items[at];
            if (leaves < tree->shape.leaves) continue;
            if (!copy_list_add(copies, image)) return false;
            leaves = 0;
        }
    }
    return true;
}

static bool list_paths(const TreePacking *tree, CopyList *copies) {
    const Graph *graph = tree->base.graph;
    const uint8_t *order = tree->shape.nodes.of;
    for (edge_id middle = 0; middle < tree->roles.count; middle++) {
        if (tree->roles.items[middle] != ROLE_MIDDLE) continue;
        const edge_id pendant = tree->ring.items[middle];
        const node_id holder = holder_of(tree, pendant, graph_ends(graph, pendant));
        const PathRest rest = rest_of_path(tree, pendant, holder);
        node_id image[PATTERN_MAX_NODES] = {0};
        image[order[0]] = graph_other_end(graph, pendant, holder);
        image[order[1]] = holder;
        image[order[2]] = rest.inner;
        image[order[3]] = rest.tip;
        if (!copy_list_add(copies, image)) return false;
    }
    return true;
}

static bool list(const Packing *packing, CopyList *copies) {
    const TreePacking *tree = (const TreePacking *)packing;
    return (tree->shape.kind == SHAPE_STAR ? list_stars : list_paths)(tree, copies);
}

static void destroy(Packing *packing) {
    TreePacking *tree = (TreePacking *)packing;
    array_free(&tree->roles);
    array_free(&tree->ring);
    array_free(&tree->reached);
    array_free(&tree->seen);
    loose_free(&tree->loose);
    free(tree);
}

Packing *tree_packing_new(const Packing *base) {
    static const PackingKind kind = {adopt, complete, edge_inserted, edge_removed, list, destroy};
    TreePacking *tree = allocate(1, sizeof *tree);
    if (!tree) return NULL;
    tree->base = *base;
    tree->base.kind = &kind;
    tree->shape = shape_recognise(&base->plans->pattern);
    return &tree->base;
}
