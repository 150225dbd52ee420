/* Every factor but one kind costs at most the degrees of the ends' neighbours. The exception is a
 * triangle with all three nodes beside the edge, which costs an intersection for each edge among
 * those neighbours. With a thousand million edges, only a branch can pass 64 bits. */
#include "tracker/terms/factor_count.h"

unsigned factor_tallies(Factor factor) {
    const NodeSetId *sets = factor.sets;
    if (factor.shape == FACTOR_ARC)
        return sets[0] == sets[1] && set_is_one_list(sets[0]) ? TALLY_NODE_TRIANGLES : 0;
    if (factor.shape == FACTOR_TRIANGLE)
        return !sets[1] ? TALLY_NODE_TRIANGLES : !sets[2] ? TALLY_EDGE_TRIANGLES : 0;
    if (factor.shape == FACTOR_PATH4_INNER || factor.shape == FACTOR_PATH4_END)
        return TALLY_DEGREE_SUMS;
    if (factor.shape != FACTOR_PATH) return 0;
    if (!sets[1]) return sets[2] ? 0 : TALLY_DEGREE_SUMS;
    return set_is_one_list(sets[1]) && (sets[0] == sets[1] || sets[2] == sets[1])
               ? TALLY_EDGE_TRIANGLES
               : 0;
}

static uint64_t sum_at(NodeSpan nodes, const uint32_t *by_node) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < nodes.count; i++) sum += by_node[nodes.items[i]];
    return sum;
}

static bool is_smaller(NodeSets *sets, NodeSetId set, NodeSetId other) {
    return set && (!other || set_size(sets, set) <= set_size(sets, other));
}

/* Directed */

static uint64_t count_arcs(NodeSets *sets, NodeSetId tails, NodeSetId heads) {
    const Direction direction = is_smaller(sets, tails, heads) ? OUTGOING : INCOMING;
    const NodeSpan nodes = set_nodes(sets, direction == OUTGOING ? tails : heads);
    const NodeSetId far = direction == OUTGOING ? heads : tails;
    const Adjacency *adjacency = sets->adjacency;
    uint64_t count = 0;
    for (uint32_t i = 0; i < nodes.count; i++)
        count +=
            far ? count_in_set(sets, nodes.items[i], direction, far)
                : adjacency->degrees.items[adjacency_list(adjacency, nodes.items[i], direction)];
    return count;
}

static uint32_t count_mutual_at(NodeSets *sets, node_id node, NodeSetId far) {
    const Adjacency *adjacency = sets->adjacency;
    const list_id out = adjacency_list(adjacency, node, OUTGOING),
                  in = adjacency_list(adjacency, node, INCOMING);
    const bool out_is_shorter = adjacency->degrees.items[out] <= adjacency->degrees.items[in];
    const list_id shorter = out_is_shorter ? out : in, longer = out_is_shorter ? in : out;
    const uint64_t *own = adjacency_row(adjacency, longer);
    const uint64_t *rows[3] = {own ? own : spare_row(sets), far ? set_row(sets, far) : NULL};
    if (!own) row_mark(spare_row(sets), adjacency_nodes(adjacency, longer));
    const uint32_t count =
        adjacency_count_passing(adjacency, shorter, &(RowFilter){rows, far ? 2 : 1});
    if (!own) row_clear(spare_row(sets), adjacency_nodes(adjacency, longer));
    return count;
}

static uint64_t count_mutual(NodeSets *sets, NodeSetId first, NodeSetId second) {
    const bool from_first = is_smaller(sets, first, second);
    const NodeSpan nodes = set_nodes(sets, from_first ? first : second);
    uint64_t count = 0;
    for (uint32_t i = 0; i < nodes.count; i++)
        count += count_mutual_at(sets, nodes.items[i], from_first ? second : first);
    return count;
}

/* Undirected */

static uint64_t count_edges(Surroundings *around, NodeSetId first, NodeSetId second) {
    NodeSets *sets = &around->sets;
    if (!second)
        return kernel_sum(sets->adjacency->kernels, set_nodes(sets, first),
                          sets->adjacency->degrees.items);
    if (first == second && set_is_one_list(first))
        return 2 * around->tallies.node_triangles.items[set_owner(sets, first)];
    const bool from_first =
        links_are_at_hand(around, first, second) ||
        (!links_are_at_hand(around, second, first) && is_smaller(sets, first, second));
    const NodeSetId from = from_first ? first : second;
    const uint32_t *links = links_of(around, from, from_first ? second : first);
    uint64_t count = 0;
    for (uint32_t i = set_size(sets, from); i--;) count += links[i];
    return count;
}

