/* A Markov chain whose step is one swap (swap.h), tried on two edges drawn at random. A swap that
 * would make a loop or a repeated edge is refused, so every state is a simple network with the same
 * degrees. Each pool of edges is switched apart. The cost is the tries, each in constant time. */
#include "null/switching.h"

#include "null/swap.h"

/* The tries allowed grow with the swaps made, so a network that cannot be switched is left early.
 * More would mix dense networks better, and take longer to give up. */
enum { BASE_TRIES = 1000, TRIES_PER_SWAP = 100 };

/* Labels can make thousands of tiny pools. Those get only this many tries for each pair of edges.
 */
enum { TRIES_PER_PAIR = 8 };

/* Stopping at the nth success would favour networks that are easy to switch. So the first half of
 * the swaps only measures how many tries they take, and the second half is that many tries. */
static void switch_pool(Pool *pool, PairSet *pairs, uint64_t swaps_per_edge, uint64_t base_tries,
                        Random *random, const ms_observer *observer, SwapTally *tally) {
    const uint64_t wanted = swaps_per_edge * pool->edges.count;
    uint64_t made = 0, tries = 0;
    Swap swap;
    for (; 2 * made < wanted && tries < base_tries + wanted + TRIES_PER_SWAP * made &&
           !observer_is_cancelled(observer);
         tries++)
        made += try_swap(pool, pairs, random, &swap);
    for (; made && tries && !observer_is_cancelled(observer); tries--)
        made += try_swap(pool, pairs, random, &swap);
    tally->wanted += wanted;
    tally->made += made;
}

static bool append_pool(EdgeList *edges, LabelList *labels, const Pool *pool, bool directed) {
    for (size_t i = 0; i < pool->edges.count; i++) {
        const Edge edge = pool->edges.items[i], reversed = {edge.v, edge.u};
        if (!label_put(labels, edges->count, pool->label) || !array_push(edges, edge)) return false;
        if (directed && pool->mutual &&
            (!label_put(labels, edges->count, pool->reverse_label) || !array_push(edges, reversed)))
            return false;
    }
    return true;
}

/* The first pool, of single arcs without a label, takes in the others. */
static bool build_switched(Swappable *state, const Snapshot *network, Snapshot *switched,
                           ms_error *error) {
    EdgeList *edges = &state->pools.items[0].edges;
    LabelList labels = {0};
    bool done = true;
    for (size_t i = 1; done && i < state->pools.count; i++)
        done = append_pool(edges, &labels, &state->pools.items[i], network->directed) ||
               fail_memory(error);
    if (!done || !snapshot_build(switched, network->node_count, edges, network->directed, error)) {
        array_free(&labels);
        return false;
    }
    switched->labels = network->labels;
    switched->edge_labels = labels;
    return true;
}

bool switch_edges(const Snapshot *network, uint64_t swaps_per_edge, Random *random,
                  const ms_observer *observer, Snapshot *switched, SwapTally *tally,
                  ms_error *error) {
    Swappable state;
    bool done = swappable_build(&state, network) || fail_memory(error);
    for (size_t i = 0; done && i < state.pools.count; i++) {
        Pool *pool = &state.pools.items[i];
        const uint64_t pairs = (uint64_t)pool->edges.count * pool->edges.count;
        const uint64_t base_tries =
            network->edge_labels.count ? SMALLER(BASE_TRIES, TRIES_PER_PAIR * pairs) : BASE_TRIES;
        switch_pool(pool, &state.pairs, swaps_per_edge, base_tries, random, observer, tally);
        done = observer_go_on(observer, error);
    }
    done = done && build_switched(&state, network, switched, error);
    swappable_free(&state);
    return done;
}
