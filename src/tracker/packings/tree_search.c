/* An augmenting-path search, as for matchings. From the nodes at which one more free edge would
 * help, a breadth-first search follows held edges to the nearest node that has another free edge,
 * the *source*. Each node on that path then exchanges a held edge for the free one, which moves it
 * to the start. Where no source is near, the free edge itself is moved one step at random, or takes
 * an edge from a packed copy, and the search starts again.
 *
 * A small packing also gets runs of those random moves alone. Every exchange keeps the packing's
 * size. A search costs its budget of steps, each a neighbour looked at. It is not part of Mukherjee
 * et al. */
#include "tracker/packings/tree_search.h"

/* By effort: the steps of one search, and the random moves that it may make. More of either finds
 * sources further off, and takes time in proportion.
 *
 * No search is made while fewer than one edge in `enough` is free, since sources are then far apart
 * and there is little to gain. This sets the packing's size: the default effort's 512 stops it at
 * 99.8% of the edges. A larger value packs more, and makes more of the searches long. */
static const struct {
    uint32_t steps, moves, enough;
} BUDGETS[] = {{0, 0, 0},        {24, 0, 128},          {48, 1, 256},   {96, 2, 512},
               {160, 3, 768},    {256, 4, 1024},        {400, 6, 2048}, {640, 10, 4096},
               {1024, 16, 8192}, {2048, 32, UINT32_MAX}};

enum { NO_PARENT = UINT32_MAX };

/* The most neighbours looked at from one node. With more, a hub would use up the budget; with
 * fewer, a source next to it is more often missed. */
enum { NEIGHBOURS_PER_NODE = 32 };

/* Draws of an edge to exchange with, in a random move. More would seldom find one, at a node where
 * most edges are held by others. */
enum { DRAWS_PER_MOVE = 6 };

/* With more than one edge in this many free, the network's shape keeps them so, and not chance. The
 * search then also weighs edges, and revisits more of them. */
enum { SPARSE_ONE_IN = 128, SPARSE_REVISITS = 3 };

/* One copy is a larger share of a small packing, so that also gets runs of random moves: as many
 * as a search has steps if it is empty, a quarter of them at this size, and soon none. */
enum { SMALL_PACKING = 64, MOVES_PER_RUN = 16, DRAWS_PER_RUN = 3 };

typedef struct {
    TreePacking *tree;
    const Adjacency *adjacency;
    uint32_t steps;     /* left */
    uint32_t most_free; /* a node with more free edges is nearer to a star, and is no source */
    bool any_direction; /* wedges: reversing any path keeps the parity of the nodes along it */
} TreeSearch;

static inline void reach(TreePacking *tree, node_id node, edge_id edge, uint32_t parent) {
    tree->reached.items[tree->reached.count++] = (Reached){node, edge, parent};
    bit_set(tree->seen.items, node);
}

/* Whether the neighbour can pass a free edge on to the node. */
static inline bool can_pass(const TreeSearch *search, node_id node, node_id neighbour,
                            edge_id edge) {
    const uint8_t role = search->tree->roles.items[edge];
    const bool held =
        search->any_direction ? role < ROLE_MIDDLE : role == role_held_by(neighbour, node);
    return held & !bit_test(search->tree->seen.items, neighbour);
}

/* Looks at some neighbours of a reached node. True once the last node reached is a source. */
static inline bool expand(TreeSearch *search, uint32_t from) {
    TreePacking *tree = search->tree;
    const node_id node = tree->reached.items[from].node;
    const NodeSpan list = adjacency_nodes(search->adjacency, node);
    const uint32_t count = SMALLER(SMALLER(list.count, search->steps), NEIGHBOURS_PER_NODE);
    const uint32_t start =
        count < list.count ? (uint32_t)random_below(&tree->base.random, list.count - count + 1) : 0;
    const node_id *neighbours = list.items + start;
    const edge_id *edges = adjacency_edges(search->adjacency, node) + start;
    search->steps -= count;
    for (uint32_t i = 0; i < count; i++) {
        if (!bit_test(tree->free_edges.touched.items, neighbours[i]) ||
            !can_pass(search, node, neighbours[i], edges[i]) ||
            free_degree(&tree->free_edges, neighbours[i]) > search->most_free)
            continue;
        reach(tree, neighbours[i], edges[i], from);
        return true;
    }
    /* No more nodes are queued than the remaining steps could expand. */
    if (4 * (tree->reached.count - from - 1) >= search->steps) return false;
    for (uint32_t i = 0; i < count; i++) {
        const bool passes = can_pass(search, node, neighbours[i], edges[i]);
        tree->reached.items[tree->reached.count] = (Reached){neighbours[i], edges[i], from};
        tree->reached.count += passes;
        tree->seen.items[neighbours[i] / 64] |= (uint64_t)passes << neighbours[i] % 64;
    }
    return false;
}

