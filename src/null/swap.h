/* The one step of edge switching: a-b and c-d, which share no node, become a-d and c-b. It makes no
 * loop, no repeated edge and no new mutual pair. */
#pragma once

#include "base/bits.h"
#include "base/map.h"
#include "base/random.h"
#include "graph/snapshot.h"

/* The pairs of nodes that an arc joins either way: a bit matrix if small, else a map. */
typedef struct {
    uint64_t *bits;
    Map map;
    size_t node_count;
} PairSet;

/* Edges that are switched among themselves: the single arcs of one label, or the mutual pairs of
 * the same two labels. An undirected edge counts as a mutual pair. */
typedef struct {
    EdgeList edges;
    label_id label, reverse_label; /* from each edge's u to its v, and back */
    bool mutual;
    bool symmetric;        /* an edge's ends may change places */
    uint32_t edges_before; /* in the earlier pools */
} Pool;

/* The first pools, which are always there and may be empty. */
enum { UNLABELLED_SINGLE, UNLABELLED_MUTUAL, UNLABELLED_POOLS };

typedef struct {
    ARRAY(Pool) pools;
    uint32_t edge_count;
    PairSet pairs;
} Swappable;

typedef struct {
    Edge removed[2], added[2];
} Swap;

/* False when memory ran out. Free the state either way. */
MUST_USE bool swappable_build(Swappable *state, const Snapshot *network);
void swappable_free(Swappable *state);

static inline size_t bit_of(const PairSet *pairs, Edge edge) {
    return SMALLER(edge.u, edge.v) * pairs->node_count + LARGER(edge.u, edge.v);
}

static inline bool is_joined(const PairSet *pairs, Edge edge) {
    if (!pairs->bits) return map_get(&pairs->map, edge_key(edge, false)) != MAP_ABSENT;
    return bit_test(pairs->bits, bit_of(pairs, edge));
}

/* The map has room for all the pairs, so joining one cannot fail. */
static inline void set_joined(PairSet *pairs, Edge edge, bool joined) {
    if (pairs->bits)
        pairs->bits[bit_of(pairs, edge) / 64] ^= (uint64_t)1 << bit_of(pairs, edge) % 64;
    else if (!joined || !map_put(&pairs->map, edge_key(edge, false), 0))
        map_remove(&pairs->map, edge_key(edge, false));
}

/* Draws two edges of a pool that is not empty, and swaps them if it can. */
static inline bool try_swap(Pool *pool, PairSet *pairs, Random *random, Swap *swap) {
    Edge *first = &pool->edges.items[random_below(random, pool->edges.count)];
    const uint64_t pick = random_below(random, 2 * pool->edges.count);
    Edge *second = &pool->edges.items[pick / 2];
    const Edge other = pool->symmetric && pick % 2 ? (Edge){second->v, second->u} : *second;
    const Edge new_first = {first->u, other.v}, new_second = {other.u, first->v};
    if (new_first.u == new_first.v || new_second.u == new_second.v || is_joined(pairs, new_first) ||
        is_joined(pairs, new_second))
        return false;
    *swap = (Swap){{*first, other}, {new_first, new_second}};
    set_joined(pairs, *first, false);
    set_joined(pairs, *second, false);
    set_joined(pairs, *first = new_first, true);
    set_joined(pairs, *second = new_second, true);
    return true;
}
