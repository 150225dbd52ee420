/* Two cheap invariants come first, as in Elhesha and Kahveci (2016): the sorted degrees, and then
 * the degrees at each distance from each node. Only patterns that agree in both go to nauty. Unlike
 * in the paper, the invariants are hashed and not compared. A collision costs one more canonical
 * form, never a wrong answer. */
#include "mine/pattern_index.h"

#include "pattern/canonical.h"

/* The vectors are multisets, so each is hashed as a sum and needs no sorting. */
typedef struct {
    NodeMask around[PATTERN_MAX_NODES];
    uint64_t degree[PATTERN_MAX_NODES]; /* hashed, in and out together */
    uint64_t key;
} DegreeVector;

static DegreeVector degree_vector(const Pattern *pattern) {
    DegreeVector vector = {0};
    for (unsigned node = 0; node < pattern->node_count; node++) {
        for (unsigned rest = pattern->out[node]; rest; rest &= rest - 1) {
            const unsigned other = lowest_bit(rest);
            vector.around[node] |= (NodeMask)(1U << other);
            vector.around[other] |= (NodeMask)(1U << node);
            vector.degree[node] += PATTERN_MAX_NODES;
            vector.degree[other]++;
        }
    }
    for (unsigned node = 0; node < pattern->node_count; node++)
        vector.key += vector.degree[node] = mix_bits(vector.degree[node]);
    return vector;
}

/* Labels each node by the degrees found at each distance from it. */
static uint64_t node_vector_key(const Pattern *pattern, const DegreeVector *vector) {
    uint64_t key = 0;
    for (unsigned node = 0; node < pattern->node_count; node++) {
        uint64_t label = 0;
        for (unsigned ring = 1U << node, reached = ring; ring; reached |= ring) {
            unsigned beyond = 0;
            for (; ring; ring &= ring - 1) {
                label += vector->degree[lowest_bit(ring)];
                beyond |= vector->around[lowest_bit(ring)];
            }
            label = mix_bits(label);
            ring = beyond & ~reached;
        }
        key += label;
    }
    return key;
}

uint32_t pattern_index_find(PatternIndex *index, const Pattern *pattern, NodeMap *place) {
    const DegreeVector vector = degree_vector(pattern);
    if (map_get(&index->by_degrees, vector.key) == MAP_ABSENT) return NO_PATTERN;
    const MapSlot *slot = map_probe(&index->by_nodes, node_vector_key(pattern, &vector));
    if (slot->value == MAP_ABSENT) return NO_PATTERN;

    NodeMap own_place;
    const Pattern canonical = pattern_canonical(pattern, &own_place);
    for (; slot->value != MAP_ABSENT; slot = map_probe_on(&index->by_nodes, slot)) {
        IndexEntry *entry = &index->entries.items[slot->value];
        if (entry->canonical.node_count == 0)
            entry->canonical = pattern_canonical(&entry->pattern, &entry->place);
        if (!pattern_equal(&entry->canonical, &canonical)) continue;
        NodeMap node_at = {{0}};
        for (uint8_t node = 0; node < pattern->node_count; node++)
            node_at.of[entry->place.of[node]] = node;
        for (unsigned node = 0; place && node < pattern->node_count; node++)
            place->of[node] = node_at.of[own_place.of[node]];
        return slot->value;
    }
    return NO_PATTERN;
}

bool pattern_index_add(PatternIndex *index, const Pattern *pattern) {
    const DegreeVector vector = degree_vector(pattern);
    const uint32_t number = (uint32_t)index->entries.count;
    if (!map_reserve(&index->by_nodes, number + (size_t)1) ||
        !array_push(&index->entries, (IndexEntry){*pattern}) ||
        !map_put(&index->by_degrees, vector.key, number))
        return false;
    map_add(&index->by_nodes, node_vector_key(pattern, &vector), number);
    return true;
}

void pattern_index_free(PatternIndex *index) {
    array_free(&index->entries);
    map_free(&index->by_degrees);
    map_free(&index->by_nodes);
}
