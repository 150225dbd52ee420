/* Each step places the node with the most placed neighbours, and among those the one that the
 * labels leave the fewest candidates. Symmetries are broken by order: a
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

/* Whether the labels let one host node play either. */
static bool may_compete(const PatternTraits *traits, unsigned one, unsigned other) {
    if (!traits->labels) return true;
    for (Direction direction = OUTGOING; direction <= INCOMING; direction++)
        for (unsigned rest = traits->rows[direction][one] & traits->rows[direction][other]; rest;
             rest &= rest - 1)
            if (!(labels_towards(traits, one, lowest_bit(rest), direction) &
                  labels_towards(traits, other, lowest_bit(rest), direction)))
                return false;
    return traits->labels->of[one][one] & traits->labels->of[other][other];
}

/* The nodes of the tail that are in one group with this one. */
static NodeMask group_of(const PatternTraits *traits, NodeMask tail, unsigned node) {
    unsigned group = 1U << node;
    for (unsigned expanded = 0; expanded != group;) {
        const unsigned member = lowest_bit(group & ~expanded);
        expanded |= 1U << member;
        for (unsigned rest = tail & ~group; rest; rest &= rest - 1)
            if (may_compete(traits, member, lowest_bit(rest))) group |= 1U << lowest_bit(rest);
    }
    return (NodeMask)group;
}

/* Nodes of few neighbours go first, as they would multiply the partial copies most. */
static NodeMask choose_tail(const PatternTraits *traits) {
    NodeMask tail = 0;
    for (unsigned neighbours = 1; neighbours < traits->node_count; neighbours++) {
        for (unsigned node = 0; node < traits->node_count; node++) {
            if (count_bits(traits->around[node]) != neighbours || traits->around[node] & tail)
                continue;
            unsigned classes = 0;
            for (unsigned rest = group_of(traits, tail, node); rest; classes++)
                rest &= ~(unsigned)twins_of(traits, lowest_bit(rest));
            if (classes <= TAIL_CLASSES_MAX &&
                stays_connected(traits, traits->all & (NodeMask) ~(tail | node_bit(node))))
                tail |= node_bit(node);
        }
    }
    return tail;
}

/* The node with the most edges to those placed, then with the fewest candidates for each of its
 * edges, then with the most edges. */
static unsigned most_constrained(const PatternTraits *traits, const uint32_t *candidates,
                                 NodeMask among, NodeMask placed) {
    unsigned best = 0;
    uint64_t best_score = 0;
    for (unsigned rest = among; rest; rest &= rest - 1) {
        const unsigned node = lowest_bit(rest);
        const uint32_t rarity = candidates ? ~(candidates[node] / traits->degree[node]) : 0;
        const uint64_t score = (uint64_t)count_bits(traits->around[node] & placed) << 40 |
                               (uint64_t)rarity << 8 | traits->degree[node];
        if (score > best_score) best = node, best_score = score;
    }
    return best;
}

/* What the steps so far ask of the node. */
static Demand demand_on(HostPlan *plan, const PatternTraits *traits, unsigned node,
                        NodeMask below) {
    Demand demand = {below, below};
    for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
        for (unsigned step = 0; step < plan->step_count; step++) {
            const uint8_t earlier = plan->steps[step].node;
            if (!may_compete(traits, earlier, node)) demand.ruled_out |= node_bit(step);
            if (!(traits->rows[direction][earlier] >> node & 1)) continue;
            const unsigned row = traits->labels ? plan->rows_per_node++ : direction;
            plan->role_rows[row] = (RoleRow){earlier, (uint8_t)node, (uint8_t)direction};
            demand.rows[demand.row_count++] = (StepRow){(uint8_t)step, (uint8_t)row};
            demand.ruled_out |= node_bit(step);
        }
    }
    return demand;
}

static Demand both_demands(Demand one, const Demand *other) {
    const unsigned own = one.row_count;
    one.below |= other->below;
    one.ruled_out |= other->ruled_out;
    for (const StepRow *row = other->rows; row < other->rows + other->row_count; row++) {
        unsigned at = 0;
        while (at < own && (one.rows[at].step != row->step || one.rows[at].row != row->row)) at++;
        if (at == own) one.rows[one.row_count++] = *row;
    }
    return one;
}

/* The symmetries still unbroken only swap twins, which the count takes as a set. */
static void add_group(HostPlan *plan, const PatternTraits *traits, NodeMask nodes,
                      const NodeMask *below) {
    TailGroup *group = &plan->tail[plan->group_count++];
    unsigned firsts[TAIL_CLASSES_MAX] = {0};
    for (group->class_count = 0; nodes; group->class_count++) {
        const unsigned node = firsts[group->class_count] = lowest_bit(nodes);
        const unsigned alone = 1U << group->class_count;
        const NodeMask twins = twins_of(traits, node) & nodes;
        nodes &= (NodeMask)~twins;
        group->sizes[group->class_count] = count_bits(twins);
        group->demands[alone] = demand_on(plan, traits, node, below[node]);
        for (unsigned earlier = 1; earlier < alone; earlier++) {
            bool possible = group->demands[earlier].row_count;
            for (unsigned rest = earlier; rest; rest &= rest - 1)
                possible &= may_compete(traits, node, firsts[lowest_bit(rest)]);
            group->demands[alone | earlier] =
                possible ? both_demands(group->demands[earlier], &group->demands[alone])
                         : (Demand){0};
        }
    }
}

void host_plan_make(HostPlan *plan, const PatternTraits *traits, PlanWishes wishes) {
    NodeMask tail = wishes.has_tail ? choose_tail(traits) : 0;
    NodeMask below[PATTERN_MAX_NODES] = {0};
    plan->step_count = plan->group_count = 0;
    plan->rows_per_node = traits->labels ? 0 : traits->pattern.directed ? 2 : 1;
    for (NodeMask placed = 0; (placed | tail) != traits->all; plan->step_count++) {
        const NodeMask among = traits->all & (NodeMask) ~(placed | tail);
        const unsigned node = most_constrained(traits, wishes.candidates, among, placed);
        plan->steps[plan->step_count] = (HostPlanStep){(uint8_t)node, traits->degree[node],
                                                       demand_on(plan, traits, node, below[node])};
        const NodeMap orbits = symmetry_orbits(traits, placed);
        for (unsigned other = 0; other < traits->node_count; other++)
            if (orbits.of[other] == orbits.of[node]) below[other] |= node_bit(plan->step_count);
        placed |= node_bit(node);
    }
    while (tail) {
        const NodeMask group = group_of(traits, tail, lowest_bit(tail));
        add_group(plan, traits, group, below);
        tail &= (NodeMask)~group;
    }
}
