#include "tracker/match/basic_shapes.h"

static BasicShape star_around(const Pattern *pattern, unsigned centre) {
    BasicShape shape = {.kind = SHAPE_STAR, .nodes = {{(uint8_t)centre}}};
    for (unsigned rest = pattern->out[centre]; rest; rest &= rest - 1)
        shape.nodes.of[++shape.leaves] = (uint8_t)lowest_bit(rest);
    return shape;
}

static BasicShape path4_of(const Pattern *pattern) {
    BasicShape shape = {.kind = SHAPE_PATH4};
    unsigned node = 0, seen = 0;
    while (count_bits(pattern->out[node]) != 1) node++;
    for (unsigned i = 0; i < 4; i++) {
        shape.nodes.of[i] = (uint8_t)node;
        seen |= 1U << node;
        if (i < 3) node = lowest_bit(pattern->out[node] & ~seen);
    }
    return shape;
}

BasicShape basic_shape_of(const Pattern *pattern) {
    const unsigned nodes = pattern->node_count, edges = pattern_edge_count(pattern);
    if (pattern->directed || nodes == 2) return (BasicShape){SHAPE_GENERAL};
    if (edges == nodes - 1)
        for (unsigned node = 0; node < nodes; node++)
            if (count_bits(pattern->out[node]) == edges) return star_around(pattern, node);
    if (edges == 3) return nodes == 3 ? (BasicShape){SHAPE_TRIANGLE} : path4_of(pattern);
    return (BasicShape){SHAPE_GENERAL};
}
