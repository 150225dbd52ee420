#include "by_label/rows.h"

#include "census/labelling.h"
#include "pattern/catalog.h"
#include "pattern/least_numbering.h"

/* The shapes met so far, and for each the way from its form to its published numbering. */
typedef struct {
    ClassTable forms;
    ARRAY(NodeMap) published;
    CpuLevel cpu;
} ShapeNumbers;

static NodeMap published_places(const Pattern *form, CpuLevel cpu) {
    if (form->node_count > MFINDER_MAX_NODES) return SAME_NUMBERS;
    const Pattern shape = catalog_mfinder_form(form);
    NodeMap in_form;
    label_pattern(&shape, cpu, &in_form);
    return node_map_inverse(&in_form, form->node_count);
}

static bool publish(ShapeNumbers *shapes, ColouredPattern *pattern, const Labels *labels,
                    ms_error *error) {
    NodeMap place;
    const Pattern form = label_pattern(&pattern->shape, shapes->cpu, &place);
    class_id id;
    if (!class_intern(&shapes->forms, &form, &id, error)) return false;
    if (id == shapes->published.count &&
        !array_push(&shapes->published, published_places(&form, shapes->cpu)))
        return fail_memory(error);
    for (unsigned node = 0; node < form.node_count; node++)
        place.of[node] = shapes->published.items[id].of[place.of[node]];
    *pattern = coloured_renumbered(pattern, &place);
    place = coloured_least_numbering(pattern, labels);
    *pattern = coloured_renumbered(pattern, &place);
    return true;
}

static int by_count(const void *a, const void *b, void *labels) {
    const ColouredClass *x = a, *y = b;
    if (x->count != y->count) return x->count > y->count ? -1 : 1;
    return packed_order(labels, x->form, y->form);
}

bool coloured_census_fill(ColouredCensus *census, const ClassCounts *table, const Labels *labels,
                          ms_error *error) {
    const size_t count = table->counts.count;
    size_t bytes = 0;
    for (name_id id = 0; id < count; id++) bytes += names_text(&table->forms, id).length;
    char *next = census->bytes = allocate(bytes, 1);
    if (!next || !array_resize(&census->rows, count)) return fail_memory(error);
    ShapeNumbers shapes = {{.most = count}, .cpu = cpu_detect()};
    bool done = true;
    for (name_id id = 0; done && id < count; id++) {
        ColouredPattern pattern = coloured_unpack(names_text(&table->forms, id));
        done = publish(&shapes, &pattern, labels, error);
        PackedPattern room;
        const Text form = coloured_pack(&pattern, &room);
        census->rows.items[id] = (ColouredClass){table->counts.items[id], {next, form.length}};
        next = mempcpy(next, form.data, form.length);
    }
    class_table_free(&shapes.forms);
    array_free(&shapes.published);
    if (done && count)
        qsort_r(census->rows.items, count, sizeof(ColouredClass), by_count, (void *)labels);
    return done;
}

void coloured_census_free(ColouredCensus *census) {
    array_free(&census->rows);
    free(census->bytes);
    census->bytes = NULL;
}
