#include "graph/adjacency.h"

#include <string.h>

#include "base/numbers.h"

/* A list gets a bit row when it holds one node in 128, within these bounds. The row then takes at
 * most 16 bytes for each neighbour, up to eight million nodes. Rows for shorter lists would speed
 * up more tests of neighbours, for more memory. */
enum { NODES_PER_HUB_NEIGHBOUR = 128, HUB_DEGREE_LEAST = 32, HUB_DEGREE_MOST = 65536 };

/* A list shrinks when it is a quarter full with this much to spare, so that short lists are not
 * moved back and forth. */
enum { SMALL_CAPACITY = 8 };

Adjacency adjacency_empty(bool directed, const Kernels *kernels) {
    return (Adjacency){.directed = directed, .kernels = kernels};
}

void adjacency_free(Adjacency *adjacency) {
    for (size_t list = 0; list < adjacency->lists.count; list++) {
        free(adjacency->lists.items[list].nodes);
        free(adjacency->lists.items[list].row);
    }
    array_free(&adjacency->degrees);
    array_free(&adjacency->lists);
    array_free(&adjacency->places);
}

static void drop_row(NeighbourList *list) {
    free(list->row);
    list->row = NULL;
}

static bool build_row(Adjacency *adjacency, list_id id) {
    NeighbourList *list = &adjacency->lists.items[id];
    list->row = allocate(adjacency->row_words, sizeof *list->row);
    if (!list->row) return false;
    row_mark(list->row, adjacency_nodes(adjacency, id));
    return true;
}

static bool widen_rows(Adjacency *adjacency, uint32_t limit) {
    const size_t words = LARGER(words_for_bits(limit), adjacency->row_words * 3 / 2);
    adjacency->row_words = (words + ROW_WORDS_STEP - 1) / ROW_WORDS_STEP * ROW_WORDS_STEP;
    const size_t degree = adjacency->row_words * 64 / NODES_PER_HUB_NEIGHBOUR;
    adjacency->hub_degree = (uint32_t)LARGER(HUB_DEGREE_LEAST, SMALLER(degree, HUB_DEGREE_MOST));
    for (list_id id = 0; id < adjacency->lists.count; id++) {
        if (!adjacency->lists.items[id].row) continue;
        drop_row(&adjacency->lists.items[id]);
        if (adjacency->degrees.items[id] >= adjacency->hub_degree && !build_row(adjacency, id))
            return false;
    }
    return true;
}

bool adjacency_reserve_nodes(Adjacency *adjacency, uint32_t limit) {
    const size_t lists = (size_t)limit << adjacency->directed;
    if (lists <= adjacency->lists.count) return true;
    return array_resize(&adjacency->degrees, lists) && array_resize(&adjacency->lists, lists) &&
           (limit <= adjacency->row_words * 64 || widen_rows(adjacency, limit));
}

/* Gives `to` a new block with the first entries of `from`. */
static bool fill_list(NeighbourList *to, const NeighbourList *from, uint32_t count,
                      uint32_t capacity) {
    node_id *nodes = malloc(2 * (size_t)capacity * sizeof *nodes);
    if (!nodes) return false;
    if (count) {
        memcpy(nodes, from->nodes, count * sizeof *nodes);
        memcpy(nodes + capacity, from->nodes + from->capacity, count * sizeof *nodes);
    }
    free(to->nodes);
    to->nodes = nodes;
    to->capacity = capacity;
    return true;
}

static bool resize_list(NeighbourList *list, uint32_t count, uint32_t capacity) {
    return fill_list(list, list, count, capacity);
}

bool adjacency_copy(Adjacency *copy, const Adjacency *adjacency) {
    *copy = (Adjacency){adjacency->directed, adjacency->kernels, .row_words = adjacency->row_words,
                        .hub_degree = adjacency->hub_degree};
    if (!array_copy(&copy->degrees, &adjacency->degrees) ||
        !array_copy(&copy->places, &adjacency->places) ||
        !array_resize(&copy->lists, adjacency->lists.count))
        return false;
    for (list_id id = 0; id < adjacency->lists.count; id++) {
        const NeighbourList *list = &adjacency->lists.items[id];
        if ((list->nodes &&
             !fill_list(&copy->lists.items[id], list, copy->degrees.items[id], list->capacity)) ||
            (list->row && !build_row(copy, id)))
            return false;
    }
    return true;
}

