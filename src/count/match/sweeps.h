/* A *sweep* is a plan with the rows that it reads. Each copy of a pattern is met by exactly one of
 * its sweeps, once. A pattern without labels has one sweep, which reads the host's own rows. */
#pragma once

#include "count/match/plan.h"

typedef struct {
    const Host *host;
    const PatternTraits *traits;
    bool counts; /* the plans may have a tail */
} SweepGoal;

typedef struct {
    const Host *rows; /* it has the host's nodes, but only its rows may be read */
    HostPlan plan;
    node_id first_root;
    const SweepGoal *filter; /* if given, a placing counts only if sweep_takes it */
    size_t index, count;     /* of its variant, for progress */
} PlanSweep;

typedef bool (*SweepTask)(void *context, const PlanSweep *sweep, ms_error *error);

/* Stops at the first task that fails. */
MUST_USE bool run_sweeps(SweepGoal goal, SweepTask task, void *context, ms_error *error);

/* For a plan without a tail: the nodes by step, put in the order of the pattern's. */
static inline void sweep_image(const PlanSweep *sweep, const node_id *placed, node_id *image) {
    for (unsigned step = 0; step < sweep->plan.step_count; step++)
        image[sweep->plan.steps[step].node] = placed[step];
}

bool sweep_filter_takes(const PlanSweep *sweep, const node_id *placed);

static inline bool sweep_takes(const PlanSweep *sweep, const node_id *placed) {
    return !sweep->filter || sweep_filter_takes(sweep, placed);
}
