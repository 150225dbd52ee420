/* The order in which the static matcher places a pattern's nodes, such that of the images that
 * differ by a symmetry it meets exactly one. */
#pragma once

#include "count/match/common_rows.h"
#include "count/match/traits.h"

/* In one group. Each further class spares a level of search, and doubles the intersections for each
 * placing. */
enum { TAIL_CLASSES_MAX = 3, TAIL_REGIONS = 1 << TAIL_CLASSES_MAX };

/* One of the rows of the node at an earlier step. */
typedef struct {
    uint8_t step, row;
} StepRow;

/* What a node must satisfy. The masks are sets of earlier steps. */
typedef struct {
    NodeMask below;     /* its id is below their nodes' */
    NodeMask ruled_out; /* their nodes cannot satisfy it */
    uint8_t row_count;  /* 0 if the labels let no node satisfy it */
    StepRow rows[ROW_SET_MAX];
} Demand;

typedef struct {
    uint8_t node, degree;
    Demand demand;
} HostPlanStep;

/* A *class* is a set of twins, all of whose neighbours the steps have placed. A group has the
 * classes that may compete for a node, which without labels are all. */
typedef struct {
    unsigned class_count, sizes[TAIL_CLASSES_MAX];
    Demand demands[TAIL_REGIONS]; /* by set of classes: what suits them all */
} TailGroup;

/* The neighbours in one Direction that may play `to` beside a node that plays `from`. */
typedef struct {
    uint8_t from, to, direction;
} RoleRow;

typedef struct {
    HostPlanStep steps[PATTERN_MAX_NODES];
    TailGroup tail[PATTERN_MAX_NODES - 1];
    unsigned step_count, group_count;
    unsigned rows_per_node;
    RoleRow role_rows[PATTERN_MAX_EDGES]; /* with labels: what a node's rows must hold */
} HostPlan;

typedef struct {
    bool has_tail;              /* leave as many nodes as possible to be counted and not visited */
    const uint32_t *candidates; /* if given, by pattern node: the host nodes that may play it */
} PlanWishes;

void host_plan_make(HostPlan *plan, const PatternTraits *traits, PlanWishes wishes);

/* Collects the rows that a demand names, and returns the id that its nodes stay below. `placed`
 * gives the nodes of the earlier steps. */
static inline node_id demand_rows(const Demand *demand, const HostPlan *plan, const Host *host,
                                  const node_id *placed, RowSet *set) {
    set->count = set->rows[0] = 0;
    for (const StepRow *row = demand->rows; row < demand->rows + demand->row_count; row++)
        row_set_add(set, host, placed[row->step] * plan->rows_per_node + row->row);
    node_id limit = host->node_count;
    for (unsigned rest = demand->below; rest; rest &= rest - 1)
        limit = SMALLER(limit, placed[lowest_bit(rest)]);
    return limit;
}
