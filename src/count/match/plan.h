/* The order in which the static matcher places a pattern's nodes, such that it meets each copy
 * exactly once. */
#pragma once

#include "count/match/common_rows.h"
#include "count/match/traits.h"

/* Each further class spares a level of search, and doubles the intersections for each placing. */
enum { TAIL_CLASSES_MAX = 3 };

/* What a node must satisfy. The masks are sets of earlier steps. */
typedef struct {
    NodeMask in_row[2]; /* by Direction: it is in that row of their nodes */
    NodeMask below;     /* its id is below their nodes' */
} Demand;

typedef struct {
    uint8_t node, degree;
    Demand demand;
} HostPlanStep;

/* Pattern nodes with the same neighbours, all of which the steps have placed. */
typedef struct {
    unsigned size;
    Demand demand;
} TailClass;

typedef struct {
    HostPlanStep steps[PATTERN_MAX_NODES];
    TailClass tail[TAIL_CLASSES_MAX];
    unsigned step_count, tail_count;
} HostPlan;

/* A step for every node. */
HostPlan host_plan_for_listing(const PatternTraits *traits);

/* Leaves as many nodes as it can to the tail, whose placings are counted and not visited. */
HostPlan host_plan_for_counting(const PatternTraits *traits);

/* Collects the rows that a demand names, and returns the id that its nodes stay below. `placed`
 * gives the nodes of the earlier steps. */
static inline node_id demand_rows(Demand demand, const Host *host, const node_id *placed,
                                  RowSet *set) {
    set->count = set->rows[0] = 0;
    for (Direction direction = OUTGOING; direction <= INCOMING; direction++)
        for (unsigned rest = demand.in_row[direction]; rest; rest &= rest - 1)
            row_set_add(set, host, host_row(host, placed[lowest_bit(rest)], direction));
    node_id limit = host->node_count;
    for (unsigned rest = demand.below; rest; rest &= rest - 1)
        limit = SMALLER(limit, placed[lowest_bit(rest)]);
    return limit;
}
