#include "census/ranked.h"

#include "base/map.h"

/* By snapshot node. */
typedef struct {
    uint32_t multiplicity; /* 0 for a node that is merged into another, or isolated */
    uint32_t degree;       /* neighbours that remain */
    node_id rank;
} NodeRank;

static Arc arc_at(const Snapshot *network, uint32_t place) {
    if (!network->directed) return ARC_OUT;
    return (Arc)((network->edge_out[place] != NO_EDGE ? ARC_OUT : 0) |
                 (network->edge_in[place] != NO_EDGE ? ARC_IN : 0));
}

static uint64_t row_hash(const Snapshot *network, node_id node) {
    uint64_t hash = 0;
    for (uint32_t place = network->first[node]; place < network->first[node + 1]; place++)
        hash += mix_bits((uint64_t)network->neighbours[place] << 2 | arc_at(network, place));
    return hash;
}

static bool are_twins(const Snapshot *network, node_id a, node_id b) {
    if (snapshot_degree(network, a) != snapshot_degree(network, b)) return false;
    for (uint32_t i = network->first[a], j = network->first[b]; i < network->first[a + 1]; i++, j++)
        if (network->neighbours[i] != network->neighbours[j] ||
            arc_at(network, i) != arc_at(network, j))
            return false;
    return true;
}

static bool count_twins(const Snapshot *network, bool merge_twins, NodeRank *ranks) {
    Map seen = {0};
    bool done = !merge_twins || map_reserve(&seen, network->node_count);
    for (node_id node = 0; done && node < network->node_count; node++) {
        if (snapshot_degree(network, node) == 0) continue;
        node_id keeper = node;
        if (merge_twins) {
            const uint64_t hash = row_hash(network, node);
            const node_id other = map_get(&seen, hash);
            if (other != MAP_ABSENT && are_twins(network, node, other))
                keeper = other;
            else
                done = map_put(&seen, hash, node);
        }
        ranks[keeper].multiplicity++;
    }
    map_free(&seen);
    return done;
}

/* A counting sort. `ahead` is zeroed scratch, one for each node. */
static void rank_by_degree(const Snapshot *network, NodeRank *ranks, uint32_t *ahead,
                           RankedGraph *graph) {
    for (node_id node = 0; node < network->node_count; node++) {
        if (!ranks[node].multiplicity) continue;
        for (uint32_t place = network->first[node]; place < network->first[node + 1]; place++)
            ranks[node].degree += ranks[network->neighbours[place]].multiplicity != 0;
        ahead[ranks[node].degree]++;
    }
    for (uint32_t degree = network->node_count; degree-- > 0;) {
        const uint32_t count = ahead[degree];
        ahead[degree] = graph->node_count;
        graph->node_count += count;
    }
    for (node_id node = 0; node < network->node_count; node++) {
        if (!ranks[node].multiplicity) continue;
        ranks[node].rank = ahead[ranks[node].degree]++;
        graph->original[ranks[node].rank] = node;
        graph->multiplicity[ranks[node].rank] = ranks[node].multiplicity;
    }
}

/* Fills each row from its end, by rising node, which leaves `first` at the rows' starts. */
static void fill_rows(const Snapshot *network, const NodeRank *ranks, RankedGraph *graph) {
    for (uint32_t rank = 0, end = 0; rank < graph->node_count; rank++, end++)
        graph->first[rank] = end += ranks[graph->original[rank]].degree;
    for (node_id rank = 0; rank < graph->node_count; rank++) {
        const node_id node = graph->original[rank];
        for (uint32_t place = network->first[node]; place < network->first[node + 1]; place++) {
            const NodeRank *owner = &ranks[network->neighbours[place]];
            if (!owner->multiplicity) continue;
            graph->neighbours[--graph->first[owner->rank]] = (RankedNeighbour){
                rank, arc_reversed(arc_at(network, place), network->directed) & 3U,
                graph->multiplicity[rank] & 0x3fffffffU};
        }
    }
}

bool ranked_build(RankedGraph *graph, const Snapshot *network, bool merge_twins, ms_error *error) {
    const size_t nodes = network->node_count;
    *graph = (RankedGraph){
        .directed = network->directed,
        .first = allocate(nodes, sizeof(uint32_t)),
        .neighbours = allocate(network->first[nodes] + nodes, sizeof(RankedNeighbour)),
        .multiplicity = allocate(nodes, sizeof(uint32_t)),
        .original = allocate(nodes, sizeof(node_id)),
    };
    NodeRank *ranks = allocate(nodes, sizeof *ranks);
    const bool done = ranks && graph->first && graph->neighbours && graph->multiplicity &&
                      graph->original && count_twins(network, merge_twins, ranks);
    if (done) {
        rank_by_degree(network, ranks, graph->first, graph);
        fill_rows(network, ranks, graph);
    } else {
        ranked_free(graph);
    }
    free(ranks);
    return done || fail_memory(error);
}

void ranked_free(RankedGraph *graph) {
    free(graph->first);
    free(graph->neighbours);
    free(graph->multiplicity);
    free(graph->original);
    *graph = (RankedGraph){0};
}
