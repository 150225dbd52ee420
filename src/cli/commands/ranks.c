#include "cli/commands/ranks.h"

#include "format/network/network_reader.h"

bool run_on_ranks(RankWork work, const void *settings, const Invocation *invocation,
                  ms_error *error) {
    Cluster cluster;
    if (!cluster_join(&cluster, error)) return false;
    Invocation own = *invocation;
    if (!cluster_leads(&cluster)) {
        own.observer = (Observer){0};
        own.quiet = true;
    }
    return cluster_leave(&cluster, work(settings, &own, &cluster, error), error);
}

typedef struct {
    uint32_t node_count;
    bool directed;
} Heading;

/* The message is a heading, then the edges. */
static bool share_snapshot(Cluster *cluster, const Network *network, Snapshot *snapshot,
                           ms_error *error) {
    Buffer message = {0};
    Heading heading = {network_node_count(network), network->directed};
    buffer_add(&message, (Text){(const char *)&heading, sizeof heading});
    buffer_add(&message,
               (Text){(const char *)network->edges.items, network->edges.count * sizeof(Edge)});
    bool done = cluster_broadcast(cluster, &message, error);
    if (done) {
        memcpy(&heading, message.data, sizeof heading);
        const EdgeList edges = {(void *)(message.data + sizeof heading),
                                (message.length - sizeof heading) / sizeof(Edge)};
        done = snapshot_build(snapshot, heading.node_count, &edges, heading.directed, error);
    }
    buffer_free(&message);
    return done;
}

bool read_on_ranks(const ReadOptions *options, const Invocation *invocation, Cluster *cluster,
                   Network *network, Snapshot *snapshot, ms_error *error) {
    *network = (Network){0};
    *snapshot = (Snapshot){0};
    if (cluster_leads(cluster) && !network_read(invocation->operands.items[0], options,
                                                &invocation->observer, network, NULL, error))
        return false;
    const bool done = cluster_size(cluster) == 1
                          ? snapshot_of_network(snapshot, network, error)
                          : share_snapshot(cluster, network, snapshot, error);
    if (!done) network_free(network);
    return done;
}
