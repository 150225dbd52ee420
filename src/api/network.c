/* The public network and patterns. */
#include <inttypes.h>

#include "api/arguments.h"
#include "api/ranks.h"
#include "format/network/labeller.h"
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
    Labeller labeller = {&network, .remedy = "give it one"};
    bool done = add_declared_nodes(&network, &arrays, error);
    for (node_id node = 0; done && arrays.node_labels && node < arrays.node_count; node++)
        done = labeller_node(&labeller, node, text_of(arrays.node_labels[node]), error);
    for (size_t i = 0; done && i < arrays.count; i++) {
        Edge edge;
        done =
            find_node(&network, &arrays, arrays.u[i], &edge.u, error) &&
            find_node(&network, &arrays, arrays.v[i], &edge.v, error) &&
            (arrays.labels ? labeller_edge(&labeller, edge, text_of(arrays.labels[i]), i + 1, error)
                           : network_add_edge(&network, edge, error));
    }
    done = done && labeller_finish(&labeller, error);
    if (labeller.line) error_prefix(error, "item %" PRIu64, labeller.line - 1);
    labeller_free(&labeller);
    return handle_of(&network, done, error);
}

typedef struct {
    uint32_t node_count;
    bool directed;
    size_t edges, node_labels, edge_labels, flaw_bytes;
} NetworkHeading;

static void add_bytes(Buffer *message, const void *bytes, size_t count) {
    buffer_add(message, (Text){bytes, count});
}

static void take_bytes(Text *message, void *bytes, size_t count) {
    if (count) memcpy(bytes, message->data, count);
    *message = text_after(*message, count);
}

/* The heading, the lists that it counts, and then each label's text after its length. */
static void pack_network(const ms_network *handle, Buffer *message) {
    const Network *network = &handle->network;
    const Labels *labels = &network->labels;
    const NetworkHeading heading = {handle->node_count,    network->directed,
                                    network->edges.count,  labels->of_node.count,
                                    labels->of_edge.count, labels->flaw.length};
    add_bytes(message, &heading, sizeof heading);
    add_bytes(message, network->edges.items, heading.edges * sizeof(Edge));
    add_bytes(message, labels->of_node.items, heading.node_labels * sizeof(label_id));
    add_bytes(message, labels->of_edge.items, heading.edge_labels * sizeof(label_id));
    buffer_add(message, buffer_text(&labels->flaw));
    for (uint32_t label = 1; label < labels_limit(labels); label++) {
        const Text text = label_text(labels, (label_id)label);
        add_bytes(message, &text.length, sizeof text.length);
        buffer_add(message, text);
    }
}

static bool unpack_network(Text message, ms_network *handle, ms_error *error) {
    Network *network = &handle->network;
    Labels *labels = &network->labels;
    NetworkHeading heading;
    take_bytes(&message, &heading, sizeof heading);
    if (!array_resize(&network->edges, heading.edges) ||
        !array_resize(&labels->of_node, heading.node_labels) ||
        !array_resize(&labels->of_edge, heading.edge_labels))
        return fail_memory(error);
    handle->node_count = heading.node_count;
    network->directed = heading.directed;
    take_bytes(&message, network->edges.items, heading.edges * sizeof(Edge));
    take_bytes(&message, labels->of_node.items, heading.node_labels * sizeof(label_id));
    take_bytes(&message, labels->of_edge.items, heading.edge_labels * sizeof(label_id));
    add_bytes(&labels->flaw, message.data, heading.flaw_bytes);
    size_t length = heading.flaw_bytes;
    for (label_id label; (message = text_after(message, length)).length;) {
        take_bytes(&message, &length, sizeof length);
        if (!labels_intern(labels, (Text){message.data, length}, &label, error)) return false;
    }
    return !labels->flaw.failed || fail_memory(error);
}

static bool share_edges(ms_network *handle, ms_error *error) {
    const bool leads = cluster_leads(handle->cluster);
    Buffer message = {0};
    if (leads) pack_network(handle, &message);
    const bool done = cluster_broadcast(handle->cluster, &message, error) &&
                      (leads || unpack_network(buffer_text(&message), handle, error));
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

bool ms_patterns_list(const ms_patterns *patterns, const ms_tables *tables, ms_error *error) {
    if (!patterns) return fail(error, MS_ERROR_USAGE, "give patterns");
    ms_tables results;
    if (!take_tables(tables, 0, &results, error)) return false;
    Table *rows = table_in(results.rows);
    table_columns(rows, "pattern edge_list");
    table_end_header(rows);
    Buffer written = {0};
    for (size_t i = 0; i < patterns->list.count && !written.failed; i++) {
        written.length = 0;
        named_pattern_write(&patterns->list.items[i], &written);
        table_string(rows, patterns->list.items[i].name.string);
        table_text(rows, buffer_text(&written));
    }
    const bool done = !written.failed || fail_memory(error);
    buffer_free(&written);
    return done && complete_tables(&results, error);
}

void ms_patterns_free(ms_patterns *patterns) {
    if (patterns) array_free(&patterns->list);
    free(patterns);
}
