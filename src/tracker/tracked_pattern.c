#include "tracker/tracked_pattern.h"

bool tracked_pattern_init(TrackedPattern *tracked, CounterTask task, ms_error *error) {
    if (!matcher_init(&tracked->matcher, &task.pattern->shape)) return fail_memory(error);
    tracked->matcher.heartbeat = task.heartbeat;
    task.shape = basic_shape_of(&task.pattern->shape);
    task.matcher = &tracked->matcher;
    tracked->is_searched =
        task.shape.kind == SHAPE_GENERAL && !pattern_has_formula(&task.pattern->shape);
    if (!(tracked->counter = counter_new(&task, error))) return false;
    tracked->stores = tracked->counter->bitmap != NULL;
    return true;
}

/* Only a bitmap is worth keeping. Any other counter goes on from its count alone. */
static bool renew_counter(TrackedPattern *tracked, const CounterTask *task, ms_error *error) {
    Counter *counter = counter_new(task, error);
    if (!counter) return false;
    counter->values = tracked->counter->values;
    counter_free(tracked->counter);
    tracked->counter = counter;
    tracked->stores = false;
    return true;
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
                            uint64_t seed) {
    const Counter *counter = tracked->counter;
    const Packing base = {.graph = counter->task.graph,
                          .matcher = &tracked->matcher,
                          .plans = &tracked->matcher.plans,
                          .effort = effort,
                          .seed = seed,
                          .random = random_seeded(seed, measure)};
    if (measure == MS_F2 && basic_shape_is_tree(&counter->task.shape))
        return tree_packing_new(&base);
    if (measure == MS_F2 && counter->task.shape.kind == SHAPE_TRIANGLE && !counter->bitmap)
        return triangle_packing_new(&base);
    return general_packing_new(&base, measure, counter->bitmap);
}

bool tracked_pattern_add_packings(TrackedPattern *tracked, unsigned effort, uint64_t seed,
                                  ms_error *error) {
    for (ms_measure measure = MS_F2; measure <= MS_F3; measure *= 2) {
        if (!(tracked->counter->task.measures & measure)) continue;
        Packing *packing = new_packing(tracked, measure, effort, seed);
        if (!packing) return fail_memory(error);
        tracked->packings[tracked->packing_count++] = packing;
    }
    return true;
}

/* Moves the copies of the F2 packing, which read the old counter's bitmap, into a new one. */
static bool rebuild_packing(TrackedPattern *tracked) {
    Packing *old = tracked->packings[0];
    Packing *packing = new_packing(tracked, MS_F2, old->effort, old->seed);
    if (!packing) return false;
    tracked->packings[0] = packing;
    CopyList copies = {.width = packing->plans->pattern.node_count};
    bool done = old->kind->list(old, &copies);
    old->kind->destroy(old);
    for (size_t i = 0; done && i < copy_list_count(&copies); i++)
        done = packing->kind->adopt(packing, copy_list_at(&copies, i)) == ADOPTED;
    copy_list_free(&copies);
    done = done && packing->kind->complete(packing, 0);
    tracked->sizes[0] = packing->size;
    return done;
}

bool tracked_pattern_replace_counter(TrackedPattern *tracked, ms_error *error) {
    CounterTask task = tracked->counter->task;
    task.budget = NULL;
    return renew_counter(tracked, &task, error) &&
           (tracked->packing_count == 0 || rebuild_packing(tracked) || fail_memory(error));
}
