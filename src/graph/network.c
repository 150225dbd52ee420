#include "graph/network.h"

bool intern_node(Names *names, Text name, node_id *node, ms_error *error) {
    *node = names_intern(names, name);
    if (*node == NO_NAME) return fail_memory(error);
    if (names->count <= NODES_MAX) return true;
    names_remove(names, *node);
    return fail(error, MS_ERROR_LIMIT, "more than %d nodes; split the network", NODES_MAX);
}

bool network_add_edge(Network *network, Edge edge, ms_error *error) {
    if (edge.u == edge.v) {
        network->self_loops++;
        return true;
    }
    if (network->edges.count == EDGES_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d edges; split the network", EDGES_MAX);
    return array_push(&network->edges, edge) || fail_memory(error);
}

static inline node_id owner_of(Edge edge, bool directed) {
    return (node_id)(edge_key(edge, directed) >> 32);
}

/* A counting sort of the far ends by owner, in the edges' order; `cursor` ends at the rows' ends.
 */
static void group_by_owner(const Network *network, uint32_t *cursor, node_id *others) {
    const Edge *edges = network->edges.items;
    const size_t count = network->edges.count;
    const bool directed = network->directed;
    for (size_t id = 0; id < count; id++) cursor[owner_of(edges[id], directed) + 1]++;
    for (node_id node = 0; node < network_node_count(network); node++)
        cursor[node + 1] += cursor[node];
    for (size_t id = 0; id < count; id++) {
        const node_id owner = owner_of(edges[id], directed);
        others[cursor[owner]++] = edges[id].u ^ edges[id].v ^ owner;
    }
}

/* A stamp on the far end shows a repeat, which becomes NO_NODE; `cursor` goes back to the rows'
 * starts. This takes a third of the memory of a hash set, and no load waits for another. */
static size_t mark_repeats(uint32_t node_count, uint32_t *cursor, node_id *others, node_id *stamp) {
    size_t repeats = 0;
    for (uint32_t node = 0, place = 0; node < node_count; node++) {
        const uint32_t end = cursor[node];
        for (cursor[node] = place; place < end; place++) {
            const node_id other = others[place];
            if (stamp[other] == node + 1) {
                others[place] = NO_NODE;
                repeats++;
            }
            stamp[other] = node + 1;
        }
    }
    return repeats;
}

bool network_finish(Network *network, ms_error *error) {
    const size_t node_count = network_node_count(network), edge_count = network->edges.count;
    uint32_t *cursor = allocate(2 * node_count + 1 + edge_count, sizeof *cursor);
    if (!cursor) return fail_memory(error);
    node_id *stamp = cursor + node_count + 1, *others = stamp + node_count;
    group_by_owner(network, cursor, others);
    const size_t repeats = mark_repeats((uint32_t)node_count, cursor, others, stamp);
    Edge *edges = network->edges.items;
    for (size_t id = 0, kept = 0; repeats && id < edge_count; id++) {
        edges[kept] = edges[id];
        kept += others[cursor[owner_of(edges[id], network->directed)]++] != NO_NODE;
    }
    free(cursor);
    network->duplicates += repeats;
    network->edges.count -= repeats;
    return true;
}

void network_free(Network *network) {
    names_free(&network->names);
    array_free(&network->edges);
    labels_free(&network->labels);
}
