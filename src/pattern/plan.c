/* The edge can be any arc of the pattern, but arcs that a symmetry exchanges give the same copies.
 * So there is one *rooting* for each orbit of arcs. The symmetries that fix that arc remain, and
 * are broken by order constraints: down the chain of stabilisers, each node must get a lower id
 * than the others of its orbit (the method of Grochow and Kellis).
 *
 * Nodes are ordered greedily, those with the most placed neighbours first. Building the plans costs
 * a call of nauty for each arc and each step, once for a pattern. */
#include "pattern/plan.h"

#include "pattern/canonical.h"

/* Larger is placed sooner. Closing cycles prunes, so links come first; leaves prune nothing and go
 * last, grouped by parent with the largest group at the very end, where it is counted. */
static unsigned urgency(const Pattern *pattern, const Plan *plan, unsigned node, unsigned root) {
    const NodeMask around = pattern_neighbours(pattern, node);
    unsigned links = 0, latest = 0;
    for (unsigned step = 0; step < plan->step_count; step++) {
        if (!(around >> plan->steps[step].node & 1)) continue;
        links++;
        latest = step < 2 ? LARGER(latest, step == root) : step;
    }
    if (links == 0) return 0;
    const unsigned from_root = plan->step_count == 2 && latest;
    if (count_bits(around) > 1)
        return links << 16 | from_root << 12 | count_bits(around) << 8 | latest;
    unsigned siblings = 0;
    for (unsigned other = 0; other < pattern->node_count; other++)
        siblings += pattern_neighbours(pattern, other) == around &&
                    pattern->out[other] == pattern->out[node];
    return (PATTERN_MAX_NODES - siblings) << 8 | lowest_bit(around) << 1 |
           (pattern->out[node] != 0);
}

static void order_steps(const Pattern *pattern, Plan *plan, unsigned root) {
    unsigned placed = 1U << plan->steps[0].node | 1U << plan->steps[1].node;
    while (plan->step_count < pattern->node_count) {
        unsigned best = 0, best_urgency = 0;
        for (unsigned node = 0; node < pattern->node_count; node++) {
            const unsigned found = placed >> node & 1 ? 0 : urgency(pattern, plan, node, root);
            if (found <= best_urgency) continue;
            best = node;
            best_urgency = found;
        }
        plan->steps[plan->step_count++].node = (uint8_t)best;
        placed |= 1U << best;
    }
}

static void link_step(const Pattern *pattern, Plan *plan, unsigned at) {
    PlanStep *step = &plan->steps[at];
    for (unsigned other = 0; other < plan->step_count; other++) {
        const bool from = pattern_has_arc(pattern, plan->steps[other].node, step->node);
        const bool to = pattern_has_arc(pattern, step->node, plan->steps[other].node);
        step->least_degree[0] += to;
        step->least_degree[1] += from;
        step->lists_holding |= (uint32_t)(from | (pattern->directed && to) << 1) << 2 * other;
        if (other < at && !from && !to) step->distinct |= (NodeMask)(1U << other);
    }
    step->known_links = step->lists_holding & ((1U << 2 * at) - 1);
    for (uint32_t rest = step->known_links; rest; rest &= rest - 1)
        step->links[step->link_count++] = (PlanLink)lowest_bit(rest);
}

/* Each node must be the lowest of its orbit under the symmetries that fix the earlier ones. */
static void break_symmetries(const Pattern *pattern, Plan *plan) {
    unsigned fixed = 1U << plan->steps[0].node | 1U << plan->steps[1].node;
    for (unsigned at = 2; at + 1 < plan->step_count; at++) {
        const NodeMap orbit = pattern_orbits(pattern, (NodeMask)fixed);
        for (unsigned later = at + 1; later < plan->step_count; later++) {
            PlanStep *step = &plan->steps[later];
            if (orbit.of[step->node] != orbit.of[plan->steps[at].node]) continue;
            step->above |= (NodeMask)(1U << at);
            step->distinct &= (NodeMask) ~(1U << at);
        }
        fixed |= 1U << plan->steps[at].node;
    }
}

