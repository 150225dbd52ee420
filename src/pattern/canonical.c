#include "pattern/canonical.h"

/* The one-word build of nauty (libnautyL1) works in thread-local arrays of a fixed size. Unlike the
 * general one it allocates no work space that each thread would have to free. */
#define WORDSIZE 64
#define MAXN WORDSIZE
#if __has_include(<nauty.h>)
#include <nautinv.h>
#else
#include <nauty/nautinv.h>
#endif

#if !HAVE_TLS
#error "this nauty lacks thread-local storage and would crash on two threads; use --enable-tls"
#endif

typedef struct {
    int order[PATTERN_MAX_NODES]; /* the node at each place of the canonical numbering */
    int orbits[PATTERN_MAX_NODES];
    statsblk statistics;
} Labelling;

/* Each pinned node gets a colour of its own, and so keeps its place at the front. */
static Labelling label(const Pattern *pattern, const uint8_t *pinned, unsigned pinned_count,
                       bool canonical) {
    const unsigned count = pattern->node_count;
    graph rows[PATTERN_MAX_NODES] = {0}, canonical_rows[PATTERN_MAX_NODES];
    for (unsigned u = 0; u < count; u++)
        for (unsigned rest = pattern->out[u]; rest; rest &= rest - 1)
            rows[u] |= (setword)1 << (WORDSIZE - 1 - lowest_bit(rest));

    Labelling labelling = {0};
    int cell_goes_on[PATTERN_MAX_NODES] = {0};
    unsigned placed = 0, pinned_mask = 0;
    for (; placed < pinned_count; placed++) {
        labelling.order[placed] = pinned[placed];
        pinned_mask |= 1U << pinned[placed];
    }
    for (unsigned node = 0; node < count; node++) {
        if (pinned_mask >> node & 1) continue;
        cell_goes_on[placed] = placed + 1 < count;
        labelling.order[placed++] = (int)node;
    }

    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = canonical;
    options.digraph = pattern->directed;
    options.defaultptn = FALSE;
    densenauty(rows, labelling.order, cell_goes_on, labelling.orbits, &options,
               &labelling.statistics, 1, (int)count, canonical_rows);
    return labelling;
}

static NodeMap places_of(const int *order, unsigned count) {
    NodeMap place = {{0}};
    for (uint8_t at = 0; at < count; at++) place.of[order[at]] = at;
    return place;
}

Pattern pattern_canonical(const Pattern *pattern, NodeMap *place) {
    const Labelling labelling = label(pattern, NULL, 0, true);
    const NodeMap found = places_of(labelling.order, pattern->node_count);
    if (place) *place = found;
    return pattern_renumbered(pattern, &found);
}

Pattern pattern_canonical_rooted(const Pattern *pattern, unsigned first, unsigned second) {
    const uint8_t pinned[] = {(uint8_t)first, (uint8_t)second};
    const Labelling labelling = label(pattern, pinned, 2, true);
    const NodeMap place = places_of(labelling.order, pattern->node_count);
    return pattern_renumbered(pattern, &place);
}

bool pattern_isomorphic(const Pattern *a, const Pattern *b) {
    if (a->node_count != b->node_count || a->directed != b->directed ||
        pattern_edge_count(a) != pattern_edge_count(b))
        return false;
    const Pattern first = pattern_canonical(a, NULL), second = pattern_canonical(b, NULL);
    return pattern_equal(&first, &second);
}

NodeMap pattern_orbits(const Pattern *pattern, NodeMask fixed) {
    uint8_t pinned[PATTERN_MAX_NODES] = {0};
    unsigned pinned_count = 0;
    for (unsigned rest = fixed; rest; rest &= rest - 1)
        pinned[pinned_count++] = (uint8_t)lowest_bit(rest);
    const Labelling labelling = label(pattern, pinned, pinned_count, false);
    NodeMap orbit = {{0}};
    for (unsigned node = 0; node < pattern->node_count; node++)
        orbit.of[node] = (uint8_t)labelling.orbits[node];
    return orbit;
}

/* nauty colours nodes alone. So the pattern is drawn in layers, each node tied to its images, and
 * each bit of an edge's colour is an arc within one layer. Four layers fill nauty's 64 vertices,
 * and further bits are arcs between the upper layers, which are not tied to each other. */
enum { LAYERS_MAX = 4, VERTICES_MAX = LAYERS_MAX * PATTERN_MAX_NODES };
static const PatternEdge LAYERS_OF_BIT[] = {{0, 0}, {1, 1}, {2, 2}, {3, 3},
                                            {1, 2}, {2, 3}, {3, 1}, {2, 1}};
