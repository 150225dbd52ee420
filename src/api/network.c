/* The public network and patterns. */
#include "api/arguments.h"
#include "api/ranks.h"
#include "format/network/network_reader.h"
#include "format/pattern_files.h"

/* Takes over the network, which is freed unless all is `done`. */
static ms_network *handle_of(Network *network, bool done, ms_error *error) {
    ms_network *handle = done ? allocate(1, sizeof *handle) : NULL;
    if (handle) *handle = (ms_network){*network, network_node_count(network)};
    if (done && !handle) fail_memory(error);
    if (!handle) network_free(network);
    return handle;
}

static ms_network *read_with(NetworkReader *read, const char *path, const ms_read_options *options,
                             const ms_observer *observer, ms_error *error) {
    ms_read_options reading;
    Network network;
    const bool done = (path || fail(error, MS_ERROR_USAGE, "give the path of a network")) &&
                      take_read_options(options, &reading, error) &&
                      read(path, &reading, observer, &network, NULL, error);
    return done ? handle_of(&network, true, error) : NULL;
}

ms_network *ms_network_read(const char *path, const ms_read_options *options,
                            const ms_observer *observer, ms_error *error) {
    return read_with(network_read, path, options, observer, error);
}

static bool add_declared_nodes(Network *network, const ms_edges *edges, ms_error *error) {
    if (edges->node_count > NODES_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d nodes; split the network", NODES_MAX);
    for (node_id number = 0, node; number < edges->node_count; number++) {
        NumberText room;
        const Text name = name_of_number(edges, number, &room);
        if (!name.data)
            return fail(error, MS_ERROR_USAGE, "node %u has no name; give one for each node",
                        number);
        if (!intern_node(&network->names, name, &node, error)) return false;
        if (node != number)
            return fail(error, MS_ERROR_USAGE, "nodes %u and %u are both named '%s'; rename one",
                        node, number, text_shown(name).string);
    }
    return true;
}

/* The declared nodes keep their numbers as ids. Others get ids as they appear, as in a file. */
static bool find_node(Network *network, const ms_edges *edges, uint32_t number, node_id *node,
                      ms_error *error) {
    NumberText room;
    *node = number;
    return number < edges->node_count ||
           intern_node(&network->names, name_of_number(edges, number, &room), node, error);
}

ms_network *ms_network_new(const ms_edges *edges, bool directed, ms_error *error) {
    ms_edges arrays;
    if (!take_edges(edges, false, &arrays, error)) return NULL;
    Network network = {.directed = directed};
    bool done = add_declared_nodes(&network, &arrays, error);
    for (size_t i = 0; done && i < arrays.count; i++) {
        Edge edge;
        done = find_node(&network, &arrays, arrays.u[i], &edge.u, error) &&
               find_node(&network, &arrays, arrays.v[i], &edge.v, error) &&
               network_add_edge(&network, edge, error);
    }
    return handle_of(&network, done && network_finish(&network, error), error);
}

typedef struct {
    uint32_t node_count;
    bool directed;
} NetworkHeading;

/* The message is a heading, then the edges. */
static bool share_edges(ms_network *handle, ms_error *error) {
    EdgeList *edges = &handle->network.edges;
    Buffer message = {0};
    NetworkHeading heading = {handle->node_count, handle->network.directed};
    buffer_add(&message, (Text){(const char *)&heading, sizeof heading});
    buffer_add(&message, (Text){(const char *)edges->items, edges->count * sizeof(Edge)});
    const bool done = cluster_broadcast(handle->cluster, &message, error) &&
                      (array_resize(edges, (message.length - sizeof heading) / sizeof(Edge)) ||
                       fail_memory(error));
    if (done) {
        memcpy(&heading, message.data, sizeof heading);
        if (edges->count)
            memcpy(edges->items, message.data + sizeof heading, edges->count * sizeof(Edge));
        handle->node_count = heading.node_count;
        handle->network.directed = heading.directed;
    }
    buffer_free(&message);
    return done;
}

ms_network *network_read_on_ranks(NetworkReader *read, const char *path,
                                  const ms_read_options *options, const ms_observer *observer,
                                  Cluster *cluster, ms_error *error) {
    ms_network *handle = cluster_leads(cluster) ? read_with(read, path, options, observer, error)
                                                : handle_of(&(Network){0}, true, error);
    if (!handle) return NULL;
    handle->cluster = cluster;
    if (cluster_size(cluster) == 1 || share_edges(handle, error)) return handle;
    ms_network_free(handle);
    return NULL;
}

size_t ms_network_node_count(const ms_network *network) {
    return network->node_count;
}

size_t ms_network_edge_count(const ms_network *network) {
    return network->network.edges.count;
}

void ms_network_free(ms_network *network) {
    if (network) network_free(&network->network);
    free(network);
}

ms_patterns *ms_patterns_new(const char *const *written, size_t count, bool directed,
                             const ms_observer *observer, ms_error *error) {
    if (count && !written)
        return error_set(error, MS_ERROR_USAGE, "give the array of patterns"), NULL;
    ms_patterns *patterns = allocate(1, sizeof *patterns);
    if (!patterns) return fail_memory(error), NULL;
    patterns->directed = directed;
    if (patterns_read(written, count, directed, observer, &patterns->list, error)) return patterns;
    free(patterns);
    return NULL;
}

void ms_patterns_free(ms_patterns *patterns) {
    if (patterns) array_free(&patterns->list);
    free(patterns);
}
