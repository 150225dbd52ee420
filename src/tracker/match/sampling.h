/* A matcher's search that looks only at the candidates which its guide picks. It ignores the plans'
 * order constraints, so it may meet a copy twice. A `state` is the guide's own, and is handed down
 * from step to step. */
#pragma once

#include "tracker/match/partial_copy.h"

typedef struct MatchGuide MatchGuide;

struct MatchGuide {
    /* Calls match_try on some candidates for the step. `at` gives the nodes of the earlier steps.
     * Returns whether to go on with the next rooting. */
    bool (*pick)(MatchGuide *guide, Match *match, const PlanStep *step, const node_id *at,
                 uint32_t state);
    /* Whether a copy may use this edge; NULL if it may use any. */
    bool (*admit)(const MatchGuide *guide, edge_id edge, uint32_t *state);
    /* Both arrays are in the pattern's order. */
    void (*found)(MatchGuide *guide, const node_id *image, const edge_id *edges);
};

/* `id` is the query's edge, which the guide has admitted. `draw`, below twice the number of
 * rootings, chooses the rooting to begin with and the end to spread from. */
void matcher_sample(Matcher *matcher, const MatchQuery *query, edge_id id, uint64_t draw,
                    MatchGuide *guide, uint32_t state);

/* Places the node at the step, if it fits, and searches on. The guide found it by `edge`, along the
 * step's link with the number `known`, and has admitted that edge; or `known` is PLAN_MAX_LINKS. */
void match_try(Match *match, const PlanStep *step, node_id node, unsigned known, edge_id edge,
               uint32_t state);
