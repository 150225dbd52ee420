/* Colour refinement with individualisation, the scheme of nauty without its pruning by symmetries.
 * Each node's colour is hashed with its neighbours' until no colour splits. Where nodes are still
 * tied, each of the least tied cell is pinned in turn, and the least resulting matrix is the form.
 * All nodes are recoloured at once, one to a vector lane, so a round costs O(nodes).
 *
 * A search that grows too long is left to nauty. Whether it does depends on the class alone, so the
 * form is canonical. */
#include "census/labelling.h"

#include "pattern/canonical.h"

/* No function that takes or returns a vector outlives inlining, so its ABI does not matter. */
#pragma GCC diagnostic ignored "-Wpsabi"

/* One lane for each node. Comparisons give -1 or 0 in each lane. */
typedef uint16_t Lanes __attribute__((vector_size(32)));
typedef int16_t SignedLanes __attribute__((vector_size(32)));
typedef uint64_t Words __attribute__((vector_size(32)));

/* Past this many refinements the graph is symmetric enough for nauty's pruning to be faster. */
enum { REFINEMENTS_MAX = 24 };

/* Arbitrary odd factors. A collision of colours costs time, never correctness. */
enum { BY_OUT = 0x6b43, BY_IN = 0x3d95, BY_SELF = 0x9e37, SCRAMBLE = 0x85eb, PINNED = 0x5bd1 };

static const Lanes NODE_BIT = {0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                               0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};

typedef struct {
    Lanes weight[PATTERN_MAX_NODES]; /* [u][v]: how u's colour counts towards v's */
    Lanes out, in, present;
    Lanes twins; /* the nodes, itself among them, that each may be swapped with */
    unsigned count;
} LaneGraph;

/* Stored for a choice still to be tried. */
typedef struct {
    Lanes colour;
    unsigned untried;
} OpenCell;

#define ALL(value) ((Lanes){0} + (uint16_t)(value))

ALWAYS_INLINE bool any(const Lanes *lanes) {
    const Words words = (Words)*lanes;
    return (words[0] | words[1] | words[2] | words[3]) != 0;
}

ALWAYS_INLINE void read_adjacency(const Pattern *pattern, LaneGraph *graph) {
    const unsigned count = graph->count = SMALLER(pattern->node_count, PATTERN_MAX_NODES);
    Lanes out, in = {0}, twins = {0};
    _Static_assert(sizeof *pattern == sizeof out, "a pattern's rows load as one vector");
    memcpy(&out, pattern, sizeof out);
    graph->present = (Lanes)((ALL((1U << count) - 1) & NODE_BIT) != 0);
    graph->out = out &= graph->present;
    for (unsigned u = 0; u < count; u++) {
        const Lanes bit = ALL(1U << u);
        const Lanes from_u = (Lanes)((ALL(pattern->out[u]) & NODE_BIT) == NODE_BIT);
        const Lanes to_u = (Lanes)((out & bit) == bit);
        graph->weight[u] = (from_u & BY_IN) ^ (to_u & BY_OUT) ^ (from_u & to_u & 1);
        in |= from_u & bit;
    }
    graph->in = in;
    for (unsigned u = 0; u < count; u++) {
        const Lanes bit = ALL(1U << u), out_u = ALL(graph->out[u]), in_u = ALL(graph->in[u]);
        const Lanes differs =
            (((out ^ out_u) | (in ^ in_u)) & ~(bit | NODE_BIT)) | ((out_u ^ in_u) & NODE_BIT);
        twins |= (Lanes)(differs == 0) & bit;
    }
    graph->twins = twins;
}

ALWAYS_INLINE void recolour(const LaneGraph *graph, Lanes *colour) {
    Lanes sum = *colour * BY_SELF;
    for (unsigned u = 0; u < graph->count; u++) sum += graph->weight[u] * (*colour)[u];
    sum = (sum ^ sum >> 7) * SCRAMBLE;
    *colour = sum ^ sum >> 9;
}

/* Recolours until no colour splits. Leaves in `tied`, for each node, the others of its colour that
 * are not its twins, and returns whether there are any. */
