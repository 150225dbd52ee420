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

PatternTraits traits_in(const Host *host, const Pattern *pattern) {
    PatternTraits traits = traits_of(pattern);
    if (!host->fit) return traits;
    traits.labels = &host->fit->wanted;
    traits.basic = BASIC_NONE;
    return traits;
}

bool are_twins(const PatternTraits *traits, unsigned one, unsigned other) {
    for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
        if (traits->rows[direction][one] != traits->rows[direction][other]) return false;
        for (unsigned rest = traits->labels ? traits->rows[direction][one] : 0; rest;
             rest &= rest - 1)
            if (labels_towards(traits, one, lowest_bit(rest), direction) !=
                labels_towards(traits, other, lowest_bit(rest), direction))
                return false;
    }
    return !traits->labels || traits->labels->of[one][one] == traits->labels->of[other][other];
}

NodeMask twins_of(const PatternTraits *traits, unsigned node) {
    NodeMask twins = 0;
    for (unsigned other = 0; other < traits->node_count; other++)
        if (are_twins(traits, node, other)) twins |= node_bit(other);
    return twins;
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
