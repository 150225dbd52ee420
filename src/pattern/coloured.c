#include "pattern/coloured.h"

ColouredPattern coloured_renumbered(const ColouredPattern *pattern, const NodeMap *place) {
    ColouredPattern moved = {pattern_renumbered(&pattern->shape, place)};
    for (unsigned node = 0; node < pattern->shape.node_count; node++)
        moved.of_node[place->of[node]] = pattern->of_node[node];
    FOR_ARCS(u, v, &pattern->shape) {
        moved.of_edge[place->of[u]][place->of[v]] = pattern->of_edge[u][v];
    }
    return moved;
}

int label_order(const Labels *labels, label_id a, label_id b) {
    return a == b ? 0 : text_compare(label_text(labels, a), label_text(labels, b));
}

/* The words are the nodes' number and the direction, the rows, the nodes' labels and the edges'. */
Text coloured_pack(const ColouredPattern *pattern, PackedPattern *room) {
    const Pattern *shape = &pattern->shape;
    uint16_t *word = room->words;
    *word++ = (uint16_t)(shape->node_count << 1 | shape->directed);
    for (unsigned node = 0; node < shape->node_count; node++) *word++ = shape->out[node];
    for (unsigned node = 0; node < shape->node_count; node++) *word++ = pattern->of_node[node];
    FOR_ARCS(u, v, shape) {
        if (shape->directed || u < v) *word++ = pattern->of_edge[u][v];
    }
    return (Text){(const char *)room->words, (size_t)(word - room->words) * sizeof *word};
}

static uint16_t word_at(Text packed, size_t at) {
    uint16_t word;
    memcpy(&word, packed.data + at * sizeof word, sizeof word);
    return word;
}

ColouredPattern coloured_unpack(Text packed) {
    ColouredPattern pattern = {
        {.node_count = (uint8_t)(word_at(packed, 0) >> 1), .directed = word_at(packed, 0) & 1}};
    Pattern *shape = &pattern.shape;
    size_t at = 1;
    for (unsigned node = 0; node < shape->node_count; node++)
        shape->out[node] = word_at(packed, at++);
    for (unsigned node = 0; node < shape->node_count; node++)
        pattern.of_node[node] = word_at(packed, at++);
    FOR_ARCS(u, v, shape) {
        if (shape->directed || u < v) coloured_add_edge(&pattern, u, v, word_at(packed, at++));
    }
    return pattern;
}

int packed_order(const Labels *labels, Text a, Text b) {
    const size_t nodes = word_at(a, 0) >> 1;
    int order = 0;
    for (size_t at = nodes; !order && at; at--) order = word_at(a, at) - word_at(b, at);
    for (size_t at = 1 + nodes; !order && at < a.length / sizeof(uint16_t); at++)
        order = label_order(labels, word_at(a, at), word_at(b, at));
    return order;
}

bool coloured_labels(const ColouredPattern *pattern, const Labels *labels, LabelledParts parts,
                     PatternLabels *asked, ms_error *error) {
    memset(asked, 0, sizeof *asked);
    for (unsigned node = 0; parts.nodes && node < pattern->shape.node_count; node++)
        if (!pattern_labels_add(asked, label_text(labels, pattern->of_node[node]),
                                &asked->of_node[node], error))
            return false;
    FOR_ARCS(u, v, &pattern->shape) {
        if (parts.edges && !pattern_labels_add(asked, label_text(labels, pattern->of_edge[u][v]),
                                               &asked->of_edge[u][v], error))
            return false;
    }
    return true;
}