/* The nodes at which one more free edge would join this one in a copy, or a part of one, become the
 * roots. The other nodes of its group are only marked, so that its own edges are not taken. */
static uint32_t add_roots(TreeSearch *search, Edge ends) {
    TreePacking *tree = search->tree;
    const FreeEdges *free_edges = &tree->free_edges;
    const node_id centre =
        free_degree(free_edges, ends.u) >= free_degree(free_edges, ends.v) ? ends.u : ends.v;
    const uint32_t group = free_degree(free_edges, centre);
    const bool star = tree->shape.kind == SHAPE_STAR;
    const bool centre_first = !star && group > 1;
    if (centre_first) reach(tree, centre, NO_EDGE, NO_PARENT);
    reach(tree, ends.u ^ ends.v ^ centre, NO_EDGE, NO_PARENT);
    const FreeEnd *end = free_edges_first(free_edges, centre);
    for (unsigned i = 0; end && i < PATTERN_MAX_NODES; i++, end = free_edges_next(free_edges, end))
        if (!bit_test(tree->seen.items, end->other)) reach(tree, end->other, NO_EDGE, NO_PARENT);
    if (!centre_first) reach(tree, centre, NO_EDGE, NO_PARENT);
    search->most_free = star ? group : UINT32_MAX;
    if (group == 1) return 0;
    return star ? (uint32_t)tree->reached.count - 1 : 1;
}

static bool find_source(TreeSearch *search, Edge ends) {
    TreePacking *tree = search->tree;
    tree->reached.count = 0;
    bool found = false;
    for (uint32_t from = add_roots(search, ends);
         !found && search->steps && from < tree->reached.count; from++)
        found = expand(search, from);
    for (size_t i = 0; i < tree->reached.count; i++)
        tree->seen.items[tree->reached.items[i].node / 64] = 0;
    return found;
}

/* Each end of the path takes its free edge, and every edge on it passes to its other end. */
static void join_wedges(TreePacking *tree) {
    const Reached *at = &tree->reached.items[tree->reached.count - 1];
    const node_id source = at->node;
    for (; at->parent != NO_PARENT; at = &tree->reached.items[at->parent]) {
        tree->roles.items[at->edge] ^= ROLE_HELD_BY_LOWER ^ ROLE_HELD_BY_HIGHER;
        packing_touch_edge(&tree->base, at->edge);
    }
    const node_id ends[] = {source, at->node};
    for (unsigned i = 0; i < 2; i++) {
        const FreeEnd end = *free_edges_first(&tree->free_edges, ends[i]);
        tree_unlist(tree, end.edge);
        tree_hold_towards(tree, ends[i], end.edge, end.other);
    }
    tree->base.size++;
}

static void slide_from_source(TreePacking *tree) {
    const Reached *at = &tree->reached.items[tree->reached.count - 1];
    edge_id moving = free_edges_first(&tree->free_edges, at->node)->edge;
    tree_unlist(tree, moving);
    while (at->parent != NO_PARENT && tree_exchange(tree, at->node, moving, at->edge)) {
        moving = at->edge;
        at = &tree->reached.items[at->parent];
    }
    tree_pack_or_free(tree, moving);
}

/* Whether the packed edge from `node` to `far` would make a copy with the free edge from `node` to
 * `other`, and with other free ones. */
