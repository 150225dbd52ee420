/* Nodes whose neighbours are all placed choose their candidates apart from each other, but for the
 * rule that no two take the same node. Twins have the same candidates, and are counted by a
 * binomial. Nodes whose labels exclude each other never meet, so their counts multiply. */
#include "pattern/plan_labels.h"

/* An absent edge has the empty set. */
static bool are_twins(const PatternLabels *variant, unsigned a, unsigned b) {
    bool alike = variant->of_node[a] == variant->of_node[b];
    for (unsigned other = 0; other < PATTERN_MAX_NODES; other++)
        alike &= variant->of_edge[a][other] == variant->of_edge[b][other] &&
                 variant->of_edge[other][a] == variant->of_edge[other][b];
    return alike;
}

static bool exclude_each_other(LabelSet a, LabelSet b) {
    return a && b && !(a & b);
}

static bool never_meet(const PatternLabels *variant, unsigned a, unsigned b) {
    bool apart = exclude_each_other(variant->of_node[a], variant->of_node[b]);
    for (unsigned other = 0; other < PATTERN_MAX_NODES; other++)
        apart |= exclude_each_other(variant->of_edge[a][other], variant->of_edge[b][other]) ||
                 exclude_each_other(variant->of_edge[other][a], variant->of_edge[other][b]);
    return apart;
}

/* Where the step would go among the counted ones: before its twins, or else first. 0 if nowhere. */
static unsigned place_among_counted(const Pattern *pattern, const Plan *plan, unsigned at) {
    const unsigned node = plan->steps[at].node;
    unsigned place = plan->first_twin - 1U;
    for (unsigned later = plan->step_count - 1U; later > at; later--) {
        const unsigned other = plan->steps[later].node;
        if (pattern_neighbours(pattern, node) >> other & 1) return 0;
        if (later < plan->first_twin || never_meet(plan->labels, node, other)) continue;
        if (!are_twins(plan->labels, node, other)) return 0;
        place = later - 1;
    }
    return place;
}

void plan_gather_counted_steps(const Pattern *pattern, Plan *plan) {
    plan->first_twin = plan->step_count;
    for (unsigned at = plan->step_count - 1U; at >= 2; at--) {
        const unsigned place = place_among_counted(pattern, plan, at);
        if (!place) continue;
        const uint8_t node = plan->steps[at].node;
        PlanStep *step = &plan->steps[place];
        memmove(&plan->steps[at], &plan->steps[at + 1], (place - at) * sizeof *step);
        const bool has_twin =
            place + 1 < plan->step_count && are_twins(plan->labels, node, step[1].node);
        *step = (PlanStep){.node = node, .twins = (uint8_t)(has_twin ? step[1].twins + 1 : 1)};
        plan->first_twin--;
    }
}

/* The labels of the edges in a list, and of the nodes that they lead to. */
typedef struct {
    LabelSet edges, nodes;
} ListLabels;

/* The graph holds only edges that can be one of the pattern's. */
static ListLabels labels_in_list(const Pattern *pattern, const PatternLabels *whole, LabelSet owner,
                                 bool is_incoming) {
    ListLabels found = {0};
    for (unsigned near = 0; near < pattern->node_count; near++) {
        for (unsigned far = 0; far < pattern->node_count; far++) {
            const unsigned u = is_incoming ? far : near, v = is_incoming ? near : far;
            if (!pattern_has_arc(pattern, u, v) || !(pattern_node_labels(whole, near) & owner))
                continue;
            found.edges |= pattern_edge_labels(whole, u, v);
            found.nodes |= pattern_node_labels(whole, far);
        }
    }
    return found;
}

void plan_mark_label_tests(const Pattern *pattern, const PatternLabels *whole, Plan *plan) {
    const LabelSet *of_node = plan->labels->of_node;
    for (unsigned at = 2; at < plan->step_count; at++) {
        PlanStep *step = &plan->steps[at];
        LabelSet nodes = ANY_LABEL;
        for (const PlanLink *link = step->links; link < step->links + step->link_count; link++) {
            const ListLabels listed =
                labels_in_list(pattern, whole, of_node[plan->steps[*link / 2].node], *link % 2);
            nodes &= listed.nodes;
            step->tests_edge_labels |= (listed.edges & ~labels_along(plan, step, *link)) != 0;
        }
        step->tests_labels = step->tests_edge_labels || nodes & ~of_node[step->node];
        if (at >= plan->first_twin) step->distinct &= (NodeMask)((1U << plan->first_twin) - 1);
        for (unsigned earlier = 0; earlier < at; earlier++)
            if (!(of_node[step->node] & of_node[plan->steps[earlier].node]))
                step->distinct &= (NodeMask) ~(1U << earlier);
    }
}
