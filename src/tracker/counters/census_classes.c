#include "tracker/counters/census_classes.h"

#include <stdio.h>

static Pattern pattern_of_matrix(const LiveClasses *classes, unsigned matrix) {
    Pattern pattern = {.node_count = (uint8_t)classes->size, .directed = classes->digit_bits == 2};
    for (unsigned v = 1; v < classes->size; v++) {
        for (unsigned u = 0; u < v; u++, matrix >>= classes->digit_bits) {
            if (matrix & FORTH) pattern_add_edge(&pattern, u, v);
            if (pattern.directed && matrix & BACK) pattern_add_edge(&pattern, v, u);
        }
    }
    return pattern;
}

static bool add_class(LiveClasses *classes, uint32_t id) {
    NamedPattern class = {0};
    catalog_from_mfinder_id(id, classes->size, classes->digit_bits == 2, &class.shape);
    if (!catalog_name_of(&class.shape, &class.name))
        snprintf(class.name.string, sizeof class.name.string, "id%u", id);
    return array_push(&classes->list, class);
}

static bool list_classes(LiveClasses *classes) {
    uint32_t ids[MATRIX_COUNT] = {0}; /* UINT32_MAX once a matrix has its class */
    for (unsigned matrix = 0; matrix < matrix_count(classes); matrix++) {
        const Pattern pattern = pattern_of_matrix(classes, matrix);
        ids[matrix] = pattern_is_connected(&pattern) ? catalog_mfinder_id(&pattern) : UINT32_MAX;
        classes->class_of[matrix] = DISCONNECTED;
    }
    for (;;) {
        uint32_t least = UINT32_MAX;
        for (unsigned matrix = 0; matrix < matrix_count(classes); matrix++)
            least = SMALLER(least, ids[matrix]);
        if (least == UINT32_MAX) return true;
        for (unsigned matrix = 0; matrix < matrix_count(classes); matrix++) {
            if (ids[matrix] != least) continue;
            classes->class_of[matrix] = (uint8_t)classes->list.count;
            ids[matrix] = UINT32_MAX;
        }
        if (!add_class(classes, least)) return false;
    }
}

bool live_classes_list(LiveClasses *classes, Counter *counter, ms_error *error) {
    classes->size = counter->task.census_size;
    const bool directed = counter->task.graph->adjacency.directed;
    const unsigned most = directed ? CENSUS_DIRECTED_NODES_MAX : CENSUS_UNDIRECTED_NODES_MAX;
    if (classes->size < MOTIF_MIN_NODES || classes->size > most)
        return fail(error, MS_ERROR_USAGE,
                    "a live census of %s network takes %d to %u nodes, not %u; use the 'census' "
                    "command for larger subgraphs",
                    directed ? "a directed" : "an undirected", MOTIF_MIN_NODES, most,
                    classes->size);
    classes->digit_bits = directed ? 2 : 1;
    counter->classes = &classes->list;
    return list_classes(classes) || fail_memory(error);
}
