#include "count/match/traits.h"

static Basic basic_kind(const Shape *shape) {
    if (shape->pattern.directed || shape->edge_count < 2 || shape->edge_count > 3)
        return BASIC_NONE;
    if (shape->node_count == 3) return shape->edge_count == 2 ? BASIC_WEDGE : BASIC_TRIANGLE;
    return memchr(shape->degree, 3, shape->node_count) ? BASIC_CLAW : BASIC_PATH4;
}

Shape shape_of(const Pattern *pattern) {
    Shape shape = {.pattern = *pattern, .node_count = pattern->node_count};
    shape.all = (NodeMask)((1U << shape.node_count) - 1);
    shape.edge_count = pattern_edges(pattern, shape.edges);
    for (unsigned i = 0; i < shape.edge_count; i++) {
        const PatternEdge edge = shape.edges[i];
        shape.rows[WAY_OUT][edge.u] |= node_bit(edge.v);
        shape.rows[pattern->directed ? WAY_IN : WAY_OUT][edge.v] |= node_bit(edge.u);
    }
    for (unsigned node = 0; node < shape.node_count; node++) {
        for (Way way = WAY_OUT; way <= WAY_IN; way++) {
            shape.around[node] |= shape.rows[way][node];
            shape.row_length[way][node] = (uint8_t)count_bits(shape.rows[way][node]);
            shape.degree[node] += shape.row_length[way][node];
        }
    }
    shape.basic = basic_kind(&shape);
    return shape;
}

NodeMask shape_orbit(const Shape *shape, const NodeMap *orbits, unsigned node) {
    NodeMask orbit = 0;
    for (unsigned other = 0; other < shape->node_count; other++)
        if (orbits->of[other] == orbits->of[node]) orbit |= node_bit(other);
    return orbit;
}

unsigned shape_busiest(const Shape *shape, NodeMask nodes) {
    unsigned best = lowest_bit(nodes);
    for (unsigned rest = nodes; rest; rest &= rest - 1)
        if (shape->degree[lowest_bit(rest)] > shape->degree[best]) best = lowest_bit(rest);
    return best;
}

void permute_copies(CopyList *copies, const NodeMap *source) {
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        node_id *image = copy_list_at(copies, copy), former[PATTERN_MAX_NODES];
        memcpy(former, image, copies->width * sizeof *image);
        for (unsigned node = 0; node < copies->width; node++)
            image[node] = former[source->of[node]];
    }
}
