/* The live census of an undirected network at four or five nodes, from the formulas of
 * tracker/terms, which it shares with the patterns.
 *
 * Every copy of a class lies on a node set of that class or of a denser one. So the sets that an
 * edge adds to a class are the copies through it, less those that the denser classes account for.
 */
#include "tracker/counters/census_classes.h"

enum { CLASSES_MAX = 21 };

typedef struct {
    Counter base;
    LiveClasses classes;
    BoundFormula formulas[CLASSES_MAX];
    uint8_t copies_within[CLASSES_MAX][CLASSES_MAX]; /* of the first class, in the second */
} TermCensus;

static bool suits(const CounterTask *task) {
    return task->census_size > 3 && !task->graph->adjacency.directed;
}

static void count_copies_within(TermCensus *census, size_t place) {
    const uint8_t *class_of = census->classes.class_of;
    unsigned matrix = 0;
    while (class_of[matrix] != place) matrix++;
    for (unsigned part = matrix; part; part = (part - 1) & matrix)
        if (class_of[part] != DISCONNECTED) census->copies_within[class_of[part]][place]++;
}

static bool start(Counter *counter, ms_error *error) {
    TermCensus *census = (TermCensus *)counter;
    if (!live_classes_list(&census->classes, counter, error)) return false;
    counter->needs_triangles = true;
    for (size_t place = 0; place < counter->classes->count; place++) {
        count_copies_within(census, place);
        if (!term_table_bind(counter->task.terms, counter->task.graph,
                             &counter->classes->items[place].shape, FORMULA_OF_EDIT,
                             &census->formulas[place]))
            return fail_memory(error);
    }
    return true;
}

/* An id is the least of a class's matrices, so a class comes before all those that contain it. */
static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    __extension__ typedef __int128 wide_gain;
    TermCensus *census = (TermCensus *)counter;
    const size_t count = counter->classes->count;
    wide_count gains[CLASSES_MAX]; /* which wrap around below zero */
    for (size_t place = count; place--;) {
        gains[place] = term_table_copies(counter->task.terms, &census->formulas[place],
                                         &counter->task.heartbeat);
        for (size_t denser = place + 1; denser < count; denser++)
            gains[place] -= census->copies_within[place][denser] * gains[denser];
    }
    if (!observer_go_on(counter->task.heartbeat.observer, error)) return false;
    for (size_t place = 0; place < count; place++)
        if (__builtin_add_overflow(counter->values[place], edge->sign * (wide_gain)gains[place],
                                   &counter->values[place]))
            return fail_class_overflow(counter, place, error);
    return true;
}

static void release(Counter *counter) {
    TermCensus *census = (TermCensus *)counter;
    for (size_t place = 0; place < CLASSES_MAX; place++)
        bound_formula_free(&census->formulas[place]);
    array_free(&census->classes.list);
}

const CounterKind INDUCED_TERMS_COUNTER = {sizeof(TermCensus), suits, start, update, release};
