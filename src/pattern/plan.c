/* The edge can be any arc of the pattern, but arcs that a symmetry exchanges give the same copies.
 * So there is one *rooting* for each orbit of arcs. The symmetries that fix that arc remain, and
 * are broken by order constraints: down the chain of stabilisers, each node must get a lower id
 * than the others of its orbit (the method of Grochow and Kellis).
 *
 * Nodes are ordered greedily, those with the most placed neighbours first. Building the plans costs
 * a call of nauty for each arc and each step, once for a pattern. A labelled pattern has the
 * rootings of each of its variants, under the symmetries that keep the variant's labels. */
#include "pattern/plan.h"

#include "pattern/canonical.h"
#include "pattern/plan_labels.h"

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
    const unsigned is_labelled = plan->labels && !(plan->labels->of_node[node] & OTHER_LABELS);
    if (count_bits(around) > 1)
        return links << 16 | from_root << 13 | is_labelled << 12 | count_bits(around) << 8 | latest;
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
        const NodeMap orbit = plan->labels ? variant_orbits(pattern, plan->labels, (NodeMask)fixed)
                                           : pattern_orbits(pattern, (NodeMask)fixed);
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
    plan->steps[plan->first_twin].twins = (uint8_t)(plan->step_count - plan->first_twin);
}

static bool is_bridged(const Plan *plan) {
    const unsigned last_at = plan->step_count - 1U;
    const PlanStep *last = &plan->steps[last_at], *before = last - 1;
    return last_at >= 4 && last->link_count == 2 && last->links[0] / 2 < 2 &&
           last->links[1] / 2U == last_at - 1 && before->link_count == 1 &&
           before->links[0] / 2 >= 2 && !last->above && !before->above;
}

/* A pattern's labels, and one of their variants. Both are NULL without labels. */
typedef struct {
    const PatternLabels *whole, *variant;
} PlannedLabels;

static Plan build_plan(const Pattern *pattern, PlannedLabels labels, PatternEdge arc,
                       unsigned root) {
    Plan plan = {.steps = {{.node = arc.u}, {.node = arc.v}},
                 .step_count = 2,
                 .first_twin = 2,
                 .labels = labels.variant};
    order_steps(pattern, &plan, root);
    if (plan.labels) plan_gather_counted_steps(pattern, &plan);
    for (unsigned at = 0; at < plan.step_count; at++) link_step(pattern, &plan, at);
    break_symmetries(pattern, &plan);
    if (plan.labels) {
        plan_mark_label_tests(pattern, labels.whole, &plan);
    } else if (plan.step_count > 2) {
        find_shortcuts(&plan);
        plan.bridged = !pattern->directed && is_bridged(&plan);
    }
    return plan;
}

static bool add_rooting(PlanSet *plans, PlannedLabels labels, PatternEdge arc) {
    const Pattern *pattern = &plans->pattern;
    const unsigned tail = arc.u, head = arc.v;
    const Rooting rooting = {
        .from = {build_plan(pattern, labels, arc, 0), build_plan(pattern, labels, arc, 1)},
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

static bool add_rootings(PlanSet *plans, PlannedLabels labels) {
    const Pattern *pattern = &plans->pattern;
    const size_t known = plans->rootings.count;
    ARRAY(ColouredPattern) seen = {0};
    bool done = true;
    for (uint8_t tail = 0; tail < pattern->node_count; tail++) {
        for (uint8_t head = 0; done && head < pattern->node_count; head++) {
            if (!pattern_has_arc(pattern, tail, head)) continue;
            const ColouredPattern form =
                variant_form_rooted(pattern, labels.variant, (PatternEdge){tail, head});
            size_t first = 0;
            while (first < seen.count && !coloured_equal(&seen.items[first], &form)) first++;
            done = first < seen.count || (array_push(&seen, form) &&
                                          add_rooting(plans, labels, (PatternEdge){tail, head}));
            if (done)
                plans->rootings.items[known + first].covers |= ends_covered(pattern, tail, head);
        }
    }
    array_free(&seen);
    return done;
}

bool plan_set_build(PlanSet *plans, const Pattern *pattern, const PatternLabels *labels,
                    ms_error *error) {
    *plans = (PlanSet){.pattern = *pattern};
    plans->edge_count = pattern_edges(pattern, plans->edges);
    for (uint8_t i = 0; i < plans->edge_count; i++) {
        const PatternEdge edge = plans->edges[i];
        plans->edge_at[edge.u][edge.v] = i;
        if (!pattern->directed) plans->edge_at[edge.v][edge.u] = i;
    }
    if (!labels) return add_rootings(plans, (PlannedLabels){0}) || fail_memory(error);
    if (!variants_of(pattern, labels, &plans->variants, error)) return false;
    for (size_t i = 0; i < plans->variants.count; i++)
        if (!add_rootings(plans, (PlannedLabels){labels, &plans->variants.items[i].labels}))
            return fail_memory(error);
    return true;
}

void plan_set_free(PlanSet *plans) {
    array_free(&plans->variants);
    array_free(&plans->rootings);
}
