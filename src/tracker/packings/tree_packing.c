/* The packing of edge-disjoint stars and 4-paths. These trees have far too many copies to store,
 * and nearly every edge can be packed. A new edge, and each edge of a copy that a deletion breaks,
 * is packed with free edges if they make a copy and is otherwise free. This is the rule of
 * Mukherjee et al. (2018). tree_search.h then brings free edges together.
 *
 * An edit costs a few budgets of steps, and for a broken star a scan of its centre's list until
 * enough held edges are found. */
#include "tracker/packings/tree_search.h"

/* Makes room for the graph's ids. The edges that are new to the packing are unlisted. */
static bool fit(TreePacking *tree) {
    const uint32_t nodes = graph_node_limit(tree->base.graph);
    const size_t edges = graph_edge_limit(tree->base.graph), known = tree->roles.count;
    if (nodes > tree->free_edges.nodes.count &&
        (!array_resize(&tree->seen, words_for_bits(nodes)) ||
         !free_edges_reserve_nodes(&tree->free_edges, nodes)))
        return false;
    if (edges <= known) return true;
    if ((tree->shape.kind == SHAPE_PATH4 && !array_resize(&tree->ring, edges)) ||
        !array_resize(&tree->roles, edges))
        return false;
    memset(tree->roles.items + known, ROLE_UNLISTED, edges - known);
    return true;
}

static bool edge_inserted(Packing *packing, edge_id edge, bool in_no_copy) {
    TreePacking *tree = (TreePacking *)packing;
    if (!fit(tree)) return false;
    tree_pack_or_free(tree, edge);
    if (!in_no_copy) {
        tree_improve(tree, edge, packing->effort);
        tree_revisit(tree);
    }
    return !tree->out_of_memory;
}

static bool edge_removed(Packing *packing, edge_id edge, Edge ends) {
    TreePacking *tree = (TreePacking *)packing;
    edge_id freed[PATTERN_MAX_NODES] = {0};
    unsigned count = 0;
    if (tree->roles.items[edge] == ROLE_FREE)
        free_edges_remove(&tree->free_edges, edge, ends);
    else
        count = tree_break_copy(tree, edge, ends, freed);
    tree->roles.items[edge] = ROLE_UNLISTED;
    for (unsigned i = 0; i < count; i++) tree_pack_or_free(tree, freed[i]);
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
        if (tree->roles.items[edges[i]] != ROLE_UNLISTED) return ADOPTION_CLASHES;
        if (star) tree_hold(tree, image[order[0]], edges[i]);
    }
    if (!star) tree_set_path(tree, edges, (Edge){image[order[1]], image[order[2]]});
    packing->size++;
    return ADOPTED;
}

static bool complete(Packing *packing, unsigned effort) {
    TreePacking *tree = (TreePacking *)packing;
    if (!fit(tree)) return false;
    for (edge_id edge = 0; edge < tree->roles.count; edge++)
        if (tree->roles.items[edge] == ROLE_UNLISTED) tree_pack_or_free(tree, edge);
    for (unsigned round = 0; round < 2; round++)
        for (edge_id edge = 0; edge < tree->roles.count && packing_goes_on(packing); edge++)
            tree_improve(tree, edge, effort);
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

static bool copy_at(const Packing *packing, edge_id edge, node_id *image) {
    const TreePacking *tree = (const TreePacking *)packing;
    const uint8_t *order = tree->shape.nodes.of;
    if (tree->roles.items[edge] >= ROLE_FREE) return false;
    if (tree->roles.items[edge] == ROLE_MIDDLE) edge = tree->ring.items[edge];
    const node_id holder = tree_holder_of(tree, edge, graph_ends(packing->graph, edge));
    image[order[0]] = holder;
    if (tree->shape.kind == SHAPE_STAR) return true;
    const PathRest rest = tree_rest_of_path(tree, edge, holder);
    image[order[0]] = graph_other_end(packing->graph, edge, holder);
    image[order[1]] = holder;
    image[order[2]] = rest.inner;
    image[order[3]] = rest.outer;
    return true;
}

static bool list_paths(const TreePacking *tree, CopyList *copies) {
    node_id image[PATTERN_MAX_NODES] = {0};
    for (edge_id middle = 0; middle < tree->roles.count; middle++)
        if (tree->roles.items[middle] == ROLE_MIDDLE && copy_at(&tree->base, middle, image) &&
            !copy_list_add(copies, image))
            return false;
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
    free_edges_release(&tree->free_edges);
    free(tree);
}

Packing *tree_packing_new(const Packing *base) {
    static const PackingKind kind = {adopt, complete, edge_inserted, edge_removed,
                                     list,  destroy,  copy_at};
    TreePacking *tree = allocate(1, sizeof *tree + CACHE_GAP);
    if (!tree) return NULL;
    tree->base = *base;
    tree->next_revisit = SIZE_MAX - 1; /* so that the first is 0 */
    tree->base.kind = &kind;
    tree->shape = basic_shape_of(&base->plans->pattern);
    return &tree->base;
}