static uint64_t count_paths_through_set(Surroundings *around, const NodeSetId *of) {
    const NodeSpan middles = set_nodes(&around->sets, of[1]);
    const uint32_t *degrees = around->sets.adjacency->degrees.items;
    const uint32_t *first = of[0] ? links_of(around, of[1], of[0]) : NULL,
                   *last = of[2] ? links_of(around, of[1], of[2]) : NULL;
    uint64_t count = 0;
    for (uint32_t i = 0; i < middles.count; i++) {
        const uint64_t degree = degrees[middles.items[i]];
        count += (first ? first[i] : degree) * (last ? last[i] : degree);
    }
    return count;
}

static uint64_t count_paths_through_any(Surroundings *around, NodeSetId first, NodeSetId last) {
    NodeSets *sets = &around->sets;
    if (!last) return sum_at(set_nodes(sets, first), around->tallies.degree_sums.items);
    const bool spreads_first =
        around->spread >> linked_place(first) & 1 ||
        (!(around->spread >> linked_place(last) & 1) && is_smaller(sets, first, last));
    const uint32_t *links = links_everywhere(around, spreads_first ? first : last);
    if (first == last) return around->squared_links[linked_place(first)];
    const NodeSpan nodes = set_nodes(sets, spreads_first ? last : first);
    uint64_t count = 0;
    for (uint32_t i = 0; i < nodes.count; i++)
        count += kernel_sum(sets->adjacency->kernels,
                            adjacency_nodes(sets->adjacency, nodes.items[i]), links);
    return count;
}

static uint64_t count_triangles_at(Surroundings *around, NodeSetId set) {
    const NodeSpan nodes = set_nodes(&around->sets, set);
    uint64_t count = 0;
    for (uint32_t i = 0; i < nodes.count; i++)
        count += around->tallies.node_triangles.items[nodes.items[i]];
    return 2 * count;
}

/* The edges are gathered first and without a branch, since about half may pass the test. */
static uint64_t count_triangles_on_edges_of(const Surroundings *around, node_id node,
                                            const uint64_t *far) {
    enum { CHUNK = 64 };
    const NodeSpan neighbours = adjacency_nodes(around->sets.adjacency, node);
    const edge_id *edges = adjacency_edges(around->sets.adjacency, node);
    edge_id kept[CHUNK] = {0};
    uint64_t count = 0;
    for (uint32_t start = 0; start < neighbours.count; start += CHUNK) {
        uint32_t kept_count = 0;
        for (uint32_t i = start; i < SMALLER(start + CHUNK, neighbours.count); i++) {
            kept[kept_count] = edges[i];
            kept_count += bit_test(far, neighbours.items[i]);
        }
        count += sum_at((NodeSpan){kept, kept_count}, around->tallies.edge_triangles.items);
    }
    return count;
}

static uint64_t count_triangles_between(Surroundings *around, NodeSetId first, NodeSetId second) {
    NodeSets *sets = &around->sets;
    const bool from_first = is_smaller(sets, first, second);
    const NodeSetId from = from_first ? first : second, to = from_first ? second : first;
    const NodeSpan nodes = set_nodes(sets, from);
    const uint32_t *links = links_of(around, from, to);
    uint64_t count = 0;
    for (uint32_t i = 0; i < nodes.count; i++)
        if (links[i])
            count += count_triangles_on_edges_of(around, nodes.items[i], set_row(sets, to));
    return count;
}

/* The edges from a node of `starts` to one of `ends`; if those are the same list, each once. */
static uint64_t count_edges_between(NodeSets *sets, NodeSpan starts, NodeSpan ends) {
    const Adjacency *adjacency = sets->adjacency;
    uint64_t count = 0;
    row_mark(spare_row(sets), ends);
    for (uint32_t i = 0; i < starts.count; i++) {
        const node_id node = starts.items[i];
        const uint64_t *rows[2] = {adjacency_row(adjacency, node)};
        const RowFilter filter = {rows, 1};
        const NodeSpan later =
            starts.items == ends.items ? (NodeSpan){ends.items + i + 1, ends.count - i - 1} : ends;
        if (starts.items == ends.items) bit_clear(spare_row(sets), node);
        if (rows[0] && 2 * (size_t)later.count < adjacency->row_words) {
            count += adjacency->kernels->filter(later, &filter, NULL);
        } else {
            rows[0] = spare_row(sets);
            count += adjacency_count_passing(adjacency, node, &filter);
        }
    }
    row_clear(spare_row(sets), ends);
    return count;
}

/* With this many corners for each node of the second set, the corners that have links to it are
 * found from its side. */
enum { CORNERS_PER_SPREAD_NODE = 2 };

/* One end is among the other's neighbours, and the edges among its own are its triangles. */
static bool has_tallied_corner(const Surroundings *around, const NodeSetId *of) {
    return around->tallies.kept & TALLY_NODE_TRIANGLES && of[1] == of[2] && of[0] != of[1] &&
           set_is_one_list(of[0]) && set_is_one_list(of[1]);
}

