/* Each edge is looked up, since the guide needs its id, and so no rows are marked. */
#include "tracker/match/sampling.h"

/* Where the edge along one of a step's links is recorded. */
static inline edge_id *edge_along(const Match *match, const PlanStep *step, PlanLink link) {
    const PlanSet *plans = &match->matcher->plans;
    const unsigned earlier = match->plan->steps[link / 2].node;
    return &match->edges[link % 2 == OUTGOING ? plans->edge_at[earlier][step->node]
                                              : plans->edge_at[step->node][earlier]];
}

static inline bool admit_link(const Match *match, const PlanStep *step, node_id node, PlanLink link,
                              uint32_t *state) {
    const edge_id edge = edge_of_link(match, link, node);
    if (edge == NO_EDGE) return false;
    *edge_along(match, step, link) = edge;
    return !match->guide->admit || match->guide->admit(match->guide, edge, state);
}

static inline bool sample_after(Match *match, const PlanStep *step, uint32_t state) {
    if (step + 1 < match->plan->steps + match->plan->step_count)
        return match->guide->pick(match->guide, match, step + 1, match->at, state);
    node_id image[PATTERN_MAX_NODES];
    write_image(match, image);
    match->guide->found(match->guide, image, match->edges);
    return true;
}

void match_try(Match *match, const PlanStep *step, node_id node, unsigned known, edge_id edge,
               uint32_t state) {
    const size_t at = (size_t)(step - match->plan->steps);
    for (size_t earlier = 0; earlier < at; earlier++)
        if (match->at[earlier] == node) return;
    for (unsigned i = 0; i < step->link_count; i++)
        if (i != known && !admit_link(match, step, node, step->links[i], &state)) return;
    if (step->tests_labels &&
        !(node_fits(match, step, node) && edges_fit(match, step, node, PLAN_MAX_LINKS, NO_EDGE)))
        return;
    if (known < step->link_count) *edge_along(match, step, step->links[known]) = edge;
    match->at[at] = node;
    sample_after(match, step, state);
}

void matcher_sample(Matcher *matcher, const MatchQuery *query, edge_id id, uint64_t draw,
                    MatchGuide *guide, uint32_t state) {
    edge_id edges[PATTERN_MAX_EDGES];
    Match match = match_at(matcher, query);
    match.guide = guide;
    match.edges = edges;
    const size_t count = matcher->plans.rootings.count;
    for (size_t i = 0; i < count; i++) {
        const Rooting *rooting = &matcher->plans.rootings.items[(draw / 2 + i) % count];
        match.plan = &rooting->from[draw % 2];
        const PlanStep *head = &match.plan->steps[1];
        uint32_t own = state;
        *edge_along(&match, head, OUTGOING) = id;
        if (rooting->mutual && !admit_link(&match, head, query->edge.v, INCOMING, &own)) continue;
        if (match.plan->labels && !roots_fit(&match)) continue;
        if (!sample_after(&match, head, own)) return;
    }
}
