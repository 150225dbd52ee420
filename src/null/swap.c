#include "null/swap.h"

/* Up to here the matrix takes half a megabyte and is faster than the map. Beyond, it leaves the
 * processor's cache. */
enum { MATRIX_NODES_MAX = 2048 };

/* Finds or adds the pool of this kind. NULL when memory ran out. */
static Pool *pool_of(Swappable *state, Map *numbers, Pool kind) {
    if (!kind.label && !kind.reverse_label)
        return &state->pools.items[kind.mutual ? UNLABELLED_MUTUAL : UNLABELLED_SINGLE];
    const uint64_t key =
        (uint64_t)kind.mutual << 32 | (uint64_t)kind.label << 16 | kind.reverse_label;
    const uint32_t number = map_get(numbers, key);
    if (number != MAP_ABSENT) return &state->pools.items[number];
    kind.symmetric = kind.mutual && kind.label == kind.reverse_label;
    return map_put(numbers, key, (uint32_t)state->pools.count) && array_push(&state->pools, kind)
               ? &state->pools.items[state->pools.count - 1]
               : NULL;
}

/* A mutual pair is taken once: along its lesser label, or else from its lower node. */
static bool fill_pools(Swappable *state, const Snapshot *network, Map *numbers) {
    for (node_id u = 0; u < network->node_count; u++) {
        for (uint32_t place = network->first[u]; place < network->first[u + 1]; place++) {
            const Edge edge = {u, network->neighbours[place]};
            const edge_id out = network->edge_out[place], in = network->edge_in[place];
            const label_id label = label_at(&network->edge_labels, out);
            const label_id reverse = label_at(&network->edge_labels, in);
            const bool mutual = in != NO_EDGE;
            if (out == NO_EDGE || (mutual && (label == reverse ? edge.v < u : reverse < label)))
                continue;
            Pool *pool = pool_of(
                state, numbers, (Pool){.label = label, .reverse_label = reverse, .mutual = mutual});
            if (!pool || !array_push(&pool->edges, edge)) return false;
            set_joined(&state->pairs, edge, true);
        }
    }
    return true;
}

static bool reserve_pairs(PairSet *pairs, const Snapshot *network) {
    if (network->node_count > MATRIX_NODES_MAX)
        return map_reserve(&pairs->map, network->edge_count);
    pairs->bits = allocate(pairs->node_count * pairs->node_count / 64 + 1, sizeof(uint64_t));
    return pairs->bits;
}

bool swappable_build(Swappable *state, const Snapshot *network) {
    *state = (Swappable){.pairs.node_count = network->node_count};
    Map numbers = {0};
    const bool done = reserve_pairs(&state->pairs, network) &&
                      array_push(&state->pools, (Pool){0}) &&
                      array_push(&state->pools, (Pool){.mutual = true, .symmetric = true}) &&
                      fill_pools(state, network, &numbers);
    map_free(&numbers);
    for (size_t i = 0; i < state->pools.count; i++) {
        state->pools.items[i].edges_before = state->edge_count;
        state->edge_count += (uint32_t)state->pools.items[i].edges.count;
    }
    return done;
}

void swappable_free(Swappable *state) {
    for (size_t i = 0; i < state->pools.count; i++) array_free(&state->pools.items[i].edges);
    array_free(&state->pools);
    free(state->pairs.bits);
    map_free(&state->pairs.map);
}
