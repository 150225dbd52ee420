/* Taking a copy or replacing one costs its elements. To *refill* a free element is to pack the
 * first copy through it whose elements are all free.
 *
 * Those copies come from the bitmap where there is one, at the cost of the element's list.
 * Otherwise the matcher searches only among free elements: under F2 in an adjacency of the free
 * edges alone, under F3 through a bit row of the free nodes. So a refill costs the partial copies
 * among the free elements, which are few. */
#include "tracker/packings/general_owners.h"

#include "tracker/match/embedding.h"

void general_show_as_free(GeneralPacking *packing, element_id element, bool is_free) {
    if (packing->by_nodes) {
        (is_free ? bit_set : bit_clear)(packing->free_nodes.items, element);
    } else if (!packing->out_of_memory) {
        const Edge ends = graph_ends(packing->base.graph, element);
        if (is_free)
            packing->out_of_memory = !adjacency_link(&packing->free_edges, ends, element);
        else
            adjacency_unlink(&packing->free_edges, ends, element);
    }
}

static inline uint32_t mark_of(owner_id owner) {
    return owner ? 2U << owner % MARK_OWNER_BITS | MARK_STUCK : 0;
}

bool general_fit_hints(GeneralPacking *packing) {
    Hints *hints = &packing->hints;
    const size_t known = hints->marks.count, elements = packing->owners.count;
    if (!array_resize(&hints->vacancies, elements) || !array_resize(&hints->escapes, elements) ||
        !array_resize(&hints->marks, elements)) {
        general_drop_hints(packing);
        packing->out_of_memory = true;
        return false;
    }
    for (size_t element = known; element < elements; element++) {
        hints->vacancies.items[element] = 1;
        hints->marks.items[element] = mark_of(packing->owners.items[element]);
    }
    return true;
}

void general_drop_hints(GeneralPacking *packing) {
    array_free(&packing->hints.vacancies);
    array_free(&packing->hints.marks);
    array_free(&packing->hints.escapes);
    array_free(&packing->hints.unread);
    array_free(&packing->hints.shortlisted);
    packing->hints = (Hints){0};
    packing->has_hints = false;
}

void general_set_owner(GeneralPacking *packing, element_id element, owner_id owner) {
    packing->owners.items[element] = owner;
    packing->failures.items[element] = 0;
    if (packing->has_hints) packing->hints.marks.items[element] = mark_of(owner);
    if (packing->by_nodes || !packing->bitmap) general_show_as_free(packing, element, !owner);
}

static void touch(GeneralPacking *packing, element_id element) {
    if (packing->by_nodes)
        packing_touch(&packing->base, (Edge){element, element});
    else
        packing_touch_edge(&packing->base, element);
}

void general_take(GeneralPacking *packing, const element_id *elements) {
    touch(packing, elements[0]);
    owner_id owner = packing->first_unused;
    if (owner) {
        packing->first_unused = general_elements(packing, owner)[0];
    } else {
        owner = (owner_id)LARGER(packing->stamps.count, 1);
        if (!array_resize(&packing->elements, (owner + (size_t)1) * packing->width) ||
            !array_resize(&packing->stamps, owner + (size_t)1)) {
            packing->out_of_memory = true;
            return;
        }
    }
    memcpy(packing->elements.items + (size_t)owner * packing->width, elements,
           packing->width * sizeof *elements);
    for (unsigned i = 0; i < packing->width; i++) general_set_owner(packing, elements[i], owner);
    packing->base.size++;
}

void general_recycle(GeneralPacking *packing, owner_id owner) {
    packing->elements.items[(size_t)owner * packing->width] = packing->first_unused;
    packing->first_unused = owner;
}

void general_replace(GeneralPacking *packing, owner_id owner, const element_id *elements) {
    touch(packing, elements[0]);
    element_id *held = packing->elements.items + (size_t)owner * packing->width;
    for (unsigned i = 0; i < packing->width; i++) {
        bool stays = false;
        for (unsigned j = 0; j < packing->width; j++) stays |= elements[j] == held[i];
        if (!stays) general_set_owner(packing, held[i], NO_OWNER);
    }
    for (unsigned i = 0; i < packing->width; i++) {
        if (packing->owners.items[elements[i]] != owner)
            general_set_owner(packing, elements[i], owner);
        held[i] = elements[i];
    }
}

static bool keep_first(void *found, const node_id *image) {
    memcpy(found, image, PATTERN_MAX_NODES * sizeof *image);
    return false;
}

bool general_refill_at_edge(GeneralPacking *packing, Edge edge, EdgeEnd covering) {
    MatchQuery query = general_query(packing, edge);
    query.covering = covering;
    node_id image[PATTERN_MAX_NODES];
    edge_id edges[PATTERN_MAX_EDGES];
    if (matcher_visit(packing->base.matcher, &query, keep_first, image)) return false;
    if (!packing->by_nodes) embedding_edges(packing->base.plans, query.adjacency, image, edges);
    general_take(packing, packing->by_nodes ? image : edges);
    return true;
}

static bool refill_node(GeneralPacking *packing, node_id node) {
    const Adjacency *adjacency = &packing->base.graph->adjacency;
    for (Direction direction = OUTGOING; direction <= adjacency->directed; direction++) {
        const NodeSpan list =
            adjacency_nodes(adjacency, adjacency_list(adjacency, node, direction));
        for (uint32_t i = 0; i < list.count; i++) {
            const node_id other = list.items[i];
            if (bit_test(packing->free_nodes.items, other) &&
                general_refill_at_edge(
                    packing, direction == OUTGOING ? (Edge){node, other} : (Edge){other, node},
                    direction == OUTGOING ? END_TAIL : END_HEAD))
                return true;
        }
    }
    return false;
}

static bool refill_stored(GeneralPacking *packing, element_id element) {
    const Bitmap *bitmap = packing->bitmap;
    const Range list = bitmap_list(bitmap, element);
    for (uint32_t place = 0; place < list.count; place++) {
        if (general_sole_owner(packing, bitmap_copy(bitmap, list, place))) continue;
        general_take(packing, bitmap_copy(bitmap, list, place));
        return true;
    }
    return false;
}

bool general_refill(GeneralPacking *packing, element_id element) {
    if (packing->owners.items[element] || packing->out_of_memory) return false;
    if (packing->bitmap) return refill_stored(packing, element);
    if (packing->by_nodes) return refill_node(packing, element);
    return general_refill_at_edge(packing, graph_ends(packing->base.graph, element), 0);
}
