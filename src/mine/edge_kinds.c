#include "mine/edge_kinds.h"

#include "base/map.h"
#include "pattern/coloured.h"

/* Ties go by text, so that the order in which the labels were read does not matter. */
static int by_count(const void *a, const void *b, void *labels) {
    const EdgeKind *x = a, *y = b;
    if (x->count != y->count) return x->count > y->count ? -1 : 1;
    int order = label_order(labels, x->tail, y->tail);
    if (!order) order = label_order(labels, x->edge, y->edge);
    return order ? order : label_order(labels, x->head, y->head);
}

static bool count_edge(EdgeKinds *kinds, Map *numbers, const Snapshot *snapshot, edge_id id) {
    const LabelList *of_node = &snapshot->labels->of_node;
    EdgeKind kind = {label_at(of_node, snapshot->edges[id].u), label_at(&snapshot->edge_labels, id),
                     label_at(of_node, snapshot->edges[id].v), 1};
    if (!snapshot->directed && label_order(snapshot->labels, kind.tail, kind.head) > 0)
        kind = (EdgeKind){kind.head, kind.edge, kind.tail, 1};
    const uint64_t key = (uint64_t)kind.tail << 32 | (uint64_t)kind.edge << 16 | kind.head;
    const uint32_t number = map_get(numbers, key);
    if (number == MAP_ABSENT)
        return map_put(numbers, key, (uint32_t)kinds->count) && array_push(kinds, kind);
    kinds->items[number].count++;
    return true;
}

bool edge_kinds_list(EdgeKinds *kinds, const Snapshot *snapshot, uint64_t least) {
    if (!snapshot->labels) return array_push(kinds, (EdgeKind){.count = snapshot->edge_count});
    Map numbers = {0};
    bool done = true;
    for (edge_id id = 0; done && id < snapshot->edge_count; id++)
        done = count_edge(kinds, &numbers, snapshot, id);
    map_free(&numbers);
    if (kinds->count)
        qsort_r(kinds->items, kinds->count, sizeof(EdgeKind), by_count, (void *)snapshot->labels);
    while (kinds->count && kinds->items[kinds->count - 1].count < least) kinds->count--;
    return done;
}