/* The second and third set are the same wherever two are. Nodes of one set are then taken in one
 * order only. */
static uint64_t count_triangles_within(Surroundings *around, const NodeSetId *of,
                                       Heartbeat *heartbeat) {
    NodeSets *sets = &around->sets;
    const bool last_alike = of[1] == of[2], all_alike = last_alike && of[0] == of[1];
    const NodeSpan corners = set_nodes(sets, of[0]);
    const node_id tallied = has_tallied_corner(around, of) ? set_owner(sets, of[1]) : NO_NODE;
    const uint32_t *links = corners.count / CORNERS_PER_SPREAD_NODE > set_size(sets, of[1])
                                ? links_everywhere(around, of[1])
                                : NULL;
    uint64_t count = tallied == NO_NODE ? 0 : around->tallies.node_triangles.items[tallied];
    for (uint32_t i = 0; i < corners.count; i++) {
        const node_id corner = corners.items[i], least = all_alike ? corner + 1 : 0;
        if (corner == tallied || (links && links[corner] <= last_alike)) continue;
        const NodeSpan second = list_in_set(sets, corner, of[1], least, spare_list(around, 0));
        if (!heartbeat_spend(heartbeat, second.count + 1)) break;
        if (second.count <= last_alike) continue;
        const NodeSpan third =
            last_alike ? second : list_in_set(sets, corner, of[2], 0, spare_list(around, 1));
        count += second.count <= third.count ? count_edges_between(sets, second, third)
                                             : count_edges_between(sets, third, second);
    }
    return count * (all_alike ? 6 : last_alike ? 2 : 1);
}

static uint64_t count_triangles(Surroundings *around, const NodeSetId *of, Heartbeat *heartbeat) {
    if (!of[1]) return count_triangles_at(around, of[0]);
    if (!of[2]) return count_triangles_between(around, of[0], of[1]);
    if (local_matrix_suits(&around->sets))
        return local_matrix_triangles(&around->matrix, &around->sets, of);
    const NodeSetId turned[] = {of[2], of[1], of[0]};
    return count_triangles_within(around, of[0] == of[1] ? turned : of, heartbeat);
}

static uint64_t sum_of_squared_degrees(const Adjacency *adjacency, node_id node) {
    const NodeSpan list = adjacency_nodes(adjacency, node);
    uint64_t sum = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        const uint64_t degree = adjacency->degrees.items[list.items[i]];
        sum += degree * degree;
    }
    return sum;
}

static wide_count count_branches(Surroundings *around, FactorShape shape, NodeSetId set) {
    const Adjacency *adjacency = around->sets.adjacency;
    const uint32_t *sums = around->tallies.degree_sums.items;
    const NodeSpan roots = set_nodes(&around->sets, set);
    wide_count count = 0;
    for (uint32_t i = 0; i < roots.count; i++) {
        const node_id root = roots.items[i];
        const uint64_t degree = adjacency->degrees.items[root];
        count += shape == FACTOR_CLAW_CENTRE   ? (wide_count)(degree * degree) * degree
                 : shape == FACTOR_PATH4_INNER ? degree * sums[root]
                 : shape == FACTOR_CLAW_LEAF   ? sum_of_squared_degrees(adjacency, root)
                                               : sum_at(adjacency_nodes(adjacency, root), sums);
    }
    return count;
}

wide_count factor_count(Surroundings *around, Factor factor, Heartbeat *heartbeat) {
    NodeSets *sets = &around->sets;
    const NodeSetId *of = factor.sets;
    const Adjacency *adjacency = sets->adjacency;
    if (factor.shape == FACTOR_REVERSE)
        return adjacency_find(adjacency, sets->ends[1], sets->ends[0]) != NO_EDGE;
    if (factor.shape == FACTOR_NODE) return set_size(sets, of[0]);
    for (unsigned i = 0; i < COUNT_OF(factor.sets); i++)
        if (of[i] && !set_size(sets, of[i])) return 0;
    heartbeat_spend(heartbeat, sets->longest);
    if (factor.shape == FACTOR_MUTUAL) return count_mutual(sets, of[0], of[1]);
    if (factor.shape == FACTOR_ARC)
        return adjacency->directed ? count_arcs(sets, of[0], of[1])
                                   : count_edges(around, of[0], of[1]);
    if (factor.shape == FACTOR_TRIANGLE) return count_triangles(around, of, heartbeat);
    if (factor.shape != FACTOR_PATH)
        return count_branches(around, (FactorShape)factor.shape, of[0]);
    return of[1] ? count_paths_through_set(around, of)
                 : count_paths_through_any(around, of[0], of[2]);
}
