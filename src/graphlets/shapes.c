/* Each copy of a graphlet lies in exactly one induced subgraph of its size. So the counts of copies
 * are the induced counts times a triangular matrix, which is found by trying every subset of each
 * graphlet's edges, and undone by back substitution. */
#include "graphlets/shapes.h"

/* Each edge is two digits and a space. */
static const char *const EDGES[GRAPHLET_LIMIT] = {
    [G_WEDGE] = "01 02 ",
    [G_TRIANGLE] = "01 02 12 ",
    [G_PATH4] = "01 12 23 ",
    [G_CLAW] = "01 02 03 ",
    [G_CYCLE4] = "01 12 23 03 ",
    [G_PAW] = "01 02 12 03 ",
    [G_DIAMOND] = "01 02 12 03 13 ",
    [G_CLIQUE4] = "01 02 12 03 13 23 ",
    [G_PATH5] = "01 12 23 34 ",
    [G_FORK] = "01 02 03 34 ",
    [G_STAR5] = "01 02 03 04 ",
    [G_BULL] = "01 02 12 03 14 ",
    [G_TADPOLE] = "01 02 12 03 34 ",
    [G_CRICKET] = "01 02 12 03 04 ",
    [G_CYCLE5] = "01 12 23 34 04 ",
    [G_BANNER] = "01 12 23 03 04 ",
    [G_DART] = "01 02 12 03 13 04 ",
    [G_BOWTIE] = "01 02 12 03 04 34 ",
    [G_KITE] = "01 02 12 03 13 24 ",
    [G_BICLIQUE] = "02 03 04 12 13 14 ",
    [G_HOUSE] = "01 12 23 03 04 14 ",
    [G_BOOK] = "01 02 03 04 12 13 14 ",
    [G_TAILED_CLIQUE] = "01 02 12 03 13 23 04 ",
    [G_GEM] = "01 02 03 04 12 23 34 ",
    [G_CHORDED_BICLIQUE] = "02 03 04 12 13 14 23 ",
    [G_HATTED_CLIQUE] = "01 02 12 03 13 23 04 14 ",
    [G_WHEEL] = "02 03 04 12 13 14 23 34 ",
    [G_BIPYRAMID] = "02 03 04 12 13 14 23 34 24 ",
    [G_CLIQUE5] = "02 03 04 12 13 14 23 34 24 01 ",
};

/* The graphlet's nodes, with the edges whose bits are set in `kept`. */
static Pattern subgraph_of(Graphlet graphlet, unsigned kept) {
    Pattern pattern = {.node_count = graphlet < G_PATH4 ? 3 : graphlet < G_PATH5 ? 4 : 5};
    for (const char *edge = EDGES[graphlet]; *edge; edge += 3, kept >>= 1)
        if (kept & 1)
            pattern_add_edge(&pattern, (unsigned)(edge[0] - '0'), (unsigned)(edge[1] - '0'));
    return pattern;
}

Pattern graphlet_shape(Graphlet graphlet) {
    return subgraph_of(graphlet, ~0U);
}

/* The number of nodes of each degree, and whether there is a triangle. Up to five nodes, that tells
 * a connected graph from every other graph. */
static unsigned signature_of(const Pattern *pattern) {
    unsigned degrees = 0;
    bool has_triangle = false;
    for (unsigned node = 0; node < pattern->node_count; node++) {
        unsigned digit = 2;
        for (unsigned rest = pattern->out[node]; rest; rest &= rest - 1, digit *= 8)
            has_triangle |= (pattern->out[lowest_bit(rest)] & rest) != 0;
        degrees += digit;
    }
    return degrees | has_triangle;
}

Graphlet graphlet_of(const Pattern *pattern) {
    if (pattern->directed || pattern->node_count > GRAPHLET_MAX_NODES) return NO_GRAPHLET;
    for (Graphlet graphlet = G_WEDGE; graphlet < GRAPHLET_LIMIT; graphlet++) {
        const Pattern shape = graphlet_shape(graphlet);
        if (signature_of(&shape) == signature_of(pattern)) return graphlet;
    }
    return NO_GRAPHLET;
}

GraphletFamily graphlet_family(unsigned node_count) {
    GraphletFamily family = {0};
    unsigned signatures[GRAPHLET_LIMIT] = {0};
    for (Graphlet whole = G_WEDGE; whole < GRAPHLET_LIMIT; whole++) {
        const Pattern shape = graphlet_shape(whole);
        if (shape.node_count != node_count) continue;
        if (!family.first) family.first = whole;
        family.last = whole;
        family.set |= GRAPHLET_BIT(whole);
        signatures[whole] = signature_of(&shape);
        for (unsigned kept = 1U << pattern_edge_count(&shape); kept-- > 0;) {
            const Pattern subgraph = subgraph_of(whole, kept);
            const unsigned signature = signature_of(&subgraph);
            for (Graphlet part = family.first; part <= whole; part++)
                if (signatures[part] == signature) family.copies[part][whole]++;
        }
    }
    return family;
}

void graphlets_make_induced(const GraphletFamily *family, GraphletCounts *counts) {
    for (Graphlet whole = family->last; whole > family->first; whole--)
        for (Graphlet part = family->first; part < whole; part++)
            counts->of[part] -= family->copies[part][whole] * counts->of[whole];
}