static bool completes_copy(const TreePacking *tree, node_id other, node_id node, node_id far) {
    const FreeEdges *free_edges = &tree->free_edges;
    if (tree->shape.kind == SHAPE_STAR)
        return free_degree(free_edges, node) + 1 == tree->shape.leaves;
    return free_edge_avoiding(tree, other, node, far) ||
           free_edge_avoiding(tree, far, other, NO_NODE);
}

/* The only move that gives a copy another centre or another middle edge. Returns one of the edges
 * that it sets free. */
static edge_id take_from_copy(TreePacking *tree, edge_id taken) {
    edge_id freed[PATTERN_MAX_NODES] = {0};
    const unsigned count = tree_break_copy(tree, taken, graph_ends(tree->base.graph, taken), freed);
    tree_pack_or_free(tree, taken);
    for (unsigned i = 0; i < count; i++) tree_pack_or_free(tree, freed[i]);
    return freed[0];
}

/* Packs the free edge at `node`, where it meets a packed one. Returns the edge that is left over.
 */
static edge_id swap_for_pendant(TreePacking *tree, edge_id edge, node_id node, edge_id beside,
                                bool is_held_here) {
    tree_unlist(tree, edge);
    if (!is_held_here)
        edge = tree_shift_path(tree, beside, node, edge);
    else if (tree_exchange(tree, node, edge, beside))
        edge = beside;
    tree_pack_or_free(tree, edge);
    return edge;
}

/* Exchanges the free edge for a packed one beside it. Returns the edge that is left over. No draw
 * is spent at a leaf, or on exchanging one leaf of a node for another, which changes nothing. */
static edge_id move_at_random(TreePacking *tree, edge_id edge) {
    const Adjacency *adjacency = &tree->base.graph->adjacency;
    const uint32_t *degrees = adjacency->degrees.items;
    const Edge ends = graph_ends(tree->base.graph, edge);
    const bool star = tree->shape.kind == SHAPE_STAR;
    for (unsigned tries = 0; tries < DRAWS_PER_MOVE; tries++) {
        const uint64_t draw = random_next(&tree->base.random);
        const node_id node =
            degrees[ends.v] == 1 || (draw & 1 && degrees[ends.u] > 1) ? ends.u : ends.v;
        const node_id other = ends.u ^ ends.v ^ node;
        const NodeSpan list = adjacency_nodes(adjacency, node);
        const uint32_t at = (uint32_t)((draw >> 32) * list.count >> 32);
        const node_id far = list.items[at];
        const edge_id beside = adjacency_edges(adjacency, node)[at];
        const uint8_t role = tree->roles.items[beside];
        const bool held_here = role == role_held_by(node, far);
        if (role > ROLE_MIDDLE || (held_here && degrees[far] == 1 && degrees[other] == 1)) continue;
        if ((!held_here || (!star && draw & 2)) && completes_copy(tree, other, node, far))
            return take_from_copy(tree, beside);
        if (!held_here && (role == ROLE_MIDDLE || star)) continue;
        return swap_for_pendant(tree, edge, node, beside, held_here);
    }
    return edge;
}

/* An edge to a leaf can only be a pendant, whereas one between hubs can also be a middle. So a free
 * edge takes the place of a better connected pendant beside it, which is returned. */
static edge_id free_better_edge(TreePacking *tree, edge_id edge) {
    const Graph *graph = tree->base.graph;
    const uint32_t *degrees = graph->adjacency.degrees.items;
    const Edge ends = graph_ends(graph, edge);
    const node_id node = degrees[ends.u] < degrees[ends.v] ? ends.v : ends.u;
    const NodeSpan list = adjacency_nodes(&graph->adjacency, node);
    const uint32_t count = SMALLER(list.count, NEIGHBOURS_PER_NODE),
                   start = (uint32_t)random_below(&tree->base.random, list.count - count + 1);
    edge_id best = NO_EDGE;
    uint32_t best_degree = lower_degree(graph, edge);
    bool best_is_held = false;
    for (uint32_t at = start; at < start + count; at++) {
        const edge_id beside = adjacency_edges(&graph->adjacency, node)[at];
        if (tree->roles.items[beside] >= ROLE_MIDDLE) continue;
        const bool is_held = tree->roles.items[beside] == role_held_by(node, list.items[at]);
        const uint32_t degree = lower_degree(
            graph, is_held ? beside : tree_rest_of_path(tree, beside, list.items[at]).pendant);
        if (degree <= best_degree) continue;
        best = beside, best_degree = degree, best_is_held = is_held;
    }
    return best == NO_EDGE ? edge : swap_for_pendant(tree, edge, node, best, best_is_held);
}

