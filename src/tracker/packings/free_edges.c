#include "tracker/packings/free_edges.h"

bool loose_reserve_nodes(LooseEdges *loose, uint32_t limit) {
    return limit <= loose->nodes.count || (array_resize(&loose->touched, words_for_bits(limit)) &&
                                           array_resize(&loose->nodes, limit));
}

static inline void link_end(LooseEdges *loose, loose_end at, edge_id edge, node_id node,
                            node_id other) {
    LooseNode *list = &loose->nodes.items[node];
    loose->ends.items[at] = (LooseEnd){edge, other, list->first, 0};
    loose->ends.items[list->first].previous = at; /* entry 0 takes the write for an empty list */
    *list = (LooseNode){at, list->degree + 1};
    bit_set(loose->touched.items, node);
}

bool loose_add(LooseEdges *loose, edge_id edge, Edge ends) {
    loose_end at = loose->first_unused;
    if (at) {
        loose->first_unused = loose->ends.items[at].next;
    } else {
        at = loose->ends.count ? (loose_end)loose->ends.count : 2;
        if (!array_resize(&loose->ends, at + (size_t)2)) return false;
    }
    link_end(loose, at, edge, ends.u, ends.v);
    link_end(loose, at ^ 1, edge, ends.v, ends.u);
    return true;
}

static inline void unlink_end(LooseEdges *loose, loose_end at, node_id node) {
    LooseNode *list = &loose->nodes.items[node];
    const LooseEnd end = loose->ends.items[at];
    loose->ends.items[end.next].previous = end.previous;
    *(end.previous ? &loose->ends.items[end.previous].next : &list->first) = end.next;
    list->degree--;
    loose->touched.items[node / 64] ^= (uint64_t)(list->degree == 0) << node % 64;
}

void loose_remove(LooseEdges *loose, edge_id edge, Edge ends) {
    const node_id near =
        loose_degree(loose, ends.u) <= loose_degree(loose, ends.v) ? ends.u : ends.v;
    loose_end at = loose->nodes.items[near].first;
    while (loose->ends.items[at].edge != edge) at = loose->ends.items[at].next;
    unlink_end(loose, at, near);
    unlink_end(loose, at ^ 1, ends.u ^ ends.v ^ near);
    loose->ends.items[at].next = loose->first_unused;
    loose->first_unused = at;
}

void loose_free(LooseEdges *loose) {
    array_free(&loose->ends);
    array_free(&loose->nodes);
    array_free(&loose->touched);
}
