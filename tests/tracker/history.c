#include "tracker/history.h"

#include "support/scratch.h"
#include "support/testing.h"

PatternList patterns_of(const char *specs, bool directed) {
    PatternList list = {0};
    ms_error error;
    for (Text rest = text_of(specs), spec; text_next_field(&rest, ' ', &spec);)
        assert_ok(pattern_list_add(&list, spec, directed, NULL, &error));
    keep(list.items);
    return list;
}

TrackerOptions all_measures(bool directed) {
    TrackerOptions options = tracker_defaults();
    options.directed = directed;
    options.measures = MS_F1 | MS_F2 | MS_F3;
    return options;
}

TrackerOptions f1_alone(bool directed) {
    TrackerOptions options = all_measures(directed);
    options.measures = MS_F1;
    return options;
}

PatternList all_patterns(unsigned size, bool directed) {
    TrackerOptions options = f1_alone(directed);
    options.census_size = size;
    ms_error error;
    Tracker *census = tracker_new(&options, &(PatternList){0}, NULL, &error);
    PatternList patterns = {0};
    for (size_t i = 0; i < tracker_quantity_count(census); i++)
        cr_assert(array_push(&patterns, *tracker_quantities(census)[i].pattern));
    tracker_free(census);
    return patterns;
}

History *history_start(const TrackerOptions *options, const PatternList *patterns, uint64_t seed,
                       unsigned node_count, double density) {
    History *history = keep(malloc(sizeof *history));
    history->random = random_seeded(seed, 0);
    history->matrix = matrix_random(&history->random, node_count, density, options->directed);
    Network network = matrix_network(&history->matrix);
    ms_error error;
    assert_ok(history->tracker = tracker_new(options, patterns, &network, &error));
    return history;
}

void history_edit(History *history, ms_op op, node_id u, node_id v) {
    char names[2][COUNT_DIGITS_MAX];
    Edit edit = {op, {names[0], (size_t)(write_count(names[0], u) - names[0])}};
    if (v != NO_NODE) edit.v = (Text){names[1], (size_t)(write_count(names[1], v) - names[1])};
    EditOutcome outcome;
    ms_error error;
    if (!tracker_apply(history->tracker, &edit, &outcome, &error))
        cr_assert_fail("%s", error.message);

    Matrix *matrix = &history->matrix;
    if (v == NO_NODE) {
        for (node_id other = 0; outcome.op == MS_DELETE && other < matrix->node_count; other++)
            matrix->arc[u][other] = matrix->arc[other][u] = false;
    } else if (u != v) {
        const bool before = matrix->arc[u][v], after = op == MS_TOGGLE ? !before : op == MS_INSERT;
        matrix_set(matrix, u, v, after);
        if ((outcome.effect == EDIT_APPLIED) != (before != after) ||
            (outcome.op == MS_INSERT) != after)
            cr_assert_fail("wrong outcome for %u %u", u, v);
    }
}

void history_step(History *history, double density) {
    Random *random = &history->random;
    const node_id u = (node_id)random_below(random, history->matrix.node_count);
    const node_id v = (node_id)random_below(random, history->matrix.node_count);
    const ms_op op = random_below(random, 8) == 0        ? MS_TOGGLE
                     : random_fraction(random) < density ? MS_INSERT
                                                         : MS_DELETE;
    history_edit(history, op, u, random_below(random, 40) ? v : NO_NODE);
}

static void check_packing(const History *history, const Quantity *quantity, uint64_t size) {
    const Tracker *tracker = history->tracker;
    const ms_measure measure = quantity->kind == QUANTITY_F2 ? MS_F2 : MS_F3;
    const size_t pattern = (size_t)(quantity->pattern - tracker_patterns(tracker)->items);
    CopyList copies = {0};
    ms_error error;
    if (!tracker_list_packing(tracker, pattern, measure, &copies, &error) ||
        copy_list_count(&copies) != size)
        cr_assert_fail("the packing of %s is not as large as reported",
                       quantity->pattern->name.string);
    for (size_t i = 0; i < copies.nodes.count; i++) {
        uint64_t number = 0;
        if (!text_to_count(names_text(tracker_names(tracker), copies.nodes.items[i]), &number))
            cr_assert_fail("a packed node has no name");
        copies.nodes.items[i] = (node_id)number;
    }
    oracle_check_packing(&history->matrix, &quantity->pattern->shape, measure, &copies);
    copy_list_free(&copies);
}

void history_check(const History *history) {
    for (size_t i = 0; i < tracker_quantity_count(history->tracker); i++) {
        const Quantity *quantity = &tracker_quantities(history->tracker)[i];
        const uint64_t value = tracker_values(history->tracker)[i];
        if (quantity->kind == QUANTITY_F2 || quantity->kind == QUANTITY_F3)
            check_packing(history, quantity, value);
        if (quantity->kind == QUANTITY_F1 &&
            value != oracle_count(&history->matrix, &quantity->pattern->shape))
            cr_assert_fail("the F1 of %s is wrong", quantity->pattern->name.string);
    }
}
