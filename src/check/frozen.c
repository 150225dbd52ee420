#include "check/frozen.h"

static bool freeze_pattern(FrozenTracker *frozen, const Tracker *tracker, size_t index,
                           ms_error *error) {
    FrozenPattern *pattern = &frozen->patterns.items[index];
    const unsigned measures = tracker_options(tracker)->measures;
    if ((measures & MS_F2 && !tracker_list_packing(tracker, index, MS_F2, &pattern->f2, error)) ||
        (measures & MS_F3 && !tracker_list_packing(tracker, index, MS_F3, &pattern->f3, error)))
        return false;
    const Bitmap *bitmap = tracker_bitmap(tracker, index);
    const Graph *graph = tracker_pattern_graph(tracker, index);
    EdgeList *ends = graph == tracker_graph(tracker) ? &frozen->ends_by_id : &pattern->own_ends;
    pattern->has_bitmap = bitmap != NULL;
    pattern->bitmap.labels = &tracker_patterns(tracker)->items[index].labels;
    return !bitmap ||
           (array_copy(&pattern->bitmap.lists, &bitmap->lists) &&
            array_copy(&pattern->bitmap.edges, &bitmap->edges) &&
            array_copy(&pattern->bitmap.listed, &bitmap->listed) &&
            (ends->count || array_copy(ends, &graph->ends))) ||
           fail_memory(error);
}

bool freeze_tracker(FrozenTracker *frozen, const Tracker *tracker, ms_error *error) {
    const Names *names = tracker_names(tracker);
    frozen_free_structures(frozen);
    if (!array_resize(&frozen->values, tracker_quantity_count(tracker)) ||
        !array_resize(&frozen->node_hashes, names_id_limit(names)) ||
        !array_resize(&frozen->patterns, tracker_patterns(tracker)->count))
        return fail_memory(error);
    for (size_t i = 0; i < frozen->values.count; i++)
        frozen->values.items[i] = tracker_values(tracker)[i];
    frozen->node_count = names->count;
    for (node_id node = 0; node < names_id_limit(names); node++)
        if (names_is_live(names, node))
            frozen->node_hashes.items[node] = hash_of_name(names_text(names, node));
    for (size_t i = 0; i < frozen->patterns.count; i++)
        if (!freeze_pattern(frozen, tracker, i, error)) return false;
    return tracker_list_edges(tracker, &frozen->edges, &frozen->labels, error);
}

void frozen_free_structures(FrozenTracker *frozen) {
    for (size_t i = 0; i < frozen->patterns.count; i++) {
        FrozenPattern *pattern = &frozen->patterns.items[i];
        copy_list_free(&pattern->f2);
        copy_list_free(&pattern->f3);
        array_free(&pattern->bitmap.lists);
        array_free(&pattern->bitmap.edges);
        array_free(&pattern->bitmap.listed);
        array_free(&pattern->own_ends);
    }
    array_free(&frozen->patterns);
    array_free(&frozen->node_hashes);
    array_free(&frozen->edges);
    labels_free(&frozen->labels);
    frozen->labels = (Labels){0};
    array_free(&frozen->ends_by_id);
}

void frozen_free(FrozenTracker *frozen) {
    frozen_free_structures(frozen);
    array_free(&frozen->values);
}
