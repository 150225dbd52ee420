/* Each step places the node with the most placed neighbours. Symmetries are broken by order: a
 * node's id must be above those of the others in its orbit under the symmetries that fix the
 * earlier nodes. Ids rise with degree, so a hub is placed early and the search stays among nodes of
 * lower degree.
 *
 * For counting, nodes that are adjacent to no other such node are left to a tail (tails.h). A plan
 * costs one search for orbits at each step. */
#include "count/match/plan.h"

#include "count/match/symmetries.h"

static bool stays_connected(const PatternTraits *traits, NodeMask nodes) {
    unsigned reached = nodes & -(unsigned)nodes, expanded = 0;
    while (reached != expanded) {
        const unsigned node = lowest_bit(reached & ~expanded);
        expanded |= 1U << node;
        reached |= traits->around[node] & nodes;
    }
    return nodes && reached == nodes;
}

/* Those of `nodes` with the same neighbours as `node`. */
static NodeMask twins_among(const PatternTraits *traits, NodeMask nodes, unsigned node) {
    NodeMask twins = 0;
    for (unsigned rest = nodes; rest; rest &= rest - 1) {
        const unsigned other = lowest_bit(rest);
        if (traits->rows[OUTGOING][other] == traits->rows[OUTGOING][node] &&
            traits->rows[INCOMING][other] == traits->rows[INCOMING][node])
            twins |= node_bit(other);
    }
    return twins;
}

/* Nodes of few neighbours go first, as they would multiply the partial copies most. */
static NodeMask choose_tail(const PatternTraits *traits) {
    NodeMask tail = 0;
    unsigned classes = 0;
    for (unsigned neighbours = 1; neighbours < traits->node_count; neighbours++) {
        for (unsigned node = 0; node < traits->node_count; node++) {
            if (count_bits(traits->around[node]) != neighbours || traits->around[node] & tail)
                continue;
            const bool new_class = !twins_among(traits, tail, node);
            if (classes + new_class > TAIL_CLASSES_MAX ||
                !stays_connected(traits, traits->all & (NodeMask) ~(tail | node_bit(node))))
                continue;
            tail |= node_bit(node);
            classes += new_class;
        }
    }
    return tail;
}

/* The node with the most edges to those placed, then with the most in all. */
static unsigned most_constrained(const PatternTraits *traits, NodeMask among, NodeMask placed) {
    unsigned best = 0, best_score = 0;
    for (unsigned rest = among; rest; rest &= rest - 1) {
        const unsigned node = lowest_bit(rest);
        const unsigned score =
            count_bits(traits->around[node] & placed) << 8 | traits->degree[node];
        if (score > best_score) best = node, best_score = score;
    }
    return best;
}

static HostPlan plan_with_tail(const PatternTraits *traits, NodeMask tail) {
    HostPlan plan = {0};
    Demand demands[PATTERN_MAX_NODES] = {0};
    for (NodeMask placed = 0; (placed | tail) != traits->all; plan.step_count++) {
        const unsigned node =
            most_constrained(traits, traits->all & (NodeMask) ~(placed | tail), placed);
        plan.steps[plan.step_count] =
            (HostPlanStep){(uint8_t)node, traits->degree[node], demands[node]};
        const NodeMap orbits = symmetry_orbits(traits, placed);
        const NodeMask step = node_bit(plan.step_count);
        for (unsigned other = 0; other < traits->node_count; other++) {
            for (Direction direction = OUTGOING; direction <= INCOMING; direction++)
                if (traits->rows[direction][node] >> other & 1)
                    demands[other].in_row[direction] |= step;
            if (orbits.of[other] == orbits.of[node]) demands[other].below |= step;
        }
        placed |= node_bit(node);
    }
    /* The symmetries still unbroken only swap twins, which the count takes as a set. */
    while (tail) {
        const unsigned node = lowest_bit(tail);
        const NodeMask twins = twins_among(traits, tail, node);
        plan.tail[plan.tail_count++] = (TailClass){count_bits(twins), demands[node]};
        tail &= (NodeMask)~twins;
    }
    return plan;
}

HostPlan host_plan_for_listing(const PatternTraits *traits) {
    return plan_with_tail(traits, 0);
}

HostPlan host_plan_for_counting(const PatternTraits *traits) {
    return plan_with_tail(traits, choose_tail(traits));
}
