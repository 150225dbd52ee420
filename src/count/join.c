#include "count/join.h"

#include "base/parallel.h"
#include "count/formulas/squares.h"
#include "count/formulas/wedges.h"
#include "count/match/common_rows.h"
#include "count/match/plan.h"

enum { REGIONS = 1 << TAIL_CLASSES_MAX, STEPS_BETWEEN_CHECKS = 1 << 12, ROOT_BATCHES = 256 };

/* Stands for every count past 64 bits. */
#define TOO_MANY ((wide_count)UINT64_MAX + 1)

typedef struct {
    const Host *host;
    const JoinPlan *plan;
    const Observer *observer;
    ListLimits limits;
    CopyList *copies;                  /* NULL when counting */
    node_id placed[PATTERN_MAX_NODES]; /* by step */
    wide_count found;
    uint64_t steps;
    bool gave_up;
    ms_error *error;
} Join;

static bool fail_overflow(ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "F1 does not fit in 64 bits; use a smaller pattern, or leave f1 out of --measures");
}

/* Collects the rows that a demand names, and returns the id that its nodes stay below. */
static node_id gather(const Join *join, Demand demand, RowSet *set) {
    set->count = set->rows[0] = 0;
    for (Way way = WAY_OUT; way <= WAY_IN; way++)
        for (unsigned rest = demand.in_row[way]; rest; rest &= rest - 1)
            row_set_add(set, join->host, host_row(join->host, join->placed[lowest_bit(rest)], way));
    node_id limit = join->host->node_count;
    for (unsigned rest = demand.below; rest; rest &= rest - 1)
        limit = SMALLER(limit, join->placed[lowest_bit(rest)]);
    return limit;
}

/* The nodes not yet placed that would suit every one of a set of tail classes. */
static uint32_t count_suited(const Join *join, unsigned classes) {
    Demand demand = {0};
    for (unsigned rest = classes; rest; rest &= rest - 1) {
        const Demand *own = &join->plan->tail[lowest_bit(rest)].demand;
        demand.in_row[WAY_OUT] |= own->in_row[WAY_OUT];
        demand.in_row[WAY_IN] |= own->in_row[WAY_IN];
        demand.below |= own->below;
    }
    RowSet set;
    const node_id limit = gather(join, demand, &set);
    uint32_t count = row_set_count_common(&set, join->host, limit);
    const unsigned ruled_out = demand.in_row[WAY_OUT] | demand.in_row[WAY_IN] | demand.below;
    for (unsigned step = 0; count && step < join->plan->step_count; step++)
        count -= !(ruled_out >> step & 1) && join->placed[step] < limit &&
                 row_set_holds(&set, 0, join->host, join->placed[step]);
    return count;
}

/* The ways to give class `index` its `wanted` nodes from the regions from `region` on, and then
 * the later classes theirs. left[r] nodes suit exactly the set of classes r. */
static wide_count share_out(const JoinPlan *plan, uint32_t *left, unsigned index, unsigned region,
                            unsigned wanted) {
    const unsigned regions = 1U << plan->tail_count;
    if (wanted == 0) return share_out(plan, left, index + 1, 1, plan->tail[index + 1].size);
    if (index + 1 == plan->tail_count) {
        uint32_t suited = 0;
        for (region = regions / 2; region < regions; region++) suited += left[region];
        return wanted == 1 ? suited : binomial(suited, wanted);
    }
    wide_count ways = 0;
    for (; region < regions; region++) {
        const uint32_t size = region >> index & 1 ? left[region] : 0;
        for (unsigned taken = 1; taken <= SMALLER(wanted, size); taken++) {
            left[region] = size - taken;
            wide_count product = share_out(plan, left, index, region + 1, wanted - taken);
            left[region] = size;
            if (__builtin_mul_overflow(product, taken == 1 ? size : binomial(size, taken),
                                       &product))
                product = TOO_MANY;
            ways += SMALLER(product, TOO_MANY);
        }
    }
    return SMALLER(ways, TOO_MANY);
}

static wide_count count_tails(const Join *join) {
    const JoinPlan *plan = join->plan;
    const unsigned regions = 1U << plan->tail_count;
    uint32_t left[REGIONS] = {0};
    for (unsigned classes = 1; classes < regions; classes++) {
        left[classes] = count_suited(join, classes);
        const bool alone = (classes & (classes - 1)) == 0;
        if (alone && left[classes] < plan->tail[lowest_bit(classes)].size) return 0;
    }
    /* From "at least these classes" to "exactly these", by inclusion and exclusion. */
    for (unsigned bit = 1; bit < regions; bit *= 2)
        for (unsigned classes = 1; classes < regions; classes++)
            if (!(classes & bit)) left[classes] -= left[classes | bit];
    return share_out(plan, left, 0, 1, plan->tail[0].size);
}

