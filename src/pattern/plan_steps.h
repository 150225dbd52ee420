/* One match plan: the steps that place a pattern's nodes, and what each asks of its node. */
#pragma once

#include "pattern/pattern_labels.h"

enum { PLAN_MAX_LINKS = 2 * (PATTERN_MAX_NODES - 1) };

/* "Is in that list of the node at an earlier step": 2 * step for its out-list, + 1 for its in-list.
 */
typedef uint8_t PlanLink;

typedef struct {
    uint8_t node; /* of the pattern */
    uint8_t link_count;
    PlanLink links[PLAN_MAX_LINKS]; /* in increasing order */
    uint32_t known_links;           /* the same as a set */
    uint32_t lists_holding;         /* the lists, of any step, that the pattern puts this node in */
    NodeMask above;                 /* earlier steps whose node must have a lower id */
    NodeMask distinct;              /* earlier steps that nothing else keeps this node apart from */
    uint8_t least_degree[2];        /* out and in */
    uint8_t least_candidates;       /* this step and later ones that draw on the same candidates */
    uint8_t twins;          /* if it is counted: it and the next ones that are just like it */
    bool tests_labels;      /* a node in its lists may still have the wrong ones, */
    bool tests_edge_labels; /* even on its edges */
} PlanStep;

typedef struct {
    PlanStep steps[PATTERN_MAX_NODES]; /* steps 0 and 1 are the edge's tail and head */
    uint8_t step_count;
    /* The steps from here on are counted. They are interchangeable; or under labels they are groups
     * of such, and no two groups can take the same node. */
    uint8_t first_twin;
    const PatternLabels *labels; /* a variant, or NULL */
    bool bridged; /* the last node only joins an end of the edge to the last step of a path */
} Plan;

/* What the edge along one of a step's links may be labelled. */
static inline LabelSet labels_along(const Plan *plan, const PlanStep *step, PlanLink link) {
    const unsigned earlier = plan->steps[link / 2].node;
    return link % 2 ? plan->labels->of_edge[step->node][earlier]
                    : plan->labels->of_edge[earlier][step->node];
}
