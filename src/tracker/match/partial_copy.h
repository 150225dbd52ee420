/* The state of one search of a matcher, and the tests of labels that all its searches make. */
#pragma once

#include "tracker/match/matcher.h"

typedef struct {
    Matcher *matcher;
    const Adjacency *adjacency;
    const Plan *plan;
    const uint64_t *allowed;
    CopyVisitor visit; /* NULL unless visiting */
    void *context;
    struct MatchGuide *guide; /* NULL unless sampling */
    edge_id *edges;           /* when sampling: the partial copy's, in the pattern's order */
    wide_count count;
    bool cancelled;
    unsigned first_counted;        /* the first step that is counted and not placed */
    uint32_t marked;               /* the links whose scratch row is filled */
    node_id at[PATTERN_MAX_NODES]; /* by step */
} Match;

static inline edge_id edge_of_link(const Match *match, PlanLink link, node_id node) {
    const node_id earlier = match->at[link / 2];
    return link % 2 == OUTGOING ? adjacency_find(match->adjacency, earlier, node)
                                : adjacency_find(match->adjacency, node, earlier);
}

static inline bool node_fits(const Match *match, const PlanStep *step, node_id node) {
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only a plan with labels tests them
    const LabelSet wanted = match->plan->labels->of_node[step->node];
    return wanted >> match->matcher->label_bits->of_node.items[node] & 1;
}

/* For a node that is in all the step's lists. The edge along the link `known` is given. */
static inline bool edges_fit(const Match *match, const PlanStep *step, node_id node, unsigned known,
                             edge_id edge) {
    const uint8_t *bits = match->matcher->label_bits->of_edge.items;
    for (const PlanLink *link = step->links; link < step->links + step->link_count; link++) {
        const LabelSet set = labels_along(match->plan, step, *link);
        if (set != ANY_LABEL &&
            !(set >> bits[*link == known ? edge : edge_of_link(match, *link, node)] & 1))
            return false;
    }
    return true;
}

static inline void write_image(const Match *match, node_id *image) {
    for (unsigned step = 0; step < match->plan->step_count; step++)
        image[match->plan->steps[step].node] = match->at[step];
}

/* For an edge that may be the plan's by its shape. */
static inline bool roots_fit(const Match *match) {
    const PlanStep *roots = match->plan->steps;
    return node_fits(match, &roots[0], match->at[0]) && node_fits(match, &roots[1], match->at[1]) &&
           edges_fit(match, &roots[1], match->at[1], PLAN_MAX_LINKS, NO_EDGE);
}

static inline Match match_at(Matcher *matcher, const MatchQuery *query) {
    return (Match){matcher, query->adjacency, .allowed = query->allowed,
                   .at = {query->edge.u, query->edge.v}};
}