static bool is_full_enough(const TreePacking *tree, uint64_t enough) {
    const uint64_t edges = tree->base.graph->edge_count;
    return (edges - tree->base.size * tree->base.plans->edge_count) * enough < edges;
}

void tree_improve(TreePacking *tree, edge_id edge, unsigned effort) {
    if (effort == 0 || tree->roles.items[edge] != ROLE_FREE) return;
    if (is_full_enough(tree, BUDGETS[effort].enough)) return;
    TreeSearch search = {
        .tree = tree,
        .adjacency = &tree->base.graph->adjacency,
        .steps = BUDGETS[effort].steps,
        .any_direction = tree->shape.leaves == 2,
    };
    if (!array_reserve(&tree->reached, search.steps + 2 * (size_t)PATTERN_MAX_NODES)) {
        tree->out_of_memory = true;
        return;
    }
    if (tree->shape.kind == SHAPE_PATH4 && !is_full_enough(tree, SPARSE_ONE_IN))
        edge = free_better_edge(tree, edge);
    for (uint32_t moves = BUDGETS[effort].moves;
         search.steps && tree->roles.items[edge] == ROLE_FREE;) {
        if (find_source(&search, graph_ends(tree->base.graph, edge)))
            (search.any_direction ? join_wedges : slide_from_source)(tree);
        else if (search.steps && moves--)
            edge = move_at_random(tree, edge);
        else
            break;
    }
}

/* A free edge, if possible between two nodes that are no leaves, since that can move furthest. An
 * entry that is not in use names an edge all the same, which may not be free. */
static edge_id draw_free_edge(TreePacking *tree) {
    const FreeEdges *free_edges = &tree->free_edges;
    for (unsigned left = DRAWS_PER_RUN;; left--) {
        const edge_id edge =
            free_edges->ends.items[random_below(&tree->base.random, free_edges->ends.count)].edge;
        if (left == 1 ||
            (tree->roles.items[edge] == ROLE_FREE && lower_degree(tree->base.graph, edge) > 1))
            return edge;
    }
}

/* Among hubs with many leaves a source is always near, and fetching it seldom gains. What gains is
 * a run of copies that each get another centre or middle, which random moves find. */
static void shuffle_small_packing(TreePacking *tree) {
    const Packing *base = &tree->base;
    const uint64_t scale = base->size + SMALL_PACKING,
                   spare = base->graph->edge_count - base->size * base->plans->edge_count;
    if (tree->shape.leaves == 2 || spare < base->plans->edge_count) return;
    const uint64_t runs =
        (uint64_t)BUDGETS[base->effort].steps * SMALL_PACKING * SMALL_PACKING / (scale * scale);
    for (uint64_t left = SMALLER(runs, spare); left; left--) {
        edge_id edge = draw_free_edge(tree), before = NO_EDGE;
        for (unsigned moves = MOVES_PER_RUN;
             moves && edge != before && tree->roles.items[edge] == ROLE_FREE; moves--) {
            before = edge;
            edge = move_at_random(tree, edge);
        }
    }
}

void tree_revisit(TreePacking *tree) {
    if (is_full_enough(tree, BUDGETS[tree->base.effort].enough / 4)) return;
    shuffle_small_packing(tree);
    const FreeEdges *free_edges = &tree->free_edges;
    for (unsigned left = is_full_enough(tree, SPARSE_ONE_IN) ? 1 : SPARSE_REVISITS; left; left--) {
        tree->next_revisit =
            tree->next_revisit + 2 < free_edges->ends.count ? tree->next_revisit + 2 : 0;
        /* An entry that is not in use names an edge all the same, which is searched from if free.
         */
        if (tree->next_revisit < free_edges->ends.count)
            tree_improve(tree, free_edges->ends.items[tree->next_revisit].edge, tree->base.effort);
    }
}