ALWAYS_INLINE bool refine(const LaneGraph *graph, Lanes *colour, Lanes *tied) {
    *tied = ~(Lanes){0};
    recolour(graph, colour);
    for (;;) {
        recolour(graph, colour);
        Lanes alike = {0};
        for (unsigned u = 0; u < graph->count; u++)
            alike |= (Lanes)(*colour == (*colour)[u]) & ALL(1U << u);
        alike &= ~graph->twins & graph->present;
        const Lanes parted = *tied & ~alike, collided = alike & ~*tied;
        *tied = alike;
        if (!any(&alike)) return false;
        if (!any(&parted) || any(&collided)) return true;
    }
}

/* Numbers the nodes by colour. Only twins share one, so their order makes no difference. */
ALWAYS_INLINE void order_by_colour(const LaneGraph *graph, const Lanes *colour, Pattern *form,
                                   NodeMap *place) {
    const SignedLanes key = (SignedLanes)*colour, bit = (SignedLanes)NODE_BIT;
    SignedLanes rank = {0};
    for (unsigned u = 0; u < graph->count; u++)
        rank -= (key > key[u]) | ((key == key[u]) & (bit > (int16_t)(1U << u)));
    Lanes rows = {0};
    for (unsigned u = 0; u < graph->count; u++)
        rows |= (Lanes)((graph->out & ALL(1U << u)) != 0) & ALL(1U << rank[u]);
    for (unsigned u = 0; u < graph->count; u++) {
        form->out[rank[u]] = rows[u];
        place->of[u] = (uint8_t)rank[u];
    }
}

/* The nodes of the least colour that is still tied. */
ALWAYS_INLINE unsigned least_tied_cell(const LaneGraph *graph, const Lanes *colour,
                                       const Lanes *tied) {
    unsigned least = UINT32_MAX, cell = 0;
    for (unsigned u = 0; u < graph->count; u++) {
        if (!(*tied)[u] || (*colour)[u] >= least) continue;
        least = (*colour)[u];
        cell = (*tied)[u] | graph->twins[u];
    }
    return cell;
}

/* Pins each node of a tied cell in turn, and keeps the least of the forms found. The whole tree is
 * searched, so its size, and whether it is given up, is a property of the class. */
ALWAYS_INLINE bool search(const LaneGraph *graph, OpenCell *choices, Pattern *best,
                          NodeMap *place) {
    bool found = false;
    for (unsigned depth = 1, refinements = 0; depth;) {
        OpenCell *choice = &choices[depth - 1];
        if (!choice->untried) {
            depth--;
            continue;
        }
        if (++refinements == REFINEMENTS_MAX) return false;
        const unsigned node = lowest_bit(choice->untried);
        choice->untried &= ~(unsigned)graph->twins[node];
        Lanes tied, colour = choice->colour + ((Lanes)(NODE_BIT == ALL(1U << node)) & PINNED);
        if (refine(graph, &colour, &tied)) {
            choices[depth++] = (OpenCell){colour, least_tied_cell(graph, &colour, &tied)};
            continue;
        }
        Pattern form = *best;
        NodeMap form_place = {{0}};
        order_by_colour(graph, &colour, &form, &form_place);
        if (found && memcmp(&form, best, sizeof form) >= 0) continue;
        *best = form;
        *place = form_place;
        found = true;
    }
    return true;
}

ALWAYS_INLINE void label(const Pattern *pattern, Pattern *form, NodeMap *place) {
    LaneGraph graph;
    read_adjacency(pattern, &graph);
    *form = (Pattern){.node_count = pattern->node_count, .directed = pattern->directed};
    Lanes tied, colour = ALL(SCRAMBLE);
    if (!refine(&graph, &colour, &tied)) {
        order_by_colour(&graph, &colour, form, place);
        return;
    }
    OpenCell choices[REFINEMENTS_MAX];
    choices[0] = (OpenCell){colour, least_tied_cell(&graph, &colour, &tied)};
    if (!search(&graph, choices, form, place)) *form = pattern_canonical(pattern, place);
}

static void label_portable(const Pattern *pattern, Pattern *form, NodeMap *place) {
    label(pattern, form, place);
}

#if CPU_X86
TARGET_AVX2 static void label_avx2(const Pattern *pattern, Pattern *form, NodeMap *place) {
    label(pattern, form, place);
}
#else
#define label_avx2 label_portable
#endif

Pattern label_pattern(const Pattern *pattern, CpuLevel cpu, NodeMap *place) {
    Pattern form;
    NodeMap unwanted;
    (cpu >= CPU_AVX2 ? label_avx2 : label_portable)(pattern, &form, place ? place : &unwanted);
    return form;
}
