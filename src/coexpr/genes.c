#include "coexpr/genes.h"

#include <math.h>

typedef struct {
    double mean, variance; /* over all the samples that have a value */
    uint32_t row;
    bool present;
} GeneRow;

/* The rows lost to one cause. */
typedef struct {
    size_t count;
    uint32_t first_row;
} DroppedRows;

static void drop_row(DroppedRows *dropped, uint32_t row) {
    if (dropped->count++ == 0) dropped->first_row = row;
}

static bool is_complete(const double *values, const StageList *stages) {
    for (const Stage *stage = stages->items; stage < stages->items + stages->count; stage++)
        for (size_t i = 0; i < stage->samples.count; i++)
            if (isnan(values[stage->samples.items[i]])) return false;
    return true;
}

static GeneRow describe(const ExpressionMatrix *matrix, uint32_t row) {
    const double *values = expression_row(matrix, row);
    double count = 0, sum = 0, squares = 0;
    for (uint32_t i = 0; i < axis_length(&matrix->samples); i++) {
        if (isnan(values[i])) continue;
        count++;
        sum += values[i];
    }
    const double mean = sum / count;
    for (uint32_t i = 0; i < axis_length(&matrix->samples); i++)
        if (!isnan(values[i])) squares += (values[i] - mean) * (values[i] - mean);
    return (GeneRow){mean, squares / (count - 1), row, true};
}

static void note_dropped(const ms_observer *observer, const Axis *genes, DroppedRows dropped,
                         const char *cause) {
    if (dropped.count)
        observer_note(observer, "left out %zu row%s, from '%s' on: %s", dropped.count,
                      plural(dropped.count), text_shown(axis_name(genes, dropped.first_row)).string,
                      cause);
}

static void find_best_rows(const ExpressionMatrix *matrix, const StageList *stages,
                           const ms_observer *observer, GeneRow *by_name) {
    DroppedRows incomplete = {0}, repeated = {0};
    for (uint32_t row = 0; row < axis_length(&matrix->genes); row++) {
        if (!is_complete(expression_row(matrix, row), stages)) {
            drop_row(&incomplete, row);
            continue;
        }
        GeneRow *best = &by_name[matrix->genes.labels.items[row]];
        const GeneRow candidate = describe(matrix, row);
        if (best->present) drop_row(&repeated, row);
        if (!best->present || candidate.mean > best->mean) *best = candidate;
    }
    note_dropped(observer, &matrix->genes, incomplete, "a value is missing in a stage's samples");
    note_dropped(observer, &matrix->genes, repeated,
                 "the gene's name is repeated, and its row of the highest mean is kept");
}

static int by_row(const void *left, const void *right) {
    const GeneRow *a = left, *b = right;
    return (a->row > b->row) - (a->row < b->row);
}

static int by_falling_variance(const void *left, const void *right) {
    const GeneRow *a = left, *b = right;
    if (a->variance == b->variance) return by_row(left, right);
    return a->variance > b->variance ? -1 : 1;
}

bool choose_genes(const ExpressionMatrix *matrix, const StageList *stages, uint64_t top,
                  const ms_observer *observer, IndexList *rows, ms_error *error) {
    const uint32_t name_count = matrix->genes.names.count;
    GeneRow *candidates = allocate(name_count, sizeof *candidates);
    if (!candidates) return fail_memory(error);
    find_best_rows(matrix, stages, observer, candidates);
    size_t count = 0;
    for (uint32_t i = 0; i < name_count; i++)
        if (candidates[i].present) candidates[count++] = candidates[i];
    if (top && top < count) {
        qsort(candidates, count, sizeof *candidates, by_falling_variance);
        count = top;
    }
    qsort(candidates, count, sizeof *candidates, by_row);
    const bool done = array_resize(rows, count) || fail_memory(error);
    for (size_t i = 0; done && i < count; i++) rows->items[i] = candidates[i].row;
    free(candidates);
    if (done && count == 0)
        return fail(error, MS_ERROR_INPUT,
                    "every gene lacks a value in some stage's samples; fill the gaps, or exclude "
                    "the samples that have them with '!GLOB'");
    return done;
}
