/* A labelled pattern has a sweep for each variant (variants.h). There each node has a row for each
 * pattern edge that the plan follows, with only the neighbours that fit it. So the matcher and the
 * tails never look at a label, and a hub's fitting neighbours are counted by a row's length.
 *
 * A pattern of too many variants has one sweep without a tail, which meets a copy in each way that
 * it fits, and takes the first. */
#include "count/match/sweeps.h"

#include "count/match/fitting.h"
#include "count/match/narrowing.h"
#include "count/match/symmetries.h"
#include "count/match/variants.h"

typedef struct {
    SweepGoal goal;
    SweepTask task;
    void *context;
    PlanSweep sweep;
    NodeMask *roles; /* by node, in the variant at hand; NULL without labels */
} Sweeping;

static bool add_fitting_neighbours(const Sweeping *sweeping, const PatternTraits *variant,
                                   node_id node, RoleRow wanted, NodeList *neighbours) {
    const Host *host = sweeping->goal.host;
    if (!(sweeping->roles[node] >> wanted.from & 1)) return true;
    const row_id row = host_row(host, node, wanted.direction);
    const LabelSet labels = labels_towards(variant, wanted.from, wanted.to, wanted.direction);
    if (!array_reserve(neighbours, neighbours->count + host_row_length(host, row))) return false;
    for (place_id place = host->first[row]; place < host->first[row + 1]; place++)
        if (sweeping->roles[host->neighbours[place]] >> wanted.to & 1 &&
            labels >> host->fit->edge_class[host->edge_at[place]] & 1)
            neighbours->items[neighbours->count++] = host->neighbours[place];
    return true;
}

/* Free the rows even on failure. */
static bool build_rows(const Sweeping *sweeping, const PatternTraits *variant, Host *rows,
                       ms_error *error) {
    const Host *host = sweeping->goal.host;
    const HostPlan *plan = &sweeping->sweep.plan;
    const size_t count = (size_t)host->node_count * plan->rows_per_node;
    *rows = (Host){host->node_count, host->edge_count, (row_id)count, .cpu = host->cpu};
    memcpy(rows->first_of_degree, host->first_of_degree, sizeof rows->first_of_degree);
    NodeList neighbours = {0};
    bool done = count >= UINT32_MAX || ((rows->first = allocate(count + 1, sizeof(place_id))) &&
                                        array_reserve(&neighbours, 1));
    size_t row = 0;
    for (; done && row < count && LARGER(count, neighbours.count) < UINT32_MAX; row++) {
        done = add_fitting_neighbours(sweeping, variant, (node_id)(row / plan->rows_per_node),
                                      plan->role_rows[row % plan->rows_per_node], &neighbours);
        rows->first[row + 1] = (place_id)neighbours.count;
    }
    rows->neighbours = neighbours.items;
    if (LARGER(count, neighbours.count) >= UINT32_MAX)
        return fail(error, MS_ERROR_LIMIT,
                    "its edges fit the network's in over 2^32 ways; use a smaller pattern, or "
                    "rarer labels");
    return (done && host_add_bit_rows(rows)) || fail_memory(error);
}

static bool run_plan(Sweeping *sweeping, const PatternTraits *traits, const uint32_t *candidates,
                     ms_error *error) {
    const Host *host = sweeping->goal.host;
    PlanSweep *sweep = &sweeping->sweep;
    host_plan_make(&sweep->plan, traits,
                   (PlanWishes){sweeping->goal.counts && !sweep->filter, candidates});
    sweep->rows = host;
    sweep->first_root = host->first_of_degree[sweep->plan.steps[0].degree];
    if (!traits->labels) return sweeping->task(sweeping->context, sweep, error);
    Host rows;
    sweep->rows = &rows;
    const bool done = build_rows(sweeping, traits, &rows, error) &&
                      sweeping->task(sweeping->context, sweep, error);
    sweep->rows = NULL;
    host_free(&rows);
    return done;
}

static bool run_variant(Sweeping *sweeping, const RoleLabels *labels, ms_error *error) {
    const Host *host = sweeping->goal.host;
    PatternTraits variant = *sweeping->goal.traits;
    variant.labels = labels;
    memcpy(sweeping->roles, host->fit->roles, host->node_count * sizeof *sweeping->roles);
    narrow_roles(host, &variant, sweeping->roles);
    uint32_t candidates[PATTERN_MAX_NODES] = {0};
    for (node_id node = 0; node < host->node_count; node++)
        for (unsigned rest = sweeping->roles[node]; rest; rest &= rest - 1)
            candidates[lowest_bit(rest)]++;
    for (unsigned role = 0; role < variant.node_count; role++)
        if (!candidates[role]) return true;
    return run_plan(sweeping, &variant, candidates, error);
}

bool run_sweeps(SweepGoal goal, SweepTask task, void *context, ms_error *error) {
    Sweeping sweeping = {goal, task, context, {.count = 1}};
    if (!goal.traits->labels) return run_plan(&sweeping, goal.traits, NULL, error);
    RoleVariants variants = {0};
    sweeping.roles = allocate(goal.host->node_count, sizeof *sweeping.roles);
    bool done = sweeping.roles
                    ? split_into_variants(goal.traits, ROLE_VARIANTS_MAX, &variants, error)
                    : fail_memory(error);
    PlanSweep *sweep = &sweeping.sweep;
    if (done && !variants.count) {
        sweep->filter = &goal;
        done = run_variant(&sweeping, goal.traits->labels, error);
    }
    for (sweep->count = variants.count; done && sweep->index < sweep->count; sweep->index++)
        done = run_variant(&sweeping, &variants.items[sweep->index].labels, error);
    array_free(&variants);
    free(sweeping.roles);
    return done;
}

bool sweep_filter_takes(const PlanSweep *sweep, const node_id *placed) {
    node_id image[PATTERN_MAX_NODES] = {0};
    sweep_image(sweep, placed, image);
    return image_is_first_fit(sweep->filter->host, sweep->filter->traits, image);
}
