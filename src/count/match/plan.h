/* The order in which a join builds a copy. Each step adds a node, and so joins the part built with
 * a wedge, claw, 4-path or triangle that shares its other edges with that part. Conditions on node
 * order break the pattern's symmetries, so that each copy is built exactly once. */
#pragma once

#include "count/match/traits.h"

enum { TAIL_CLASSES_MAX = 3 };

/* What a node must satisfy. The masks are sets of earlier steps. */
typedef struct {
    NodeMask in_row[2]; /* by Way: it is in that row of their nodes */
    NodeMask below;     /* its id is below their nodes' */
} Demand;

typedef struct {
    uint8_t node, degree;
    Demand demand;
} JoinStep;

/* Pattern nodes with the same neighbours, all of which the steps have placed. */
typedef struct {
    unsigned size;
    Demand demand;
} TailClass;

typedef struct {
    JoinStep steps[PATTERN_MAX_NODES];
    TailClass tail[TAIL_CLASSES_MAX];
    unsigned step_count, tail_count;
} JoinPlan;

/* A step for every node. */
JoinPlan join_plan_for_listing(const Shape *shape);

/* Leaves as many nodes as it can to the tail, whose placings are counted and not visited. */
JoinPlan join_plan_for_counting(const Shape *shape);