static void find_shortcuts(Plan *plan) {
    for (unsigned at = 2; at < plan->step_count; at++) {
        PlanStep *step = &plan->steps[at];
        for (const PlanStep *later = step; later < plan->steps + plan->step_count; later++)
            if (!(step->known_links & ~later->known_links) && !(step->above & ~later->above))
                step->least_candidates++;
    }
    const PlanStep *last = &plan->steps[plan->step_count - 1];
    plan->first_twin = (uint8_t)(plan->step_count - 1);
    while (plan->first_twin > 2 &&
           plan->steps[plan->first_twin - 1].lists_holding == last->lists_holding)
        plan->first_twin--;
}

static bool is_bridged(const Plan *plan) {
    const unsigned last_at = plan->step_count - 1U;
    const PlanStep *last = &plan->steps[last_at], *before = last - 1;
    return last_at >= 4 && last->link_count == 2 && last->links[0] / 2 < 2 &&
           last->links[1] / 2U == last_at - 1 && before->link_count == 1 &&
           before->links[0] / 2 >= 2 && !last->above && !before->above;
}

static Plan build_plan(const Pattern *pattern, uint8_t tail, uint8_t head, unsigned root) {
    Plan plan = {.steps = {{.node = tail}, {.node = head}}, .step_count = 2};
    order_steps(pattern, &plan, root);
    for (unsigned at = 0; at < plan.step_count; at++) link_step(pattern, &plan, at);
    break_symmetries(pattern, &plan);
    find_shortcuts(&plan);
    plan.bridged = !pattern->directed && is_bridged(&plan);
    return plan;
}

static bool add_rooting(PlanSet *plans, uint8_t tail, uint8_t head) {
    const Pattern *pattern = &plans->pattern;
    const Rooting rooting = {
        .from = {build_plan(pattern, tail, head, 0), build_plan(pattern, tail, head, 1)},
        .mutual = pattern->directed && pattern_has_arc(pattern, head, tail),
        .in_triangle = pattern_neighbours(pattern, tail) & pattern_neighbours(pattern, head),
    };
    plans->has_triangle |= rooting.in_triangle;
    plans->has_bridged_plan |= rooting.from[0].bridged || rooting.from[1].bridged;
    return array_push(&plans->rootings, rooting);
}

/* One arc at each node is enough to find the copies through it. The one to its best-connected
 * neighbour fails soonest. */
static unsigned ends_covered(const Pattern *pattern, unsigned tail, unsigned head) {
    unsigned covers = 0;
    for (EdgeEnd end = END_TAIL; end <= END_HEAD; end++) {
        unsigned best = 0, best_degree = 0;
        for (unsigned rest = pattern_neighbours(pattern, end == END_TAIL ? tail : head); rest;
             rest &= rest - 1) {
            const unsigned degree = count_bits(pattern_neighbours(pattern, lowest_bit(rest)));
            if (degree <= best_degree) continue;
            best = lowest_bit(rest);
            best_degree = degree;
        }
        if (best == (end == END_TAIL ? head : tail)) covers |= end;
    }
    return covers;
}

bool plan_set_build(PlanSet *plans, const Pattern *pattern) {
    *plans = (PlanSet){.pattern = *pattern};
    plans->edge_count = pattern_edges(pattern, plans->edges);
    for (uint8_t i = 0; i < plans->edge_count; i++) {
        const PatternEdge edge = plans->edges[i];
        plans->edge_at[edge.u][edge.v] = i;
        if (!pattern->directed) plans->edge_at[edge.v][edge.u] = i;
    }
    Pattern seen[PATTERN_MAX_EDGES];
    for (uint8_t tail = 0; tail < pattern->node_count; tail++) {
        for (uint8_t head = 0; head < pattern->node_count; head++) {
            if (!pattern_has_arc(pattern, tail, head)) continue;
            const size_t count = plans->rootings.count;
            seen[count] = pattern_canonical_rooted(pattern, tail, head);
            size_t first = 0;
            while (!pattern_equal(&seen[first], &seen[count])) first++;
            if (first == count && !add_rooting(plans, tail, head)) return false;
            plans->rootings.items[first].covers |= ends_covered(pattern, tail, head);
        }
    }
    return true;
}

void plan_set_free(PlanSet *plans) {
    array_free(&plans->rootings);
}
