/* A symmetry is a matching of the pattern onto itself. Nodes are first coloured by their
 * neighbours' colours until no colour splits, since a symmetry keeps those. A backtracking search
 * then maps the node with the fewest choices, and narrows the choices of all the others.
 *
 * The choices always hold every symmetry that agrees with the nodes mapped so far. Colours settle
 * trees and most other patterns, and a search then costs the square of the nodes. */
#include "count/match/symmetries.h"

/* Sets each node's choices to the nodes of its colour, and returns the number of colours. */
static unsigned group_by_colour(const PatternTraits *traits, const uint64_t *colour,
                                SymmetryChoices *choices) {
    unsigned count = 0;
    for (unsigned node = 0; node < traits->node_count; node++) {
        unsigned same = 0;
        for (unsigned other = 0; other < traits->node_count; other++)
            same |= (unsigned)(colour[other] == colour[node]) << other;
        choices->of[node] = (NodeMask)same;
        count += lowest_bit(same) == node;
    }
    return count;
}

/* Colours are hashes. A collision only leaves more choices for the search to rule out. */
static void recolour(const PatternTraits *traits, uint64_t *colour) {
    uint64_t sums[PATTERN_MAX_NODES] = {0};
    const uint64_t incoming_weight = traits->pattern.directed ? 0x9e3779b97f4a7c15U : 3;
    for (const PatternEdge *edge = traits->edges; edge < traits->edges + traits->edge_count;
         edge++) {
        const uint64_t label =
            traits->labels ? mix_bits(traits->labels->of[edge->u][edge->v]) | 1 : 1;
        sums[edge->u] += 3 * label * colour[edge->v];
        sums[edge->v] += incoming_weight * label * colour[edge->u];
    }
    for (unsigned node = 0; node < traits->node_count; node++)
        colour[node] = mix_bits(colour[node] + sums[node]);
}

SymmetryChoices symmetry_choices(const PatternTraits *traits, NodeMask fixed) {
    uint64_t colour[PATTERN_MAX_NODES];
    for (unsigned node = 0; node < traits->node_count; node++)
        colour[node] = mix_bits(fixed >> node & 1 ? node + 2 : 1) +
                       (traits->labels ? traits->labels->of[node][node] : 0);
    SymmetryChoices choices = {{0}};
    for (unsigned before = 0, count = 1; count > before && count < traits->node_count;) {
        before = count;
        recolour(traits, colour);
        count = group_by_colour(traits, colour, &choices);
    }
    for (unsigned node = 0; traits->labels && node < traits->node_count; node++)
        for (unsigned other = 0; other < traits->node_count; other++)
            if (traits->labels->of[node][node] != traits->labels->of[other][other])
                choices.of[node] &= (NodeMask)~node_bit(other);
    for (unsigned rest = fixed; rest; rest &= rest - 1)
        symmetry_assign(traits, &choices, lowest_bit(rest), lowest_bit(rest));
    return choices;
}

void symmetry_assign_in_shape(const PatternTraits *traits, SymmetryChoices *choices, unsigned node,
                              unsigned target) {
    for (unsigned other = 0; other < traits->node_count; other++) {
        unsigned fitting = ~(1U << target);
        for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
            const unsigned row = traits->rows[direction][target];
            fitting &= traits->rows[direction][node] >> other & 1 ? row : ~row;
        }
        choices->of[other] &= (NodeMask)fitting;
    }
    choices->of[node] = node_bit(target);
}

void symmetry_assign(const PatternTraits *traits, SymmetryChoices *choices, unsigned node,
                     unsigned target) {
    symmetry_assign_in_shape(traits, choices, node, target);
    const RoleLabels *labels = traits->labels;
    for (unsigned other = 0; labels && other < traits->node_count; other++)
        for (unsigned rest = choices->of[other]; rest; rest &= rest - 1)
            if (labels->of[node][other] != labels->of[target][lowest_bit(rest)] ||
                labels->of[other][node] != labels->of[lowest_bit(rest)][target])
                choices->of[other] &= (NodeMask)~node_bit(lowest_bit(rest));
}

static bool map_rest(const PatternTraits *traits, const SymmetryChoices *choices, unsigned unmapped,
                     NodeMap *symmetry) {
    if (!unmapped) return true;
    unsigned node = lowest_bit(unmapped);
    for (unsigned rest = unmapped; rest; rest &= rest - 1)
        if (count_bits(choices->of[lowest_bit(rest)]) < count_bits(choices->of[node]))
            node = lowest_bit(rest);
    for (unsigned targets = choices->of[node]; targets; targets &= targets - 1) {
        SymmetryChoices narrowed = *choices;
        symmetry->of[node] = (uint8_t)lowest_bit(targets);
        symmetry_assign(traits, &narrowed, node, symmetry->of[node]);
        if (map_rest(traits, &narrowed, unmapped & ~(1U << node), symmetry)) return true;
    }
    return false;
}

bool symmetry_find(const PatternTraits *traits, const SymmetryChoices *choices, NodeMap *symmetry) {
    *symmetry = (NodeMap){{0}};
    return map_rest(traits, choices, traits->all, symmetry);
}

/* Twins can be swapped, which spares most searches. */
static bool can_map(const PatternTraits *traits, const SymmetryChoices *choices, unsigned node,
                    unsigned target) {
    if (are_twins(traits, node, target)) return true;
    SymmetryChoices narrowed = *choices;
    NodeMap symmetry;
    symmetry_assign(traits, &narrowed, node, target);
    return symmetry_find(traits, &narrowed, &symmetry);
}

NodeMap symmetry_orbits(const PatternTraits *traits, NodeMask fixed) {
    const SymmetryChoices choices = symmetry_choices(traits, fixed);
    NodeMap orbits = {{0}};
    for (unsigned waiting = traits->all; waiting;) {
        const unsigned first = lowest_bit(waiting);
        for (unsigned rest = (choices.of[first] & waiting) | 1U << first; rest; rest &= rest - 1) {
            if (!can_map(traits, &choices, first, lowest_bit(rest))) continue;
            orbits.of[lowest_bit(rest)] = (uint8_t)first;
            waiting &= ~(1U << lowest_bit(rest));
        }
    }
    return orbits;
}

/* Each node in turn has as many images as its orbit has members, with the earlier ones fixed. */
uint64_t symmetry_count(const PatternTraits *traits) {
    uint64_t count = 1;
    for (unsigned node = 0; node < traits->node_count; node++) {
        const NodeMap orbits = symmetry_orbits(traits, (NodeMask)(node_bit(node) - 1));
        count *= count_bits(orbit_members(traits, &orbits, node));
    }
    return count;
}
