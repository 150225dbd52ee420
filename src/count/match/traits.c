#include "count/match/traits.h"

static Basic basic_kind(const PatternTraits *traits) {
    if (traits->pattern.directed || traits->edge_count < 2 || traits->edge_count > 3)
        return BASIC_NONE;
    if (traits->node_count == 3) return traits->edge_count == 2 ? BASIC_WEDGE : BASIC_TRIANGLE;
    return memchr(traits->degree, 3, traits->node_count) ? BASIC_CLAW : BASIC_PATH4;
}

PatternTraits traits_of(const Pattern *pattern) {
    PatternTraits traits = {.pattern = *pattern, .node_count = pattern->node_count};
    traits.all = (NodeMask)((1U << traits.node_count) - 1);
    traits.edge_count = pattern_edges(pattern, traits.edges);
    for (unsigned i = 0; i < traits.edge_count; i++) {
        const PatternEdge edge = traits.edges[i];
        traits.rows[OUTGOING][edge.u] |= node_bit(edge.v);
        traits.rows[pattern->directed ? INCOMING : OUTGOING][edge.v] |= node_bit(edge.u);
    }
    for (unsigned node = 0; node < traits.node_count; node++) {
        for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
            traits.around[node] |= traits.rows[direction][node];
            traits.row_length[direction][node] = (uint8_t)count_bits(traits.rows[direction][node]);
            traits.degree[node] += traits.row_length[direction][node];
        }
    }
    traits.basic = basic_kind(&traits);
    return traits;
}

NodeMask orbit_members(const PatternTraits *traits, const NodeMap *orbits, unsigned node) {
    NodeMask orbit = 0;
    for (unsigned other = 0; other < traits->node_count; other++)
        if (orbits->of[other] == orbits->of[node]) orbit |= node_bit(other);
    return orbit;
}

unsigned highest_degree_node(const PatternTraits *traits, NodeMask nodes) {
    unsigned best = lowest_bit(nodes);
    for (unsigned rest = nodes; rest; rest &= rest - 1)
        if (traits->degree[lowest_bit(rest)] > traits->degree[best]) best = lowest_bit(rest);
    return best;
}