static bool give_up(Join *join) {
    join->gave_up = true;
    return false;
}

/* Every step has its node. Here and below, false stops the join: an error, unless `gave_up`. */
static bool arrive(Join *join) {
    if (!join->copies) {
        join->found += count_tails(join);
        return join->found < TOO_MANY || fail_overflow(join->error);
    }
    if (++join->found > join->limits.copies) return give_up(join);
    node_id image[PATTERN_MAX_NODES] = {0};
    for (unsigned step = 0; step < join->plan->step_count; step++)
        image[join->plan->steps[step].node] = join->placed[step];
    return copy_list_add(join->copies, image) || fail_memory(join->error);
}

static bool is_placed(const Join *join, unsigned step_count, node_id node) {
    for (unsigned step = 0; step < step_count; step++)
        if (join->placed[step] == node) return true;
    return false;
}

static bool take_step(Join *join, unsigned index) {
    if (index == join->plan->step_count) return arrive(join);
    const Host *host = join->host;
    const JoinStep *step = &join->plan->steps[index];
    RowSet set;
    const node_id limit = gather(join, step->demand, &set);
    const place_id end = host->first[set.rows[0] + 1];
    for (place_id place = host_seek(host, set.rows[0], host->first_of_degree[step->degree]);
         place < end && host->neighbours[place] < limit; place++) {
        if (++join->steps % STEPS_BETWEEN_CHECKS == 0) {
            if (join->steps > join->limits.steps) return give_up(join);
            if (!observer_go_on(join->observer, join->error)) return false;
        }
        const node_id node = host->neighbours[place];
        if (!row_set_holds(&set, 1, host, node) || is_placed(join, index, node)) continue;
        join->placed[index] = node;
        if (!take_step(join, index + 1)) return false;
    }
    return true;
}

/* Starts from every `stride`th node, from the top down: hubs are quickest to pass a limit. */
static bool run_roots(Join *join, size_t offset, size_t stride) {
    const Host *host = join->host;
    const size_t roots = host->node_count - host->first_of_degree[join->plan->steps[0].degree];
    for (size_t i = offset; i < roots; i += stride) {
        join->placed[0] = host->node_count - 1 - (node_id)i;
        if (!take_step(join, 1)) return false;
    }
    return observer_go_on(join->observer, join->error);
}

typedef struct {
    Join start;
    uint64_t found[ROOT_BATCHES];
} Batches;

static bool count_batch(void *context, size_t index, unsigned worker, ms_error *error) {
    Batches *batches = context;
    Join join = batches->start;
    join.error = error;
    if (worker == 0) observer_progress(join.observer, "counting", (double)index / ROOT_BATCHES);
    if (!run_roots(&join, index, ROOT_BATCHES)) return false;
    batches->found[index] = (uint64_t)join.found;
    return true;
}

static bool count_by_plan(const Host *host, const Shape *shape, unsigned threads,
                          const Observer *observer, wide_count *total, ms_error *error) {
    const JoinPlan plan = join_plan_for_counting(shape);
    Batches batches = {.start = {host, &plan, observer, {UINT64_MAX, UINT64_MAX}}};
    const bool done = parallel_for(threads, ROOT_BATCHES, count_batch, &batches, error);
    observer_progress(observer, "counting", 1);
    for (size_t i = 0; i < ROOT_BATCHES; i++) *total += batches.found[i];
    return done;
}

bool join_count(const Host *host, const Shape *shape, unsigned threads, const Observer *observer,
                uint64_t *f1, ms_error *error) {
    wide_count total = 0;
    bool done;
    if (shape->basic == BASIC_TRIANGLE)
        done = count_triangles(host, observer, NULL, &total, error);
    else if (shape->basic == BASIC_PATH4)
        done = count_paths(host, observer, &total, error);
    else if (shape_is_square(shape))
        done = count_squares(host, shape, observer, &total, error);
    else
        done = count_by_plan(host, shape, threads, observer, &total, error);
    *f1 = (uint64_t)total;
    return done && (total < TOO_MANY || fail_overflow(error));
}

bool join_list(const Host *host, const Shape *shape, ListLimits limits, const Observer *observer,
               CopyList *copies, bool *complete, ms_error *error) {
    const JoinPlan plan = join_plan_for_listing(shape);
    Join join = {host, &plan, observer, limits, copies, .error = error};
    copies->width = shape->node_count;
    *complete = run_roots(&join, 0, 1);
    return *complete || join.gave_up;
}
