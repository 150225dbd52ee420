/* The nodes above a root, sorted into bins by their code against the subgraph so far, with the
 * number of edges between each two bins. Sizes and edge numbers count every twin that a node stands
 * for. */
#pragma once

#include "census/code_tree.h"

typedef uint32_t bin_id;

/* Nodes that touch no node of the subgraph; nodes that are in it, or were passed over. */
enum { BIN_FAR, BIN_OUT, FIRST_CANDIDATE_BIN };

typedef struct {
    Code code;
    uint32_t size;
    bin_id parent;    /* the bin that it was split from, */
    Arc arc;          /* by this arc from the newest node */
    bin_id child[4];  /* by arc, during a split; otherwise 0 */
    uint64_t columns; /* if directed, bit i: its row is in use for the bins i, i + 64, ... */
} Bin;

typedef struct {
    node_id node;
    bin_id bin; /* where it was, while it is withdrawn */
} BinnedNode;

/* Between roots every node is far. */
typedef struct {
    const RankedGraph *graph;
    node_id root;
    bin_id *bin_of;
    BinnedNode *candidates; /* in order of discovery */
    Bin *bins;              /* a stack; emptied bins stay until their split is undone */
    uint32_t bin_count, bin_capacity;
    unsigned cell_shift; /* a pair of bins has one cell if undirected, else room for four */
    uint64_t *edges;     /* see bins_cells */
} Bins;

/* Indexed by the Arc from a's side, less one. An edge may be added from one end and taken off from
 * the other, so only the sum of (a, b) and the reverse of (b, a) has a meaning, modulo 2^64. */
static inline uint64_t *bins_cells(const Bins *bins, bin_id a, bin_id b) {
    return bins->edges + (((size_t)a * bins->bin_capacity + b) << bins->cell_shift);
}

/* For graphs of up to that many nodes. On failure it must still be freed. */
MUST_USE bool bins_init(Bins *bins, uint32_t node_count, bool directed);
void bins_free(Bins *bins);

/* Moves a candidate to BIN_OUT, and back. Undo in the reverse order. */
void bins_withdraw(Bins *bins, BinnedNode *candidate);
void bins_restore(Bins *bins, const BinnedNode *candidate);

/* The root or a withdrawn node joins the subgraph at `position`: its neighbours move to new bins,
 * and the far ones become candidates from `*end` on. False when memory ran out. */
MUST_USE bool bins_split(Bins *bins, node_id node, unsigned position, uint32_t *end);

/* Undoes the latest split, before which there were `bin_count` bins. */
void bins_merge(Bins *bins, node_id node, uint32_t bin_count);
