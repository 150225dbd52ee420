#include "tracker/lanes/tracked_pattern.h"

bool tracked_pattern_init(TrackedPattern *tracked, CounterTask task, ms_error *error) {
    const Pattern *shape = &task.pattern->shape;
    if (!matcher_init(&tracked->matcher, shape, task.label_bits ? &task.pattern->labels : NULL,
                      error))
        return fail_within(error, "pattern %s", task.pattern->name.string);
    tracked->matcher.heartbeat = task.heartbeat;
    tracked->matcher.label_bits = task.label_bits;
    task.shape = task.label_bits ? (BasicShape){SHAPE_GENERAL} : basic_shape_of(shape);
    task.matcher = &tracked->matcher;
    tracked->is_searched =
        task.shape.kind == SHAPE_GENERAL && shape->node_count > 2 && !pattern_has_formula(shape);
    if (!(tracked->counter = counter_new(&task, error))) return false;
    tracked->stores = tracked->counter->bitmap != NULL;
    return true;
}

static void swap_counter(TrackedPattern *tracked, Counter *counter) {
    counter->values = tracked->counter->values;
    counter_free(tracked->counter);
    tracked->counter = counter;
    tracked->stores = counter->bitmap != NULL;
}

/* Only a bitmap is worth keeping. Any other counter goes on from its count alone. */
static bool renew_counter(TrackedPattern *tracked, const CounterTask *task, ms_error *error) {
    Counter *counter = counter_new(task, error);
    if (counter) swap_counter(tracked, counter);
    return counter;
}

bool tracked_pattern_move(TrackedPattern *tracked, CounterTask task, uint64_t *values,
                          ms_error *error) {
    if (!tracked->counter->bitmap && !renew_counter(tracked, &task, error)) return false;
    const bool counts = task.measures & MS_F1;
    tracked->counter->task = task;
    tracked->counter->values = counts ? values + tracked->first_value : NULL;
    tracked->sizes = values + tracked->first_value + counts;
    tracked->matcher.heartbeat = task.heartbeat;
    for (unsigned i = 0; i < tracked->packing_count; i++) tracked->packings[i]->graph = task.graph;
    return matcher_fit(&tracked->matcher, &task.graph->adjacency) || fail_memory(error);
}

void tracked_pattern_free(TrackedPattern *tracked) {
    for (unsigned i = 0; i < tracked->packing_count; i++)
        tracked->packings[i]->kind->destroy(tracked->packings[i]);
    counter_free(tracked->counter);
    matcher_free(&tracked->matcher);
}

/* The seed ignores the pattern's place, so that its counts do not depend on the other patterns. */
static Packing *new_packing(TrackedPattern *tracked, ms_measure measure, unsigned effort,
                            uint64_t seed, size_t spare_bytes) {
    const Counter *counter = tracked->counter;
    const Packing base = {.graph = counter->task.graph,
                          .matcher = &tracked->matcher,
                          .plans = &tracked->matcher.plans,
                          .effort = effort,
                          .seed = seed,
                          .random = random_seeded(seed, measure),
                          .spare_bytes = spare_bytes};
    if (measure == MS_F2 && basic_shape_is_tree(&counter->task.shape))
        return tree_packing_new(&base);
    if (measure == MS_F2 && counter->task.shape.kind == SHAPE_TRIANGLE && !counter->bitmap)
        return triangle_packing_new(&base);
    return general_packing_new(&base, measure, counter->bitmap);
}

bool tracked_pattern_add_packings(TrackedPattern *tracked, const TrackerOptions *options,
                                  ms_error *error) {
    /* A fixed share, so that a pattern's counts do not depend on the other patterns. */
    enum { SPARE_SHARES = 128 };
    const size_t spare = options->bitmap == BITMAP_OFF ? 0 : options->bitmap_budget / SPARE_SHARES;
    for (ms_measure measure = MS_F2; measure <= MS_F3; measure *= 2) {
        if (!(tracked->counter->task.measures & measure)) continue;
        Packing *packing = new_packing(tracked, measure, options->effort, options->seed, spare);
        if (!packing) return fail_memory(error);
        tracked->packings[tracked->packing_count++] = packing;
    }
    return true;
}

/* Moves the copies of the F2 packing into one that suits the new counter. */
static bool rebuild_packing(TrackedPattern *tracked, unsigned effort) {
    Packing *old = tracked->packings[0];
    Packing *packing = new_packing(tracked, MS_F2, old->effort, old->seed, old->spare_bytes);
    if (!packing) return false;
    tracked->packings[0] = packing;
    CopyList copies = {.width = packing->plans->pattern.node_count};
    bool done = old->kind->list(old, &copies);
    old->kind->destroy(old);
    for (size_t i = 0; done && i < copy_list_count(&copies); i++)
        done = packing->kind->adopt(packing, copy_list_at(&copies, i)) == ADOPTED;
    copy_list_free(&copies);
    done = done && packing->kind->complete(packing, effort);
    tracked->sizes[0] = packing->size;
    return done;
}

/* Triangles have a packing of their own that needs no bitmap. The wait doubles with each drop, so
 * that a count which swings does not cost a listing each time. */
static void plan_retry(TrackedPattern *tracked) {
    enum { CHANGES_LEAST = 512, EDGES_PER_CHANGE = 4, DOUBLINGS_MAX = 16 };
    const CounterTask *task = &tracked->counter->task;
    const uint64_t changes = LARGER(task->graph->edge_count / EDGES_PER_CHANGE, CHANGES_LEAST);
    tracked->until_retry = task->shape.kind == SHAPE_TRIANGLE
                               ? 0
                               : changes << SMALLER(tracked->drops - 1, DOUBLINGS_MAX);
}

bool tracked_pattern_replace_counter(TrackedPattern *tracked, ms_error *error) {
    CounterTask task = tracked->counter->task;
    task.budget = NULL;
    if (!renew_counter(tracked, &task, error)) return false;
    tracked->drops++;
    plan_retry(tracked);
    return tracked->packing_count == 0 || rebuild_packing(tracked, 0) || fail_memory(error);
}

bool tracked_pattern_retry_bitmap(TrackedPattern *tracked, BitmapBudget *budget, ms_error *error) {
    Packing *packing = tracked->packings[0];
    CounterTask task = tracked->counter->task;
    task.budget = budget;
    Counter *counter = counter_new(&task, error);
    bool fits = false;
    const bool done = counter && store_all_copies(counter, &packing->random, &fits, error);
    if (!done || !fits) {
        counter_free(counter);
        plan_retry(tracked);
        return done;
    }
    swap_counter(tracked, counter);
    return rebuild_packing(tracked, packing->effort) || fail_memory(error);
}
