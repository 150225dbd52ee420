/* A packing notes one element of each copy that it forms. For each of those, the copy that it is in
 * now is compared with the logged one. A logged copy that has ended has its elements compared in
 * turn. One that was displaced overlaps a new copy, since the packing is maximal. So an edit costs
 * what it touched, and not the packing's size.
 *
 * A packing of stars knows only which centre holds each edge. Here the edges keep their stars until
 * one of them changes hands, and those that are left loose form new ones. */
#include "tracker/packings/logged_packing.h"

static unsigned elements_of(const LoggedPacking *logged, const PlanSet *plans, const node_id *image,
                            Edge *elements) {
    const unsigned count = logged->by_nodes ? plans->pattern.node_count : plans->edge_count;
    for (unsigned i = 0; i < count; i++)
        elements[i] = logged->by_nodes ? (Edge){image[i], image[i]}
                                       : (Edge){image[plans->edges[i].u], image[plans->edges[i].v]};
    return count;
}

static bool touch_copy(LoggedPacking *logged, const PlanSet *plans, const node_id *image) {
    if (!array_reserve(&logged->touched, logged->touched.count + PATTERN_MAX_EDGES)) return false;
    logged->touched.count +=
        elements_of(logged, plans, image, logged->touched.items + logged->touched.count);
    return true;
}

static bool end_copy(LoggedPacking *logged, const PlanSet *plans, uint32_t slot) {
    node_id *image = copy_list_at(&logged->copies, slot);
    const size_t first = logged->touched.count;
    if (!touch_copy(logged, plans, image) || !copy_list_add(&logged->ended, image)) return false;
    for (size_t i = first; i < logged->touched.count; i++)
        map_remove(&logged->slots, edge_key(logged->touched.items[i], plans->pattern.directed));
    image[0] = NO_NODE;
    return array_push(&logged->unused, slot);
}

/* It ends the logged copies that it overlaps. */
static bool begin_copy(LoggedPacking *logged, const PlanSet *plans, const node_id *image) {
    const bool reuses = logged->unused.count;
    const uint32_t slot = reuses ? logged->unused.items[--logged->unused.count]
                                 : (uint32_t)copy_list_count(&logged->copies);
    if (reuses)
        memcpy(copy_list_at(&logged->copies, slot), image, logged->copies.width * sizeof *image);
    else if (!copy_list_add(&logged->copies, image))
        return false;
    Edge elements[PATTERN_MAX_EDGES];
    for (unsigned i = elements_of(logged, plans, image, elements); i--;) {
        const uint64_t key = edge_key(elements[i], plans->pattern.directed);
        const uint32_t overlapped = map_get(&logged->slots, key);
        if ((overlapped != MAP_ABSENT && !end_copy(logged, plans, overlapped)) ||
            !map_put(&logged->slots, key, slot))
            return false;
    }
    return copy_list_add(&logged->begun, image);
}

static bool have_same_edges(const PlanSet *plans, const node_id *a, const node_id *b) {
    const unsigned count = plans->pattern.node_count;
    NodeMap place = {{0}};
    for (unsigned node = 0; node < count; node++) {
        while (place.of[node] < count && b[place.of[node]] != a[node]) place.of[node]++;
        if (place.of[node] == count) return false;
    }
    const Pattern moved = pattern_renumbered(&plans->pattern, &place);
    return pattern_equal(&moved, &plans->pattern);
}

static bool compare_element(LoggedPacking *logged, const Packing *packing, Edge element) {
    const PlanSet *plans = packing->plans;
    const bool is_star = logged->shape.kind == SHAPE_STAR && !logged->by_nodes;
    const unsigned centre = logged->shape.nodes.of[0];
    node_id now[PATTERN_MAX_NODES];
    const edge_id edge =
        logged->by_nodes ? 0 : adjacency_find(&packing->graph->adjacency, element.u, element.v);
    const bool is_packed =
        edge != NO_EDGE &&
        packing->kind->copy_at(packing, logged->by_nodes ? element.u : edge, now);
    const uint32_t slot = map_get(&logged->slots, edge_key(element, plans->pattern.directed));
    if (slot != MAP_ABSENT) {
        const node_id *before = copy_list_at(&logged->copies, slot);
        if (is_packed &&
            (is_star ? before[centre] == now[centre] : have_same_edges(plans, before, now)))
            return true;
        if (!end_copy(logged, plans, slot)) return false;
    }
    if (!is_packed) return true;
    return is_star ? array_push(&logged->loose,
                                (Edge){now[centre], element.u ^ element.v ^ now[centre]})
                   : begin_copy(logged, plans, now);
}

static int compare_arcs(const void *a, const void *b) {
    const uint64_t first = edge_key(*(const Edge *)a, true),
                   second = edge_key(*(const Edge *)b, true);
    return (first > second) - (first < second);
}

static bool group_stars(LoggedPacking *logged, const PlanSet *plans) {
    const uint8_t *order = logged->shape.nodes.of;
    const Edge *loose = logged->loose.items;
    const size_t count = logged->loose.count;
    if (count) qsort(logged->loose.items, count, sizeof *loose, compare_arcs);
    logged->loose.count = 0;
    node_id image[PATTERN_MAX_NODES] = {0};
    for (size_t i = 0, leaves = 0; i < count; i++) {
        if (i && compare_arcs(&loose[i - 1], &loose[i]) == 0) continue;
        image[order[0]] = loose[i].u;
        image[order[++leaves]] = loose[i].v;
        if (leaves < logged->shape.leaves) continue;
        if (!begin_copy(logged, plans, image)) return false;
        leaves = 0;
    }
    return true;
}

static bool compare_touched(LoggedPacking *logged, const Packing *packing) {
    for (size_t i = 0; i < logged->touched.count; i++)
        if (!compare_element(logged, packing, logged->touched.items[i])) return false;
    logged->touched.count = 0;
    return group_stars(logged, packing->plans);
}

static bool touch_all(LoggedPacking *logged, const Packing *packing) {
    CopyList all = {.width = logged->copies.width};
    bool done = packing->kind->list(packing, &all) && logged_packing_list(logged, &all);
    for (size_t i = 0; done && i < copy_list_count(&all); i++)
        done = touch_copy(logged, packing->plans, copy_list_at(&all, i));
    copy_list_free(&all);
    return done;
}

bool logged_packing_update(LoggedPacking *logged, Packing *packing) {
    logged->copies.width = logged->ended.width = logged->begun.width =
        packing->plans->pattern.node_count;
    logged->ended.nodes.count = logged->begun.nodes.count = 0;
    if (packing->touched != &logged->touched && !touch_all(logged, packing)) return false;
    packing->touched = &logged->touched;
    return compare_touched(logged, packing);
}

bool logged_packing_note_deletion(LoggedPacking *logged, Edge ends) {
    return array_push(&logged->touched, logged->by_nodes ? (Edge){ends.u, ends.u} : ends);
}

bool logged_packing_list(const LoggedPacking *logged, CopyList *copies) {
    for (size_t slot = 0; slot < copy_list_count(&logged->copies); slot++) {
        const node_id *image = copy_list_at(&logged->copies, slot);
        if (image[0] != NO_NODE && !copy_list_add(copies, image)) return false;
    }
    return true;
}

void logged_packing_free(LoggedPacking *logged) {
    array_free(&logged->touched);
    array_free(&logged->unused);
    array_free(&logged->loose);
    map_free(&logged->slots);
    copy_list_free(&logged->copies);
    copy_list_free(&logged->ended);
    copy_list_free(&logged->begun);
}
