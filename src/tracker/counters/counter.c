#include "tracker/counters/counter.h"

#include "base/parallel.h"

static bool wants_no_f1(const CounterTask *task) {
    return !(task->measures & MS_F1);
}

static bool count_nothing(Counter *counter, const EditedEdge *edge, ms_error *error) {
    (void)counter, (void)edge, (void)error;
    return true;
}

static const CounterKind NO_COUNTER = {sizeof(Counter), wants_no_f1, .update = count_nothing};

/* The first that suits a task takes it. The last suits any pattern. */
static const CounterKind *const KINDS[] = {
    &INDUCED_TERMS_COUNTER, &INDUCED_COUNTER, &STORED_COUNTER,     &NO_COUNTER,     &STAR_COUNTER,
    &TRIANGLE_COUNTER,      &PATH4_COUNTER,   &DECOMPOSED_COUNTER, &SEARCH_COUNTER,
};

Counter *counter_new(const CounterTask *task, ms_error *error) {
    const CounterKind *const *kind = KINDS;
    while (!(*kind)->suits(task)) kind++;
    Counter *counter = allocate(1, (*kind)->size + CACHE_GAP);
    if (!counter) return fail_memory(error), NULL;
    *counter = (Counter){.kind = *kind, .through = NOT_COUNTED, .task = *task};
    if (!counter->kind->start || counter->kind->start(counter, error)) return counter;
    counter_free(counter);
    return NULL;
}

void counter_free(Counter *counter) {
    if (counter && counter->kind->release) counter->kind->release(counter);
    free(counter);
}

bool fail_count_overflow(const Counter *counter, ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "the F1 of %s passes 64 bits; choose a smaller pattern, or --measures f2",
                counter->task.pattern->name.string);
}

bool fail_class_overflow(const Counter *counter, size_t class, ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "the induced count of %s passes 64 bits; use a smaller --census",
                counter->classes->items[class].name.string);
}

bool ask_for_triangles(Counter *counter, ms_error *error) {
    (void)error;
    const PlanSet *plans = &counter->task.matcher->plans;
    counter->needs_triangles = plans->has_triangle && !plans->pattern.directed;
    return true;
}
