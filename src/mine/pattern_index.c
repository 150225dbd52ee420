/* Two cheap invariants come first, as in Elhesha and Kahveci (2016): the sorted degrees, and then
 * the degrees at each distance from each node. Only patterns that agree in both go to nauty. Unlike
 * in the paper, the invariants are hashed and not compared. A collision costs one more canonical
 * form, never a wrong answer. Labelled patterns mostly share those invariants, so they go straight
 * to nauty. */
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

static uint32_t find_labelled(const PatternIndex *index, const ColouredPattern *pattern,
                              NodeMap *in_form) {
    _Static_assert(NO_NAME == NO_PATTERN, "a form that is absent has no number");
    const ColouredPattern form = coloured_canonical(pattern, in_form);
    PackedPattern room;
    return names_find(&index->forms, coloured_pack(&form, &room));
}

static uint32_t find_shape(PatternIndex *index, const Pattern *pattern, NodeMap *in_form) {
    const DegreeVector vector = degree_vector(pattern);
    if (map_get(&index->by_degrees, vector.key) == MAP_ABSENT) return NO_PATTERN;
    const MapSlot *slot = map_probe(&index->by_nodes, node_vector_key(pattern, &vector));
    if (slot->value == MAP_ABSENT) return NO_PATTERN;

    const Pattern canonical = pattern_canonical(pattern, in_form);
    for (; slot->value != MAP_ABSENT; slot = map_probe_on(&index->by_nodes, slot)) {
        IndexEntry *entry = &index->entries.items[slot->value];
        if (entry->canonical.node_count == 0)
            entry->canonical = pattern_canonical(&entry->pattern, &entry->place);
        if (pattern_equal(&entry->canonical, &canonical)) return slot->value;
    }
    return NO_PATTERN;
}

uint32_t pattern_index_find(PatternIndex *index, const ColouredPattern *pattern, NodeMap *place) {
    NodeMap in_form;
    const uint32_t number = index->by_label ? find_labelled(index, pattern, &in_form)
                                            : find_shape(index, &pattern->shape, &in_form);
    if (number == NO_PATTERN || !place) return number;
    const NodeMap node_at =
        node_map_inverse(&index->entries.items[number].place, pattern->shape.node_count);
    for (unsigned node = 0; node < pattern->shape.node_count; node++)
        place->of[node] = node_at.of[in_form.of[node]];
    return number;
}

static bool add_labelled(PatternIndex *index, const ColouredPattern *pattern) {
    IndexEntry entry = {pattern->shape};
    const ColouredPattern form = coloured_canonical(pattern, &entry.place);
    PackedPattern room;
    return names_intern(&index->forms, coloured_pack(&form, &room)) != NO_NAME &&
           array_push(&index->entries, entry);
}

static bool add_shape(PatternIndex *index, const Pattern *pattern) {
    const DegreeVector vector = degree_vector(pattern);
    const uint32_t number = (uint32_t)index->entries.count;
    if (!map_reserve(&index->by_nodes, number + (size_t)1) ||
        !array_push(&index->entries, (IndexEntry){*pattern}) ||
        !map_put(&index->by_degrees, vector.key, number))
        return false;
    map_add(&index->by_nodes, node_vector_key(pattern, &vector), number);
    return true;
}

bool pattern_index_add(PatternIndex *index, const ColouredPattern *pattern) {
    return index->by_label ? add_labelled(index, pattern) : add_shape(index, &pattern->shape);
}

ColouredPattern pattern_index_at(const PatternIndex *index, uint32_t number) {
    const IndexEntry *entry = &index->entries.items[number];
    if (!index->by_label) return (ColouredPattern){entry->pattern};
    const ColouredPattern form = coloured_unpack(names_text(&index->forms, number));
    const NodeMap node_at = node_map_inverse(&entry->place, form.shape.node_count);
    return coloured_renumbered(&form, &node_at);
}

void pattern_index_free(PatternIndex *index) {
    names_free(&index->forms);
    array_free(&index->entries);
    map_free(&index->by_degrees);
    map_free(&index->by_nodes);
}
