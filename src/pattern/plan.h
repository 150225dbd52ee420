/* The tracker's match plans: the order in which to place a pattern's nodes, starting from one edge
 * of the network. All the rootings together meet each copy through the edge exactly once. */
#pragma once

#include "base/array.h"
#include "pattern/pattern.h"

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
} PlanStep;

typedef struct {
    PlanStep steps[PATTERN_MAX_NODES]; /* steps 0 and 1 are the edge's tail and head */
    uint8_t step_count;
    uint8_t first_twin; /* the steps from here on are interchangeable, so they can be counted */
    bool bridged;       /* the last node only joins an end of the edge to the last step of a path */
} Plan;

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
    ARRAY(Rooting) rootings;
} PlanSet;

MUST_USE bool plan_set_build(PlanSet *plans, const Pattern *pattern);
void plan_set_free(PlanSet *plans);
