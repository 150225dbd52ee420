#include "count/joins/copy_set.h"

static uint64_t hash_of_edges(const PatternTraits *traits, const node_id *image) {
    uint64_t sum = 0;
    for (const PatternEdge *edge = traits->edges; edge < traits->edges + traits->edge_count; edge++)
        sum += mix_bits(edge_key((Edge){image[edge->u], image[edge->v]}, traits->pattern.directed));
    return sum;
}

/* Both have equally many edges, so it is enough that each edge of one is in the other. */
static bool same_edges(const PatternTraits *traits, const node_id *one, const node_id *other) {
    unsigned role_in_other[PATTERN_MAX_NODES] = {0};
    for (unsigned node = 0; node < traits->node_count; node++) {
        unsigned *role = &role_in_other[node];
        while (*role < traits->node_count && other[*role] != one[node]) ++*role;
        if (*role == traits->node_count) return false;
    }
    for (const PatternEdge *edge = traits->edges; edge < traits->edges + traits->edge_count; edge++)
        if (!pattern_has_arc(&traits->pattern, role_in_other[edge->u], role_in_other[edge->v]))
            return false;
    return true;
}

bool copy_set_add(CopySet *set, const node_id *image) {
    const size_t count = set->by_edges.count;
    if (!map_reserve(&set->by_edges, count + 1)) return false;
    const uint64_t hash = hash_of_edges(&set->traits, image);
    for (const MapSlot *slot = map_probe(&set->by_edges, hash); slot->value != MAP_ABSENT;
         slot = map_probe_on(&set->by_edges, slot))
        if (same_edges(&set->traits, image, copy_list_at(&set->copies, slot->value))) return true;
    if (!copy_list_add(&set->copies, image)) return false;
    map_add(&set->by_edges, hash, (uint32_t)count);
    return true;
}

void copy_set_free(CopySet *set) {
    copy_list_free(&set->copies);
    map_free(&set->by_edges);
}
