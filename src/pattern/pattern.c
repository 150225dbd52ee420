#include "pattern/pattern.h"

NodeMask pattern_neighbours(const Pattern *pattern, unsigned node) {
    unsigned mask = pattern->out[node];
    if (pattern->directed)
        for (unsigned u = 0; u < pattern->node_count; u++)
            mask |= (unsigned)pattern_has_arc(pattern, u, node) << u;
    return (NodeMask)mask;
}

unsigned pattern_edge_count(const Pattern *pattern) {
    unsigned arcs = 0;
    for (unsigned u = 0; u < pattern->node_count; u++) arcs += count_bits(pattern->out[u]);
    return pattern->directed ? arcs : arcs / 2;
}

unsigned pattern_edges(const Pattern *pattern, PatternEdge edges[PATTERN_MAX_EDGES]) {
    unsigned count = 0;
    for (uint8_t u = 0; u < pattern->node_count; u++) {
        const unsigned row = pattern->directed ? pattern->out[u] : pattern->out[u] & ~0U << u;
        for (unsigned rest = row; rest; rest &= rest - 1)
            edges[count++] = (PatternEdge){u, (uint8_t)lowest_bit(rest)};
    }
    return count;
}

bool pattern_is_connected(const Pattern *pattern) {
    unsigned reached = 1, expanded = 0;
    while (reached != expanded) {
        const unsigned node = lowest_bit(reached & ~expanded);
        expanded |= 1U << node;
        reached |= pattern_neighbours(pattern, node);
    }
    return count_bits(reached) == pattern->node_count;
}

Pattern pattern_renumbered(const Pattern *pattern, const NodeMap *place) {
    Pattern moved = {.node_count = pattern->node_count, .directed = pattern->directed};
    for (unsigned u = 0; u < pattern->node_count; u++)
        for (unsigned rest = pattern->out[u]; rest; rest &= rest - 1)
            moved.out[place->of[u]] |= (NodeMask)(1U << place->of[lowest_bit(rest)]);
    return moved;
}

static inline char *write_node(char *at, unsigned node, char after) {
    *at = '1';
    at += node > 9;
    *at++ = (char)('0' + node % 10);
    *at++ = after;
    return at;
}

/* A census can have millions of rows, so this avoids printf. */
Text pattern_edge_list(const Pattern *pattern, EdgeListText *room) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned count = pattern_edges(pattern, edges);
    char *at = room->bytes;
    for (unsigned i = 0; i < count; i++)
        at = write_node(write_node(at, edges[i].u, pattern->directed ? '>' : '-'), edges[i].v, ',');
    at -= count > 0;
    *at = '\0';
    return (Text){room->bytes, (size_t)(at - room->bytes)};
}