_Static_assert(PATTERN_MAX_EDGES < 1 << COUNT_OF(LAYERS_OF_BIT),
               "every edge may have its own label");

typedef struct {
    graph rows[VERTICES_MAX];
    int order[VERTICES_MAX], cell_goes_on[VERTICES_MAX], orbits[VERTICES_MAX];
    unsigned layers;
} LayeredGraph;

static void add_arc(LayeredGraph *layered, unsigned from, unsigned to) {
    layered->rows[from] |= (setword)1 << (WORDSIZE - 1 - to);
}

/* The label's place in a rising list, to which it is added if it is new. */
static unsigned rank_among(label_id *sorted, unsigned *count, label_id label) {
    unsigned rank = 0;
    while (rank < *count && sorted[rank] < label) rank++;
    if (rank == *count || sorted[rank] != label) {
        memmove(sorted + rank + 1, sorted + rank, ((*count)++ - rank) * sizeof *sorted);
        sorted[rank] = label;
    }
    return rank;
}

/* An edge's colour is its label's rank, from 1, among those of the pattern. */
static void draw_layers(const ColouredPattern *pattern, LayeredGraph *layered) {
    const unsigned count = pattern->shape.node_count;
    label_id sorted[PATTERN_MAX_EDGES];
    unsigned colours = 0;
    FOR_ARCS(u, v, &pattern->shape) rank_among(sorted, &colours, pattern->of_edge[u][v]);
    layered->layers = 1;
    while (layered->layers < LAYERS_MAX && colours >> layered->layers) layered->layers++;
    FOR_ARCS(u, v, &pattern->shape) {
        const unsigned colour = rank_among(sorted, &colours, pattern->of_edge[u][v]) + 1;
        for (unsigned bits = colour; bits; bits &= bits - 1) {
            const PatternEdge layers = LAYERS_OF_BIT[lowest_bit(bits)];
            add_arc(layered, layers.u * count + u, layers.v * count + v);
        }
    }
    for (unsigned image = count; image < layered->layers * count; image++) {
        add_arc(layered, image % count, image);
        add_arc(layered, image, image % count);
    }
}

/* The cells are the layers, each split by the nodes' labels. A fixed node is in a cell alone. */
static void label_layers(const ColouredPattern *pattern, NodeMask fixed, bool canonical,
                         LayeredGraph *layered) {
    memset(layered->rows, 0, sizeof layered->rows);
    draw_layers(pattern, layered);
    const unsigned count = pattern->shape.node_count, vertices = layered->layers * count;
    unsigned cell[PATTERN_MAX_NODES];
    int *order = layered->order;
    for (unsigned node = 0; node < count; node++) {
        cell[node] = fixed >> node & 1 ? LABELS_MAX + 1U + node : pattern->of_node[node];
        unsigned at = node;
        for (; at && cell[order[at - 1]] > cell[node]; at--) order[at] = order[at - 1];
        order[at] = (int)node;
    }
    for (unsigned vertex = 0; vertex < vertices; vertex++) {
        const unsigned at = vertex % count;
        order[vertex] = order[at] + (int)(vertex - at);
        layered->cell_goes_on[vertex] = at + 1 < count && cell[order[at]] == cell[order[at + 1]];
    }
    /* Without the invariant of the options for digraphs, nauty never splits a cell by its arcs in.
     */
    DEFAULTOPTIONS_DIGRAPH(for_arcs);
    DEFAULTOPTIONS_GRAPH(for_edges);
    optionblk *options =
        pattern->shape.directed || layered->layers == LAYERS_MAX ? &for_arcs : &for_edges;
    options->getcanon = canonical;
    options->defaultptn = FALSE;
    graph canonical_rows[VERTICES_MAX];
    statsblk statistics;
    densenauty(layered->rows, order, layered->cell_goes_on, layered->orbits, options, &statistics,
               1, (int)vertices, canonical_rows);
}

ColouredPattern coloured_canonical(const ColouredPattern *pattern, NodeMap *place) {
    LayeredGraph layered;
    label_layers(pattern, 0, true, &layered);
    const NodeMap found = places_of(layered.order, pattern->shape.node_count);
    if (place) *place = found;
    return coloured_renumbered(pattern, &found);
}

NodeMap coloured_orbits(const ColouredPattern *pattern, NodeMask fixed) {
    LayeredGraph layered;
    label_layers(pattern, fixed, false, &layered);
    NodeMap lowest = {{0}};
    for (unsigned node = 0; node < pattern->shape.node_count; node++)
        lowest.of[node] = (uint8_t)layered.orbits[node];
    return lowest;
}
