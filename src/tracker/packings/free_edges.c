#include "tracker/packings/free_edges.h"

bool free_edges_reserve_nodes(FreeEdges *set, uint32_t limit) {
    return limit <= set->nodes.count ||
           (array_resize(&set->touched, words_for_bits(limit)) && array_resize(&set->nodes, limit));
}

static inline void link_end(FreeEdges *set, uint32_t at, node_id node, FreeEnd end) {
    set->ends.items[at] = end;
    list_push(&set->nodes.items[node].ends, set->links.items, at);
    set->nodes.items[node].degree++;
    bit_set(set->touched.items, node);
}

bool free_edges_add(FreeEdges *set, edge_id edge, Edge ends) {
    uint32_t at = list_first(set->unused);
    if (at != LIST_END) {
        list_remove(&set->unused, set->links.items, at);
    } else {
        at = (uint32_t)set->ends.count;
        if (!array_resize(&set->links, at + (size_t)2) || !array_resize(&set->ends, at + (size_t)2))
            return false;
    }
    link_end(set, at, ends.u, (FreeEnd){edge, ends.v});
    link_end(set, at ^ 1, ends.v, (FreeEnd){edge, ends.u});
    return true;
}

static inline void unlink_end(FreeEdges *set, uint32_t at, node_id node) {
    FreeEdgesAt *own = &set->nodes.items[node];
    list_remove(&own->ends, set->links.items, at);
    set->touched.items[node / 64] ^= (uint64_t)(--own->degree == 0) << node % 64;
}

void free_edges_remove(FreeEdges *set, edge_id edge, Edge ends) {
    const node_id near = free_degree(set, ends.u) <= free_degree(set, ends.v) ? ends.u : ends.v;
    uint32_t at = list_first(set->nodes.items[near].ends);
    while (set->ends.items[at].edge != edge) at = set->links.items[at].next;
    unlink_end(set, at, near);
    unlink_end(set, at ^ 1, ends.u ^ ends.v ^ near);
    list_push(&set->unused, set->links.items, at);
}

void free_edges_release(FreeEdges *set) {
    array_free(&set->ends);
    array_free(&set->links);
    array_free(&set->nodes);
    array_free(&set->touched);
}
