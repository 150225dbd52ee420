/* The tracker's match plans: the order in which to place a pattern's nodes, starting from one edge
 * of the network. All the rootings together meet each copy through the edge exactly once. */
#pragma once

#include "pattern/plan_steps.h"
#include "pattern/variants.h"

typedef enum { END_TAIL = 1, END_HEAD = 2 } EdgeEnd;

typedef struct {
    Plan from[2];     /* alternatives that spread first from the tail, or from the head */
    bool mutual;      /* the reverse arc must be present too */
    bool in_triangle; /* the two ends have a common neighbour */
    unsigned covers;  /* a set of EdgeEnd: the rootings that cover an end find a copy through that
                         node if there is one, given all its edges */
} Rooting;

typedef struct {
    Pattern pattern;
    PatternEdge edges[PATTERN_MAX_EDGES];
    unsigned edge_count;
    uint8_t edge_at[PATTERN_MAX_NODES][PATTERN_MAX_NODES]; /* an arc's place in `edges` */
    bool has_triangle, has_bridged_plan;
    VariantList variants; /* empty without labels */
    ARRAY(Rooting) rootings;
} PlanSet;

/* With labels, the plans are for a graph that holds only the edges which can be one of the
 * pattern's. Free the set even on failure. */
MUST_USE bool plan_set_build(PlanSet *plans, const Pattern *pattern, const PatternLabels *labels,
                             ms_error *error);
void plan_set_free(PlanSet *plans);
