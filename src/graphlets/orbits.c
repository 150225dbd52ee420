/* The nodes that a map reaches induce a graphlet, which has fewer nodes than the map's own, or else
 * at least as many edges. So the counts of maps are the induced counts times a triangular matrix.
 * It is found by trying every map of one graphlet onto another, and undone by substitution. */
#include "graphlets/orbits.h"

/* By the nodes of graphlet_shape. */
static const uint8_t ORBIT_OF[GRAPHLET_LIMIT][GRAPHLET_MAX_NODES] = {
    [NO_GRAPHLET] = {0, 0},
    [G_WEDGE] = {2, 1, 1},
    [G_TRIANGLE] = {3, 3, 3},
    [G_PATH4] = {4, 5, 5, 4},
    [G_CLAW] = {7, 6, 6, 6},
    [G_CYCLE4] = {8, 8, 8, 8},
    [G_PAW] = {11, 10, 10, 9},
    [G_DIAMOND] = {13, 13, 12, 12},
    [G_CLIQUE4] = {14, 14, 14, 14},
    [G_PATH5] = {15, 16, 17, 16, 15},
    [G_FORK] = {21, 19, 19, 20, 18},
    [G_STAR5] = {23, 22, 22, 22, 22},
    [G_BULL] = {26, 26, 25, 24, 24},
    [G_TADPOLE] = {30, 29, 29, 28, 27},
    [G_CRICKET] = {33, 32, 32, 31, 31},
    [G_CYCLE5] = {34, 34, 34, 34, 34},
    [G_BANNER] = {38, 37, 36, 37, 35},
    [G_DART] = {42, 41, 40, 40, 39},
    [G_BOWTIE] = {44, 43, 43, 43, 43},
    [G_KITE] = {48, 48, 47, 46, 45},
    [G_BICLIQUE] = {50, 50, 49, 49, 49},
    [G_HOUSE] = {53, 53, 51, 51, 52},
    [G_BOOK] = {55, 55, 54, 54, 54},
    [G_TAILED_CLIQUE] = {58, 57, 57, 57, 56},
    [G_GEM] = {61, 59, 60, 60, 59},
    [G_CHORDED_BICLIQUE] = {63, 63, 64, 64, 62},
    [G_HATTED_CLIQUE] = {67, 67, 66, 66, 65},
    [G_WHEEL] = {68, 68, 68, 69, 68},
    [G_BIPYRAMID] = {70, 70, 71, 71, 71},
    [G_CLIQUE5] = {72, 72, 72, 72, 72},
};

/* How many of the graphlet's first nodes a map keeps apart, besides those that are joined. */
static const uint8_t KEPT_APART[GRAPHLET_LIMIT] = {
    [G_CYCLE4] = 4,   [G_BANNER] = 4,           [G_HOUSE] = 4, [G_CYCLE5] = 5,
    [G_BICLIQUE] = 5, [G_CHORDED_BICLIQUE] = 5, [G_WHEEL] = 5,
};

typedef struct {
    Graphlet graphlet;
    Pattern shape;
    unsigned leaders; /* the first node of each orbit, which stands for it */
} OrbitShape;

static OrbitShape orbit_shape(Graphlet graphlet) {
    OrbitShape own = {graphlet, graphlet ? graphlet_shape(graphlet) : (Pattern){{2, 1}, 2}};
    for (unsigned node = 0; node < own.shape.node_count; node++)
        if (!memchr(ORBIT_OF[graphlet], ORBIT_OF[graphlet][node], node)) own.leaders |= 1U << node;
    return own;
}

typedef struct {
    const OrbitShape *from, *onto;
    NodeMap image;
    uint8_t maps[ORBITS_MAX][ORBITS_MAX];
} MapSearch;

