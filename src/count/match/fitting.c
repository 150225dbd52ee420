/* A backtracking search for a symmetry of the shape under which two sets of labels agree. Each
 * pattern node keeps the targets that are still open to it, and a branch ends as soon as the nodes
 * cannot all have different ones. That test is a bipartite matching, which alone settles the leaves
 * of a star and the nodes of a clique, where plain backtracking would try every order. */
#include "count/match/fitting.h"

#include "count/match/symmetries.h"
#include "pattern/distinct_choices.h"

typedef struct {
    const PatternTraits *traits;
    const RoleLabels *targets;
    bool exactly;  /* sets agree if they are equal, and otherwise if they overlap */
    NodeMap order; /* in which the targets are tried */
    NodeMap found;
} LabelSearch;

static bool agree(const LabelSearch *search, unsigned u, unsigned v, unsigned to_u, unsigned to_v) {
    const LabelSet own = search->traits->labels->of[u][v], other = search->targets->of[to_u][to_v];
    return (u != v && !pattern_has_arc(&search->traits->pattern, u, v)) ||
           (search->exactly ? own == other : (own & other) != 0);
}

static bool map_from(LabelSearch *search, const SymmetryChoices *choices, unsigned node) {
    const unsigned count = search->traits->node_count;
    if (node == count) return true;
    if (!can_choose_distinct(choices->of + node, count - node)) return false;
    for (unsigned i = 0; i < count; i++) {
        const unsigned target = search->found.of[node] = search->order.of[i];
        if (!(choices->of[node] >> target & 1)) continue;
        SymmetryChoices left = *choices;
        symmetry_assign_in_shape(search->traits, &left, node, target);
        for (unsigned other = node + 1; other < count; other++)
            for (unsigned rest = left.of[other]; rest; rest &= rest - 1)
                if (!agree(search, node, other, target, lowest_bit(rest)) ||
                    !agree(search, other, node, lowest_bit(rest), target))
                    left.of[other] &= (NodeMask)~node_bit(lowest_bit(rest));
        if (map_from(search, &left, node + 1)) return true;
    }
    return false;
}

/* Finds the first symmetry, by the target of node 0, then that of node 1, and so on. */
static bool find_agreement(LabelSearch *search) {
    const PatternTraits *traits = search->traits;
    SymmetryChoices choices = {{0}};
    for (unsigned node = 0; node < traits->node_count; node++)
        for (unsigned target = 0; target < traits->node_count; target++)
            if (traits->degree[node] == traits->degree[target] &&
                agree(search, node, node, target, target))
                choices.of[node] |= node_bit(target);
    return map_from(search, &choices, 0);
}

static bool keeps_agreement(const LabelSearch *search, const NodeMap *symmetry) {
    const PatternTraits *traits = search->traits;
    const uint8_t *to = symmetry->of;
    for (unsigned node = 0; node < traits->node_count; node++)
        if (!agree(search, node, node, to[node], to[node])) return false;
    for (const PatternEdge *edge = traits->edges; edge < traits->edges + traits->edge_count; edge++)
        if (!agree(search, edge->u, edge->v, to[edge->u], to[edge->v])) return false;
    return true;
}

/* Fills in only the parts that the pattern has. */
static void read_labels(const Host *host, const PatternTraits *traits, const node_id *image,
                        RoleLabels *held) {
    for (unsigned node = 0; node < traits->node_count; node++) {
        memset(held->of[node], 0, sizeof held->of[node]);
        held->of[node][node] =
            image[node] == NO_NODE ? ANY_LABEL : (LabelSet)1 << host->fit->node_class[image[node]];
    }
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const unsigned u = traits->edges[i].u, v = traits->edges[i].v;
        held->of[u][v] = (LabelSet)1 << host->fit->edge_class[host_edge(host, image[u], image[v])];
        if (!host->directed) held->of[v][u] = held->of[u][v];
    }
}

bool image_make_fit(const Host *host, const PatternTraits *traits, node_id *image) {
    RoleLabels held;
    read_labels(host, traits, image, &held);
    LabelSearch search = {traits, &held, false, SAME_NUMBERS};
    if (keeps_agreement(&search, &SAME_NUMBERS)) return true;
    if (!find_agreement(&search)) return false;
    permute_copies(&(CopyList){{image, traits->node_count}, traits->node_count}, &search.found);
    return true;
}

/* Targets are tried by rising host node, so the way that is found depends on the copy alone. */
bool image_is_first_fit(const Host *host, const PatternTraits *traits, const node_id *image) {
    RoleLabels held;
    read_labels(host, traits, image, &held);
    LabelSearch search = {traits, &held};
    for (unsigned node = 0; node < traits->node_count; node++) {
        unsigned rank = 0;
        for (unsigned other = 0; other < traits->node_count; other++)
            rank += image[other] < image[node];
        search.order.of[rank] = (uint8_t)node;
    }
    return find_agreement(&search) &&
           keeps_agreement(&(LabelSearch){traits, traits->labels, true}, &search.found);
}

bool labels_are_alike(const PatternTraits *traits, const RoleLabels *others) {
    return find_agreement(&(LabelSearch){traits, others, true, SAME_NUMBERS});
}
