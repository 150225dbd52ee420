/* Unsorted neighbour lists under edge insertion and removal, each in constant time.
 * A directed graph has two lists a node, an undirected one has one, which both sides name.
 * A long list (a hub's) also has a bit row, so that testing a neighbour never costs its length. */
#pragma once

#include "base/bits.h"
#include "graph/kernels.h"

typedef uint32_t list_id;

typedef struct {
    node_id *nodes; /* `capacity` neighbours, then `capacity` edge ids */
    uint64_t *row;  /* NULL unless a hub */
    uint32_t capacity;
} NeighbourList;

/* Where an edge stands in its two lists. */
typedef struct {
    uint32_t at[2];
} EdgePlaces;

typedef struct {
    bool directed;
    const Kernels *kernels;
    ARRAY(uint32_t) degrees;    /* by list */
    ARRAY(NeighbourList) lists; /* by list */
    ARRAY(EdgePlaces) places;   /* by edge */
    size_t row_words;
    uint32_t hub_degree; /* a list gets its row at this length, and loses it at half of it */
} Adjacency;

/* The kernels must outlive it. */
Adjacency adjacency_empty(bool directed, const Kernels *kernels);
void adjacency_free(Adjacency *adjacency);

/* The copy has the same order in every list, and the same rows. The caller frees it either way. */
MUST_USE bool adjacency_copy(Adjacency *copy, const Adjacency *adjacency);

/* Makes the nodes below `limit` usable. */
MUST_USE bool adjacency_reserve_nodes(Adjacency *adjacency, uint32_t limit);

/* Sizes the empty lists for these edges, which are about to be linked. */
MUST_USE bool adjacency_reserve_edges(Adjacency *adjacency, const EdgeList *edges);

/* The edge must be absent, and no loop. False when memory ran out. */
MUST_USE bool adjacency_link(Adjacency *adjacency, Edge ends, edge_id edge);
void adjacency_unlink(Adjacency *adjacency, Edge ends, edge_id edge);

static inline uint32_t adjacency_node_limit(const Adjacency *adjacency) {
    return (uint32_t)(adjacency->lists.count >> adjacency->directed);
}

static inline list_id adjacency_list(const Adjacency *adjacency, node_id node,
                                     Direction direction) {
    return adjacency->directed ? 2 * node + direction : node;
}

static inline NodeSpan adjacency_nodes(const Adjacency *adjacency, list_id list) {
    return (NodeSpan){adjacency->lists.items[list].nodes, adjacency->degrees.items[list]};
}

/* The edges to adjacency_nodes, place by place. */
static inline const edge_id *adjacency_edges(const Adjacency *adjacency, list_id list) {
    const NeighbourList *found = &adjacency->lists.items[list];
    return found->nodes ? found->nodes + found->capacity : NULL;
}

static inline const uint64_t *adjacency_row(const Adjacency *adjacency, list_id list) {
    return adjacency->lists.items[list].row;
}

/* Edges at the node, whichever way they run. Written with ?:, GCC 14 reads degree[1] either way,
 * which may be past the array's end. */
static inline uint32_t adjacency_degree(const Adjacency *adjacency, node_id node) {
    const uint32_t *degree = &adjacency->degrees.items[adjacency_list(adjacency, node, OUTGOING)];
    return degree[0] + adjacency->directed * degree[adjacency->directed];
}

/* One of those edges, the outgoing ones coming first. `id` may be NULL. */
static inline Edge adjacency_edge_at(const Adjacency *adjacency, node_id node, uint32_t place,
                                     edge_id *id) {
    list_id list = adjacency_list(adjacency, node, OUTGOING);
    const bool is_outgoing = place < adjacency->degrees.items[list];
    if (!is_outgoing) place -= adjacency->degrees.items[list++];
    const NeighbourList *found = &adjacency->lists.items[list];
    if (id) *id = found->nodes[found->capacity + place];
    return is_outgoing ? (Edge){node, found->nodes[place]} : (Edge){found->nodes[place], node};
}

static inline bool adjacency_list_has(const Adjacency *adjacency, list_id list, node_id node) {
    const uint64_t *row = adjacency_row(adjacency, list);
    if (row) return bit_test(row, node);
    return adjacency->kernels->find(adjacency_nodes(adjacency, list), node) != NOT_IN_LIST;
}

/* Starts fetching the lines that an edit of the list reads first and writes last. */
static inline void adjacency_prefetch(const Adjacency *adjacency, list_id list) {
    const NeighbourList *found = &adjacency->lists.items[list];
    if (!found->nodes) return;
    const node_id *end = found->nodes + adjacency->degrees.items[list];
    __builtin_prefetch(found->nodes);
    __builtin_prefetch(end);
    __builtin_prefetch(end + found->capacity);
}

/* The node's most recently placed edge, an outgoing one if there is any, or NO_EDGE. */
static inline edge_id adjacency_last_edge(const Adjacency *adjacency, node_id node) {
    list_id list = adjacency_list(adjacency, node, OUTGOING);
    if (!adjacency->degrees.items[list]) list = adjacency_list(adjacency, node, INCOMING);
    const uint32_t degree = adjacency->degrees.items[list];
    return degree ? adjacency_edges(adjacency, list)[degree - 1] : NO_EDGE;
}

static inline void row_mark(uint64_t *row, NodeSpan list) {
    for (uint32_t i = 0; i < list.count; i++) bit_set(row, list.items[i]);
}

/* For a row in which only this list is marked. */
static inline void row_clear(uint64_t *row, NodeSpan list) {
    for (uint32_t i = 0; i < list.count; i++) row[list.items[i] / 64] = 0;
}

/* The nodes of the list that pass the filter, whose `rows` must have room for one more. A hub's row
 * is read in place of its list where that is cheaper: a word costs about half of a listed node. */
static inline uint32_t adjacency_count_passing(const Adjacency *adjacency, list_id list,
                                               const RowFilter *filter) {
    const NodeSpan nodes = adjacency_nodes(adjacency, list);
    const uint64_t *own = adjacency_row(adjacency, list);
    if (!own || 2 * (size_t)nodes.count < adjacency->row_words)
        return adjacency->kernels->filter(nodes, filter, NULL);
    filter->rows[filter->row_count] = own;
    const RowFilter all = {filter->rows, filter->row_count + 1, filter->least};
    return adjacency->kernels->count_rows(&all, adjacency->row_words);
}

/* The edge from u to v, or NO_EDGE. */
edge_id adjacency_find(const Adjacency *adjacency, node_id u, node_id v);
