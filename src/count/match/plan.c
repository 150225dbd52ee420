#include "count/match/plan.h"

#include "pattern/canonical.h"

static bool stays_connected(const Shape *shape, NodeMask nodes) {
    unsigned reached = nodes & -(unsigned)nodes, expanded = 0;
    while (reached != expanded) {
        const unsigned node = lowest_bit(reached & ~expanded);
        expanded |= 1U << node;
        reached |= shape->around[node] & nodes;
    }
    return nodes && reached == nodes;
}

/* Those of `nodes` with the same neighbours as `node`. */
static NodeMask twins_among(const Shape *shape, NodeMask nodes, unsigned node) {
    NodeMask twins = 0;
    for (unsigned rest = nodes; rest; rest &= rest - 1) {
        const unsigned other = lowest_bit(rest);
        if (shape->rows[WAY_OUT][other] == shape->rows[WAY_OUT][node] &&
            shape->rows[WAY_IN][other] == shape->rows[WAY_IN][node])
            twins |= node_bit(other);
    }
    return twins;
}

/* Nodes of few neighbours go first, as they would multiply the partial copies most. */
static NodeMask choose_tail(const Shape *shape) {
    NodeMask tail = 0;
    unsigned classes = 0;
    for (unsigned neighbours = 1; neighbours < shape->node_count; neighbours++) {
        for (unsigned node = 0; node < shape->node_count; node++) {
            if (count_bits(shape->around[node]) != neighbours || shape->around[node] & tail)
                continue;
            const bool new_class = !twins_among(shape, tail, node);
            if (classes + new_class > TAIL_CLASSES_MAX ||
                !stays_connected(shape, shape->all & (NodeMask) ~(tail | node_bit(node))))
                continue;
            tail |= node_bit(node);
            classes += new_class;
        }
    }
    return tail;
}

/* The node with the most edges to those placed, then with the most in all. */
static unsigned most_constrained(const Shape *shape, NodeMask among, NodeMask placed) {
    unsigned best = 0, best_score = 0;
    for (unsigned rest = among; rest; rest &= rest - 1) {
        const unsigned node = lowest_bit(rest);
        const unsigned score = count_bits(shape->around[node] & placed) << 8 | shape->degree[node];
        if (score > best_score) best = node, best_score = score;
    }
    return best;
}

static JoinPlan plan_with_tail(const Shape *shape, NodeMask tail) {
    JoinPlan plan = {0};
    Demand demands[PATTERN_MAX_NODES] = {0};
    for (NodeMask placed = 0; (placed | tail) != shape->all; plan.step_count++) {
        const unsigned node =
            most_constrained(shape, shape->all & (NodeMask) ~(placed | tail), placed);
        plan.steps[plan.step_count] = (JoinStep){(uint8_t)node, shape->degree[node], demands[node]};
        const NodeMap orbits = pattern_orbits(&shape->pattern, placed);
        const NodeMask step = node_bit(plan.step_count);
        for (unsigned other = 0; other < shape->node_count; other++) {
            for (Way way = WAY_OUT; way <= WAY_IN; way++)
                if (shape->rows[way][node] >> other & 1) demands[other].in_row[way] |= step;
            if (orbits.of[other] == orbits.of[node]) demands[other].below |= step;
        }
        placed |= node_bit(node);
    }
    /* The symmetries still unbroken only swap twins, which the count takes as a set. */
    while (tail) {
        const unsigned node = lowest_bit(tail);
        const NodeMask twins = twins_among(shape, tail, node);
        plan.tail[plan.tail_count++] = (TailClass){count_bits(twins), demands[node]};
        tail &= (NodeMask)~twins;
    }
    return plan;
}

JoinPlan join_plan_for_listing(const Shape *shape) {
    return plan_with_tail(shape, 0);
}

JoinPlan join_plan_for_counting(const Shape *shape) {
    return plan_with_tail(shape, choose_tail(shape));
}
