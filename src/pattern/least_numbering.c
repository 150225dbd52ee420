#include "pattern/least_numbering.h"

#include "pattern/canonical.h"

/* A search through the shape's automorphisms, which fills the places in order. */
typedef struct {
    const ColouredPattern *pattern;
    const Labels *labels;
    NodeMap shape_orbit;
    NodeMap node_at, best; /* by place */
    bool has_best;
} LeastSearch;

/* Compares what two numberings put in one place. Both keep the shape. */
static int compare_at(const LeastSearch *search, const NodeMap *a, const NodeMap *b, unsigned at) {
    const ColouredPattern *pattern = search->pattern;
    const unsigned x = a->of[at], y = b->of[at];
    int order = label_order(search->labels, pattern->of_node[x], pattern->of_node[y]);
    for (unsigned i = 0; !order && i < at; i++) {
        const unsigned u = a->of[i], v = b->of[i];
        order = label_order(search->labels, pattern->of_edge[u][x], pattern->of_edge[v][y]);
        if (!order)
            order = label_order(search->labels, pattern->of_edge[x][u], pattern->of_edge[y][v]);
    }
    return order;
}

static int compare_with_best(const LeastSearch *search, unsigned places) {
    int order = search->has_best ? 0 : -1;
    for (unsigned at = 0; !order && at < places; at++)
        order = compare_at(search, &search->node_at, &search->best, at);
    return order;
}

/* The nodes that the shape allows in a place. Of those that a symmetry of the labels too exchanges,
 * one is enough. */
static unsigned candidates_for(const LeastSearch *search, unsigned at, NodeMask placed) {
    const Pattern *shape = &search->pattern->shape;
    unsigned candidates = 0;
    for (unsigned node = 0; node < shape->node_count; node++) {
        bool fits =
            !(placed >> node & 1) && search->shape_orbit.of[node] == search->shape_orbit.of[at];
        for (unsigned i = 0; fits && i < at; i++)
            fits = pattern_has_arc(shape, search->node_at.of[i], node) ==
                       pattern_has_arc(shape, i, at) &&
                   pattern_has_arc(shape, node, search->node_at.of[i]) ==
                       pattern_has_arc(shape, at, i);
        candidates |= (unsigned)fits << node;
    }
    if (count_bits(candidates) <= 2) return candidates;
    const NodeMap orbit = coloured_orbits(search->pattern, placed);
    for (unsigned node = 0; node < shape->node_count; node++)
        if (orbit.of[node] != node) candidates &= ~(1U << node);
    return candidates;
}

/* The candidates are tried from the least up, so most are cut off by the best so far. */
static void search_least(LeastSearch *search, unsigned at, NodeMask placed) {
    if (at == search->pattern->shape.node_count) {
        search->best = search->node_at;
        search->has_best = true;
        return;
    }
    for (unsigned left = candidates_for(search, at, placed); left;) {
        NodeMap other = search->node_at;
        search->node_at.of[at] = (uint8_t)lowest_bit(left);
        for (unsigned rest = left & (left - 1); rest; rest &= rest - 1) {
            other.of[at] = (uint8_t)lowest_bit(rest);
            if (compare_at(search, &other, &search->node_at, at) < 0) search->node_at = other;
        }
        if (compare_with_best(search, at + 1) > 0) return;
        const unsigned bit = 1U << search->node_at.of[at];
        search_least(search, at + 1, (NodeMask)(placed | bit));
        left &= ~bit;
    }
}

NodeMap coloured_least_numbering(const ColouredPattern *pattern, const Labels *labels) {
    LeastSearch search = {pattern, labels, pattern_orbits(&pattern->shape, 0)};
    search_least(&search, 0, 0);
    return node_map_inverse(&search.best, pattern->shape.node_count);
}
