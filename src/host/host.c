#include "host/host.h"

/* The memory for bit rows. More gives rows to nodes of lower degree, whose neighbours are then
 * tested by one load and not by a binary search. */
enum { BIT_BYTES_PER_EDGE = 32, BIT_BYTES_FLOOR = 1 << 16 };

/* A counting sort by degree. `rank` comes in zeroed and leaves with each node's new id. */
static bool rank_nodes(Host *host, const Snapshot *snapshot, node_id *rank) {
    uint32_t *degree = rank, highest = COUNT_OF(host->first_of_degree);
    for (edge_id id = 0; id < snapshot->edge_count; id++) {
        degree[snapshot->edges[id].u]++;
        degree[snapshot->edges[id].v]++;
    }
    for (node_id node = 0; node < snapshot->node_count; node++)
        highest = LARGER(highest, degree[node]);
    node_id *next = allocate((size_t)highest + 2, sizeof *next);
    if (!next) return false;
    for (node_id node = 0; node < snapshot->node_count; node++)
        next[degree[node] + 1] += degree[node] > 0;
    for (uint32_t i = 0; i <= highest; i++) next[i + 1] += next[i];
    memcpy(host->first_of_degree, next, sizeof host->first_of_degree);
    host->node_count = next[highest + 1];
    for (node_id node = 0; node < snapshot->node_count; node++) {
        rank[node] = degree[node] ? next[degree[node]]++ : NO_NODE;
        if (rank[node] != NO_NODE) host->original[rank[node]] = node;
    }
    free(next);
    return true;
}

/* Appending each node, in order, to its neighbours' rows leaves them sorted. */
static void fill_rows(Host *host, const Snapshot *snapshot, const node_id *rank, place_id *end) {
    for (edge_id id = 0; id < snapshot->edge_count; id++) {
        host->first[host_row(host, rank[snapshot->edges[id].u], OUTGOING) + 1]++;
        host->first[host_row(host, rank[snapshot->edges[id].v], INCOMING) + 1]++;
    }
    for (row_id row = 0; row < host->row_count; row++) host->first[row + 1] += host->first[row];
    memcpy(end, host->first, host->row_count * sizeof *end);
    for (node_id node = 0; node < host->node_count; node++) {
        const node_id original = host->original[node];
        for (uint32_t at = snapshot->first[original]; at < snapshot->first[original + 1]; at++) {
            const node_id other = rank[snapshot->neighbours[at]];
            if (!host->directed || snapshot->edge_out[at] != NO_EDGE)
                host->neighbours[end[host_row(host, other, INCOMING)]++] = node;
            if (host->directed && snapshot->edge_in[at] != NO_EDGE)
                host->neighbours[end[host_row(host, other, OUTGOING)]++] = node;
        }
    }
}

static void number_edges(Host *host, place_id *next) {
    memcpy(next, host->first, host->row_count * sizeof *next);
    edge_id id = 0;
    for (node_id u = 0; u < host->node_count; u++) {
        const row_id row = host_row(host, u, OUTGOING);
        for (place_id place = next[row]; place < host->first[row + 1]; place++, id++) {
            const node_id v = host->neighbours[place];
            const place_id mirror = next[host_row(host, v, INCOMING)]++;
            host->edges[id] = (HostEdge){{u, v}, {place, mirror}};
            host->edge_at[place] = host->edge_at[mirror] = id;
        }
    }
}

/* The best connected nodes get bit rows, as far as memory in proportion to the edges goes. */
bool host_add_bit_rows(Host *host) {
    host->row_words = host->node_count / 64 + 1;
    const size_t bytes = (size_t)host->edge_count * BIT_BYTES_PER_EDGE + BIT_BYTES_FLOOR;
    const size_t rows = SMALLER(host->row_count, bytes / sizeof *host->bits / host->row_words);
    host->first_bit_row = host->row_count - (row_id)rows;
    host->bits = allocate(rows * host->row_words, sizeof *host->bits);
    if (!host->bits) return false;
    for (row_id row = host->first_bit_row; row < host->row_count; row++) {
        uint64_t *bits = host->bits + (row - host->first_bit_row) * host->row_words;
        for (place_id place = host->first[row]; place < host->first[row + 1]; place++)
            bit_set(bits, host->neighbours[place]);
    }
    return true;
}

bool host_build(Host *host, const Snapshot *snapshot, ms_error *error) {
    const size_t directions = snapshot->directed ? 2 : 1, places = 2 * (size_t)snapshot->edge_count;
    *host = (Host){
        .edge_count = snapshot->edge_count,
        .snapshot_node_count = snapshot->node_count,
        .directed = snapshot->directed,
        .cpu = cpu_detect(),
        .original = allocate(snapshot->node_count, sizeof(node_id)),
        .renumbered = allocate(snapshot->node_count, sizeof(node_id)),
        .first = allocate(directions * snapshot->node_count + 1, sizeof(place_id)),
        .neighbours = allocate(places, sizeof(node_id)),
        .edge_at = allocate(places, sizeof(edge_id)),
        .edges = allocate(snapshot->edge_count, sizeof(HostEdge)),
    };
    node_id *rank = host->renumbered;
    place_id *cursor = allocate(directions * snapshot->node_count, sizeof *cursor);
    bool done = rank && cursor && host->original && host->first && host->neighbours &&
                host->edge_at && host->edges && rank_nodes(host, snapshot, rank);
    if (done) {
        host->row_count = (uint32_t)directions * host->node_count;
        fill_rows(host, snapshot, rank, cursor);
        number_edges(host, cursor);
        done = host_add_bit_rows(host);
    }
    free(cursor);
    if (!done) host_free(host);
    return done || fail_memory(error);
}

bool host_of_edges(Host *host, uint32_t node_count, const EdgeList *edges, bool directed,
                   ms_error *error) {
    *host = (Host){0};
    Snapshot snapshot;
    const bool done = snapshot_build(&snapshot, node_count, edges, directed, error) &&
                      host_build(host, &snapshot, error);
    snapshot_free(&snapshot);
    return done;
}

bool host_set_labels(Host *host, const Edge *edges, const Labels *labels, ms_error *error) {
    host->labels = labels;
    const size_t count = SMALLER(labels->of_edge.count, host->edge_count);
    if (count && !array_resize(&host->edge_labels, host->edge_count)) return fail_memory(error);
    for (size_t i = 0; i < count; i++) {
        const edge_id edge =
            host_edge(host, host->renumbered[edges[i].u], host->renumbered[edges[i].v]);
        host->edge_labels.items[edge] = labels->of_edge.items[i];
    }
    return true;
}

void host_free(Host *host) {
    array_free(&host->edge_labels);
    free(host->original);
    free(host->renumbered);
    free(host->first);
    free(host->neighbours);
    free(host->edge_at);
    free(host->edges);
    free(host->bits);
    *host = (Host){0};
}