static void count_maps_onto(MapSearch *search, unsigned node, unsigned reached) {
    const OrbitShape *from = search->from, *onto = search->onto;
    if (count_bits(reached) + from->shape.node_count - node < onto->shape.node_count) return;
    if (node == from->shape.node_count) {
        for (unsigned rest = from->leaders; rest; rest &= rest - 1) {
            const unsigned leader = lowest_bit(rest), image = search->image.of[leader];
            if (onto->leaders >> image & 1)
                search->maps[ORBIT_OF[from->graphlet][leader]][ORBIT_OF[onto->graphlet][image]]++;
        }
        return;
    }
    unsigned allowed = (1U << onto->shape.node_count) - 1;
    if (node < KEPT_APART[from->graphlet]) allowed &= ~reached;
    for (unsigned earlier = 0; earlier < node; earlier++)
        if (pattern_has_arc(&from->shape, node, earlier))
            allowed &= onto->shape.out[search->image.of[earlier]];
    for (; allowed; allowed &= allowed - 1) {
        search->image.of[node] = (uint8_t)lowest_bit(allowed);
        count_maps_onto(search, node + 1, reached | 1U << lowest_bit(allowed));
    }
}

/* Hangs a leaf on the node, and finds both in the graphlet that this makes. */
static void hang_leaf(OrbitRelations *relations, const OrbitShape *own, unsigned node) {
    Pattern grown = own->shape;
    const unsigned leaf = grown.node_count++, orbit = ORBIT_OF[own->graphlet][node];
    pattern_add_edge(&grown, node, leaf);
    const Graphlet graphlet = graphlet_of(&grown);
    const Pattern shape = graphlet_shape(graphlet);
    /* No two leaves of a graphlet lie in different orbits and have stems of the same degree. */
    for (unsigned end = 0; end < shape.node_count; end++) {
        const unsigned stem = lowest_bit(shape.out[end]);
        if (count_bits(shape.out[end]) != 1 ||
            count_bits(shape.out[stem]) != count_bits(grown.out[node]))
            continue;
        relations->leaf[orbit] = ORBIT_OF[graphlet][end];
        relations->stem[orbit] = ORBIT_OF[graphlet][stem];
    }
}

void orbit_relations_derive(OrbitRelations *relations, unsigned size) {
    *relations = (OrbitRelations){size};
    OrbitShape shapes[GRAPHLET_LIMIT];
    size_t count = 0;
    for (; count < GRAPHLET_LIMIT && ORBIT_OF[count][0] < orbit_limit(size); count++)
        shapes[count] = orbit_shape((Graphlet)count);
    MapSearch search = {0};
    for (search.from = shapes; search.from < shapes + count; search.from++) {
        for (search.onto = shapes; search.onto < shapes + count; search.onto++)
            count_maps_onto(&search, 0, 0);
        for (unsigned rest = search.from->leaders; rest; rest &= rest - 1) {
            const Graphlet graphlet = search.from->graphlet;
            relations->graphlet[ORBIT_OF[graphlet][lowest_bit(rest)]] = graphlet;
            if (search.from->shape.node_count < size)
                hang_leaf(relations, search.from, lowest_bit(rest));
        }
    }
    for (unsigned orbit = 0; orbit < orbit_limit(size); orbit++) {
        relations->symmetries[orbit] = search.maps[orbit][orbit];
        for (uint8_t other = 0; other < orbit_limit(size); other++)
            if (other != orbit && search.maps[orbit][other])
                relations->shares[orbit][relations->share_count[orbit]++] =
                    (OrbitShare){other, search.maps[orbit][other]};
    }
}

void orbits_make_induced(const OrbitRelations *relations, wide_count counts[ORBITS_MAX]) {
    for (unsigned size = 2; size <= relations->size; size++) {
        for (unsigned orbit = orbit_limit(size); orbit-- > orbit_limit(size - 1);) {
            const OrbitShare *shares = relations->shares[orbit];
            wide_count own = counts[orbit];
            for (unsigned i = 0; i < relations->share_count[orbit]; i++)
                own -= shares[i].maps * counts[shares[i].orbit];
            const unsigned symmetries = relations->symmetries[orbit];
            counts[orbit] = own >> 64 ? own / symmetries : (uint64_t)own / symmetries;
        }
    }
}