/* Odd, because malloc's blocks come in steps of 16 bytes less 8, and an entry takes 8. */
static uint32_t capacity_for(uint32_t count) {
    return (count + count / 4 + 2) | 1;
}

bool adjacency_reserve_edges(Adjacency *adjacency, const EdgeList *edges) {
    uint32_t *degrees = adjacency->degrees.items;
    for (size_t i = 0; i < edges->count; i++) {
        degrees[adjacency_list(adjacency, edges->items[i].u, OUTGOING)]++;
        degrees[adjacency_list(adjacency, edges->items[i].v, INCOMING)]++;
    }
    bool done = array_reserve(&adjacency->places, edges->count);
    for (list_id id = 0; id < adjacency->lists.count; id++) {
        if (done && degrees[id])
            done = resize_list(&adjacency->lists.items[id], 0, (degrees[id] + 2) | 1);
        degrees[id] = 0;
    }
    return done;
}

/* Which of an edge's two places is the one in this list. */
static inline unsigned end_of(const Adjacency *adjacency, list_id list, node_id neighbour) {
    return adjacency->directed ? list & 1 : list > neighbour;
}

static inline bool append(Adjacency *adjacency, list_id id, node_id neighbour, edge_id edge) {
    NeighbourList *list = &adjacency->lists.items[id];
    const uint32_t place = adjacency->degrees.items[id];
    if (place == list->capacity && !resize_list(list, place, capacity_for(place))) return false;
    list->nodes[place] = neighbour;
    list->nodes[list->capacity + place] = edge;
    adjacency->places.items[edge].at[end_of(adjacency, id, neighbour)] = place;
    adjacency->degrees.items[id] = place + 1;
    if (list->row) bit_set(list->row, neighbour);
    return list->row || place + 1 < adjacency->hub_degree || build_row(adjacency, id);
}

bool adjacency_link(Adjacency *adjacency, Edge ends, edge_id edge) {
    if (edge >= adjacency->places.count && !array_resize(&adjacency->places, edge + (size_t)1))
        return false;
    return append(adjacency, adjacency_list(adjacency, ends.u, OUTGOING), ends.v, edge) &&
           append(adjacency, adjacency_list(adjacency, ends.v, INCOMING), ends.u, edge);
}

static inline void take_out(Adjacency *adjacency, list_id id, node_id neighbour, edge_id edge) {
    NeighbourList *list = &adjacency->lists.items[id];
    edge_id *edges = list->nodes + list->capacity;
    const uint32_t place = adjacency->places.items[edge].at[end_of(adjacency, id, neighbour)];
    const uint32_t last = --adjacency->degrees.items[id];
    list->nodes[place] = list->nodes[last];
    edges[place] = edges[last];
    adjacency->places.items[edges[place]].at[end_of(adjacency, id, list->nodes[place])] = place;
    if (list->row) {
        bit_clear(list->row, neighbour);
        if (last < adjacency->hub_degree / 2) drop_row(list);
    }
    /* Without the memory to move it, the list keeps its capacity. */
    if (4 * (size_t)last + SMALL_CAPACITY < list->capacity)
        resize_list(list, last, capacity_for(last));
}

void adjacency_unlink(Adjacency *adjacency, Edge ends, edge_id edge) {
    take_out(adjacency, adjacency_list(adjacency, ends.u, OUTGOING), ends.v, edge);
    take_out(adjacency, adjacency_list(adjacency, ends.v, INCOMING), ends.u, edge);
}

edge_id adjacency_find(const Adjacency *adjacency, node_id u, node_id v) {
    const list_id from = adjacency_list(adjacency, u, OUTGOING);
    const list_id to = adjacency_list(adjacency, v, INCOMING);
    const bool forwards = adjacency->degrees.items[from] <= adjacency->degrees.items[to];
    const list_id id = forwards ? from : to;
    const node_id wanted = forwards ? v : u;
    const NeighbourList *list = &adjacency->lists.items[id];
    if (!list->nodes || (list->row && !bit_test(list->row, wanted))) return NO_EDGE;
    const uint32_t place = adjacency->kernels->find(adjacency_nodes(adjacency, id), wanted);
    return place == NOT_IN_LIST ? NO_EDGE : list->nodes[list->capacity + place];
}
