#include "null/swap.h"

/* Up to here the matrix takes half a megabyte and is faster than the map. Beyond, it leaves the
 * processor's cache. */
enum { MATRIX_NODES_MAX = 2048 };

static bool fill_pools(const Snapshot *network, Pool *single, Pool *mutual, PairSet *pairs) {
    if (network->node_count <= MATRIX_NODES_MAX) {
        pairs->bits = allocate(pairs->node_count * pairs->node_count / 64 + 1, sizeof(uint64_t));
        if (!pairs->bits) return false;
    } else if (!map_reserve(&pairs->map, network->edge_count)) {
        return false;
    }
    for (node_id u = 0; u < network->node_count; u++) {
        for (uint32_t place = network->first[u]; place < network->first[u + 1]; place++) {
            const Edge edge = {u, network->neighbours[place]};
            const bool both_ways = network->edge_in[place] != NO_EDGE;
            if (network->edge_out[place] == NO_EDGE || (both_ways && edge.v < u)) continue;
            if (!array_push(&(both_ways ? mutual : single)->edges, edge)) return false;
            set_joined(pairs, edge, true);
        }
    }
    return true;
}

bool swappable_build(Swappable *state, const Snapshot *network) {
    *state = (Swappable){.mutual.symmetric = true, .pairs.node_count = network->node_count};
    return fill_pools(network, &state->single, &state->mutual, &state->pairs);
}

void swappable_free(Swappable *state) {
    array_free(&state->single.edges);
    array_free(&state->mutual.edges);
    free(state->pairs.bits);
    map_free(&state->pairs.map);
}
