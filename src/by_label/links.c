#include "by_label/links.h"

/* From the neighbour at this place to the row's owner. */
static Link link_back(const Snapshot *network, uint32_t place) {
    const edge_id out = network->edge_in[place];
    const edge_id in = network->directed ? network->edge_out[place] : NO_EDGE;
    return (Link){(Arc)((out != NO_EDGE ? ARC_OUT : 0) | (in != NO_EDGE ? ARC_IN : 0)),
                  label_at(&network->edge_labels, out), label_at(&network->edge_labels, in)};
}

static uint64_t link_key(Link link) {
    return (uint64_t)link.arc << 2 * LABEL_BITS | (uint64_t)link.out << LABEL_BITS | link.in;
}

bool link_kinds_build(LinkKinds *kinds, const Snapshot *network, unsigned size, ms_error *error) {
    *kinds = (LinkKinds){.directed = network->directed};
    for (uint32_t place = 0; place < network->first[network->node_count]; place++) {
        const Link link = link_back(network, place);
        if (map_get(&kinds->ids, link_key(link)) == MAP_ABSENT &&
            !(array_push(&kinds->links, link) &&
              map_put(&kinds->ids, link_key(link), (link_id)kinds->links.count)))
            return fail_memory(error);
    }
    while (kinds->links.count >> kinds->bits) kinds->bits++;
    const unsigned most_bits = (8 * (unsigned)sizeof(LinkCode) - LABEL_BITS) / (size - 1);
    return kinds->bits <= most_bits ||
           fail(error, MS_ERROR_LIMIT,
                "the edges' labels and directions join nodes in %zu ways, and a census of %u nodes "
                "tells %u apart; use fewer labels, or lower -k",
                kinds->links.count, size, (1U << most_bits) - 1);
}

void link_kinds_free(LinkKinds *kinds) {
    array_free(&kinds->links);
    map_free(&kinds->ids);
}

ColouredPattern pattern_of_codes(const LinkKinds *kinds, const LinkCode *codes, unsigned size) {
    ColouredPattern pattern = {{.node_count = (uint8_t)size, .directed = kinds->directed}};
    for (unsigned node = 0; node < size; node++) {
        pattern.of_node[node] = (label_id)codes[node];
        LinkCode digits = codes[node] >> LABEL_BITS;
        for (unsigned member = 0; digits; member++, digits >>= kinds->bits) {
            const uint64_t id = (uint64_t)digits & ((UINT64_C(1) << kinds->bits) - 1);
            const Link link = id ? kinds->links.items[id - 1] : (Link){ARC_NONE};
            if (link.arc & ARC_OUT) coloured_add_edge(&pattern, member, node, link.out);
            if (link.arc & ARC_IN) coloured_add_edge(&pattern, node, member, link.in);
        }
    }
    return pattern;
}

/* The rows fall by node, so each is filled from its end. `ends` is by the snapshot's node. */
static void fill_links(LinkedGraph *graph, const Snapshot *network, const LinkKinds *kinds,
                       uint32_t *ends) {
    const RankedGraph *ranked = &graph->ranked;
    for (node_id rank = 0; rank < ranked->node_count; rank++) {
        const node_id node = ranked->original[rank];
        ends[node] = ranked->first[rank] + snapshot_degree(network, node);
        graph->labels[rank] = label_at(&network->labels->of_node, node);
    }
    for (node_id rank = 0; rank < ranked->node_count; rank++) {
        const node_id node = ranked->original[rank];
        for (uint32_t place = network->first[node]; place < network->first[node + 1]; place++)
            graph->links[--ends[network->neighbours[place]]] =
                map_get(&kinds->ids, link_key(link_back(network, place)));
    }
}

bool linked_build(LinkedGraph *graph, const Snapshot *network, const LinkKinds *kinds,
                  ms_error *error) {
    const size_t nodes = network->node_count;
    *graph = (LinkedGraph){.links = allocate(network->first[nodes] + nodes, sizeof(link_id)),
                           .labels = allocate(nodes, sizeof(label_id))};
    uint32_t *ends = allocate(nodes, sizeof *ends);
    const bool done = ((ends && graph->links && graph->labels) || fail_memory(error)) &&
                      ranked_build(&graph->ranked, network, false, error);
    if (done) fill_links(graph, network, kinds, ends);
    free(ends);
    return done;
}

void linked_free(LinkedGraph *graph) {
    ranked_free(&graph->ranked);
    free(graph->links);
    free(graph->labels);
    *graph = (LinkedGraph){0};
}
