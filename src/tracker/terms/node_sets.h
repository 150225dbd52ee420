/* The sets of nodes around one edge, each as a list and as a bit row. They are made when first
 * asked for, and last until the sets are closed. Zeroed, they are closed. */
#pragma once

#include "base/numbers.h"
#include "graph/adjacency.h"
#include "tracker/terms/factor.h"

#define UNKNOWN_SIZE UINT32_MAX

/* The undirected sets, other than EVERY_NODE. */
enum { LINKED_SETS = 3 };

static inline unsigned linked_place(NodeSetId set) {
    return set == BESIDE_BOTH ? 2 : set == BESIDE_HEAD;
}

typedef struct {
    const Adjacency *adjacency;
    node_id ends[2];
    uint32_t common_count;          /* of an undirected edge's ends, or UNKNOWN_SIZE */
    uint32_t listed, rowed, marked; /* sets of NodeSetId; the last have a row in `row_room` */
    NodeSpan lists[NODE_SET_COUNT];
    const uint64_t *rows[NODE_SET_COUNT];
    uint32_t longest; /* no set has more nodes, nor does any list that lacks a row */
    NodeList list_room;
    uint64_t *row_room; /* a row for each set and a spare one, all zero while closed */
    size_t row_words;
} NodeSets;

/* The edge must be in the adjacency until they are closed. False when memory ran out. */
MUST_USE bool node_sets_open(NodeSets *sets, const Adjacency *adjacency, Edge edge,
                             uint32_t common_count);
void node_sets_close(NodeSets *sets);
void node_sets_free(NodeSets *sets);

void node_sets_make_list(NodeSets *sets, NodeSetId set);
void node_sets_make_row(NodeSets *sets, NodeSetId set);

/* None of the functions below takes EVERY_NODE. */

static inline NodeSpan set_nodes(NodeSets *sets, NodeSetId set) {
    if (!(sets->listed >> set & 1)) node_sets_make_list(sets, set);
    return sets->lists[set];
}

static inline const uint64_t *set_row(NodeSets *sets, NodeSetId set) {
    if (!(sets->rowed >> set & 1)) node_sets_make_row(sets, set);
    return sets->rows[set];
}

static inline uint32_t set_size(NodeSets *sets, NodeSetId set) {
    return set == BESIDE_BOTH && sets->common_count != UNKNOWN_SIZE ? sets->common_count
                                                                    : set_nodes(sets, set).count;
}

/* The end whose list the set is, or the first of those that it is made of. */
static inline node_id set_owner(const NodeSets *sets, NodeSetId set) {
    return sets->ends[lowest_bit(set) / 2];
}

/* The caller must leave it all zero again. */
static inline uint64_t *spare_row(const NodeSets *sets) {
    return sets->row_room + NODE_SET_COUNT * sets->row_words;
}

/* The nodes that are both in the set and in that list of the node. */
uint32_t count_in_set(NodeSets *sets, node_id node, Direction direction, NodeSetId set);

/* The same as a list of those from `least` up, in room for `longest` + FILTER_SLACK. */
NodeSpan list_in_set(NodeSets *sets, list_id list, NodeSetId set, node_id least, node_id *room);
