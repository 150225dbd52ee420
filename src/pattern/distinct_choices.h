/* Whether some nodes of a pattern can each have a different target, given the targets that are open
 * to each. It is a bipartite matching by augmenting paths, and costs at most the cube of the nodes.
 */
#pragma once

#include "pattern/pattern.h"

/* Gives the node a target, moving others along an augmenting path. `holder` is 1 + a node, or 0. */
static inline bool seat_node(const NodeMask *choices, unsigned node, uint8_t *holder,
                             unsigned *tried) {
    for (unsigned open; (open = choices[node] & ~*tried);) {
        const unsigned target = lowest_bit(open);
        *tried |= 1U << target;
        if (holder[target] && !seat_node(choices, holder[target] - 1U, holder, tried)) continue;
        holder[target] = (uint8_t)(node + 1);
        return true;
    }
    return false;
}

static inline bool can_choose_distinct(const NodeMask *choices, unsigned count) {
    uint8_t holder[PATTERN_MAX_NODES] = {0};
    for (unsigned node = 0; node < count; node++)
        if (!seat_node(choices, node, holder, &(unsigned){0})) return false;
    return true;
}
