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

bool network_add_labelled_edge(Network *network, Edge edge, label_id label, ms_error *error) {
    return network_add_edge(network, edge, error) &&
           (edge.u == edge.v ||
            label_put(&network->labels.of_edge, network->edges.count - 1, label) ||
            fail_memory(error));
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

/* Sorts the edges' ids by owner, as their far ends were, and stamps each far end with its first
 * edge. It leaves `cursor` as it was. */
static bool merge_repeats(Network *network, uint32_t *cursor, edge_id *firsts, LabelMerger *merge,
                          void *context, ms_error *error) {
    const Edge *edges = network->edges.items;
    const size_t count = network->edges.count;
    const bool directed = network->directed;
    const uint32_t node_count = network_node_count(network);
    edge_id *ids = allocate(count, sizeof *ids);
    bool done = (ids && array_resize(&network->labels.of_edge, count)) || fail_memory(error);
    for (edge_id id = 0; done && id < count; id++)
        ids[cursor[owner_of(edges[id], directed)]++] = id;
    memmove(cursor + 1, cursor, node_count * sizeof *cursor);
    cursor[0] = 0;
    memset(firsts, 0xff, node_count * sizeof *firsts);
    for (size_t place = 0; done && place < count; place++) {
        const uint64_t key = edge_key(edges[ids[place]], directed);
        edge_id *first = &firsts[(node_id)key];
        if (*first != NO_EDGE && edge_key(edges[*first], directed) == key)
            done = merge(context, *first, ids[place], error);
        else
            *first = ids[place];
    }
    free(ids);
    return done;
}

static bool keep_first_label(void *context, edge_id first, edge_id repeat, ms_error *error) {
    label_id *labels = ((Network *)context)->labels.of_edge.items;
    (void)error;
    if (!labels[first]) labels[first] = labels[repeat];
    return true;
}

bool network_finish(Network *network, ms_error *error) {
    return network_finish_merging(network, keep_first_label, network, error);
}

bool network_finish_merging(Network *network, LabelMerger *merge, void *context, ms_error *error) {
    const size_t node_count = network_node_count(network), edge_count = network->edges.count;
    uint32_t *cursor = allocate(2 * node_count + 1 + edge_count, sizeof *cursor);
    if (!cursor) return fail_memory(error);
    node_id *stamp = cursor + node_count + 1, *others = stamp + node_count;
    group_by_owner(network, cursor, others);
    const size_t repeats = mark_repeats((uint32_t)node_count, cursor, others, stamp);
    LabelList *labels = &network->labels.of_edge;
    const bool merges = repeats && labels->count;
    if (merges && !merge_repeats(network, cursor, stamp, merge, context, error)) {
        free(cursor);
        return false;
    }
    Edge *edges = network->edges.items;
    for (size_t id = 0, kept = 0; repeats && id < edge_count; id++) {
        edges[kept] = edges[id];
        if (merges) labels->items[kept] = labels->items[id];
        kept += others[cursor[owner_of(edges[id], network->directed)]++] != NO_NODE;
    }
    free(cursor);
    network->duplicates += repeats;
    network->edges.count -= repeats;
    if (merges) labels->count = network->edges.count;
    return true;
}

void network_free(Network *network) {
    names_free(&network->names);
    array_free(&network->edges);
    labels_free(&network->labels);
}
