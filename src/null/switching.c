/* A Markov chain whose step is one swap (swap.h), tried on two edges drawn at random. A swap that
 * would make a loop or a repeated edge is refused, so every state is a simple network with the same
 * degrees. Mutual pairs and single arcs are switched apart. The cost is the tries, each in constant
 * time. */
#include "null/switching.h"

#include "null/swap.h"

/* The tries allowed grow with the swaps made, so a network that cannot be switched is left early.
 * More would mix dense networks better, and take longer to give up. */
enum { BASE_TRIES = 1000, TRIES_PER_SWAP = 100 };

/* Stopping at the nth success would favour networks that are easy to switch. So the first half of
 * the swaps only measures how many tries they take, and the second half is that many tries. */
static void switch_pool(Pool *pool, PairSet *pairs, uint64_t swaps_per_edge, Random *random,
                        SwapTally *tally) {
    const uint64_t wanted = swaps_per_edge * pool->edges.count;
    uint64_t made = 0, tries = 0;
    Swap swap;
    for (; 2 * made < wanted && tries < BASE_TRIES + wanted + TRIES_PER_SWAP * made; tries++)
        made += try_swap(pool, pairs, random, &swap);
    for (; made && tries; tries--) made += try_swap(pool, pairs, random, &swap);
    tally->wanted += wanted;
    tally->made += made;
}

static bool append_mutual(EdgeList *edges, const EdgeList *mutual, bool directed) {
    for (size_t i = 0; i < mutual->count; i++) {
        const Edge edge = mutual->items[i], reversed = {edge.v, edge.u};
        if (!array_push(edges, edge) || (directed && !array_push(edges, reversed))) return false;
    }
    return true;
}

bool switch_edges(const Snapshot *network, uint64_t swaps_per_edge, Random *random,
                  Snapshot *switched, SwapTally *tally, ms_error *error) {
    Swappable state;
    bool done = swappable_build(&state, network) || fail_memory(error);
    if (done) {
        EdgeList *edges = &state.single.edges;
        switch_pool(&state.single, &state.pairs, swaps_per_edge, random, tally);
        switch_pool(&state.mutual, &state.pairs, swaps_per_edge, random, tally);
        done =
            (append_mutual(edges, &state.mutual.edges, network->directed) || fail_memory(error)) &&
            snapshot_build(switched, network->node_count, edges, network->directed, error);
    }
    swappable_free(&state);
    return done;
}
