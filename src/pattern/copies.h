/* Copies of one pattern in a network. A copy is `width` node ids: the image of each pattern node.
 */
#pragma once

#include "graph/ids.h"
#include "pattern/pattern.h"

typedef struct {
    NodeList nodes;
    unsigned width;
} CopyList;

static inline size_t copy_list_count(const CopyList *list) {
    return list->width ? list->nodes.count / list->width : 0;
}

static inline node_id *copy_list_at(const CopyList *list, size_t index) {
    return list->nodes.items + index * list->width;
}

MUST_USE static inline bool copy_list_add(CopyList *list, const node_id *image) {
    if (!array_reserve(&list->nodes, list->nodes.count + list->width)) return false;
    memcpy(list->nodes.items + list->nodes.count, image, list->width * sizeof *image);
    list->nodes.count += list->width;
    return true;
}

/* Follows a renumbering of the pattern: each copy's node i becomes its former node source->of[i].
 */
static inline void permute_copies(CopyList *copies, const NodeMap *source) {
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        node_id *image = copy_list_at(copies, copy), former[PATTERN_MAX_NODES];
        memcpy(former, image, copies->width * sizeof *image);
        for (unsigned node = 0; node < copies->width; node++)
            image[node] = former[source->of[node]];
    }
}

static inline void copy_list_free(CopyList *list) {
    array_free(&list->nodes);
}
