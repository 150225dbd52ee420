/* An edit changes the class of exactly the connected sets that hold both its ends. They are grown
 * from those two ends, and the last two nodes are counted by their codes, not visited. */
#include "tracker/counters/induced.h"

#include <stdio.h>

/* A code has one digit for each member of the set: one bit if undirected, else two, for the arc
 * from the member and the arc to it. A set's matrix is its members' codes one after another, so its
 * lowest bit is the edited edge. */
enum { MATRIX_COUNT = 1 << 12, CODE_COUNT = 16, CLASSES_MAX = 199 };

/* In place of a code, for a member or for a candidate whose turn has passed. */
enum { CLOSED = CODE_COUNT, MARKS = CODE_COUNT + 1 };

/* A class for the matrices that are not connected. */
enum { DISCONNECTED = CLASSES_MAX };

enum { FORTH = 1, BACK = 2, BOTH = 3 };

struct InducedCensus {
    const Adjacency *adjacency;
    unsigned size, digit_bits;
    PatternList classes;
    uint8_t class_of[MATRIX_COUNT];
    uint64_t counts[CLASSES_MAX];
    int64_t gains[CLASSES_MAX + 1]; /* what the edge's presence adds to each count */
    ARRAY(uint8_t) codes;           /* by node; all 0 between edits */
    ARRAY(uint8_t) pointed_at;      /* by node; scratch for finding mutual pairs */
    NodeList reached;               /* the two ends, then the candidates */
};

/* For the candidates of one code: their number, and their arcs by kind and the other end's mark. */
typedef struct {
    int64_t size;
    int64_t arcs[BOTH][MARKS];
} Bin;

static unsigned code_offset(const InducedCensus *census, unsigned position) {
    return census->digit_bits * position * (position - 1) / 2;
}

static void credit(InducedCensus *census, unsigned matrix, int64_t sets) {
    census->gains[census->class_of[matrix]] += sets;
    census->gains[census->class_of[matrix & ~1U]] -= sets;
}

static NodeSpan neighbours_of(const InducedCensus *census, node_id node, Side side) {
    return adjacency_nodes(census->adjacency, adjacency_list(census->adjacency, node, side));
}

/* Enters a member in its neighbours' codes, and lists those that had none from `end` on.
 * Doing it again takes the member out. */
static size_t toggle_member(InducedCensus *census, node_id member, unsigned position, size_t end) {
    uint8_t *codes = census->codes.items;
    node_id *reached = census->reached.items;
    for (Side side = SIDE_OUT; side < census->digit_bits; side++) {
        const NodeSpan span = neighbours_of(census, member, side);
        const uint8_t bit = (uint8_t)(1U << (position * census->digit_bits + side));
        for (uint32_t i = 0; i < span.count; i++) {
            const node_id node = span.items[i];
            reached[end] = node;
            end += codes[node] == 0;
            codes[node] ^= codes[node] == CLOSED ? 0 : bit;
        }
    }
    return end;
}

/* A hub with more neighbours than there are reached nodes is asked about those instead. */
static void count_edges(const InducedCensus *census, node_id node, size_t end, Bin *bin) {
    const uint8_t *codes = census->codes.items;
    const NodeSpan span = neighbours_of(census, node, SIDE_OUT);
    const uint64_t *row = span.count > 2 * end ? adjacency_row(census->adjacency, node) : NULL;
    int64_t *edges = bin->arcs[0];
    if (!row) {
        for (uint32_t i = 0; i < span.count; i++) edges[codes[span.items[i]]]++;
        return;
    }
    int64_t beyond = span.count;
    for (size_t i = 0; i < end; i++) {
        const bool joined = bit_test(row, census->reached.items[i]);
        edges[codes[census->reached.items[i]]] += joined;
        beyond -= joined;
    }
    edges[0] += beyond;
}

static void count_arcs(InducedCensus *census, node_id node, Bin *bin) {
    const uint8_t *codes = census->codes.items;
    uint8_t *pointed_at = census->pointed_at.items;
    const NodeSpan out = neighbours_of(census, node, SIDE_OUT);
    const NodeSpan in = neighbours_of(census, node, SIDE_IN);
    for (uint32_t i = 0; i < out.count; i++) pointed_at[out.items[i]] = FORTH;
    for (uint32_t i = 0; i < in.count; i++) {
        bin->arcs[(BACK | pointed_at[in.items[i]]) - 1][codes[in.items[i]]]++;
        pointed_at[in.items[i]] = 0;
    }
    for (uint32_t i = 0; i < out.count; i++) {
        bin->arcs[FORTH - 1][codes[out.items[i]]] += pointed_at[out.items[i]];
        pointed_at[out.items[i]] = 0;
    }
}

/* The sets with one node of code `a` and one of code `b`, which is 0 for a node that only the first
 * one touches. Within one code, each pair has been seen from both its nodes. */
static void credit_pairs(InducedCensus *census, unsigned matrix, const Bin *bins, unsigned a,
                         unsigned b) {
    const unsigned position = census->size - 2, last = code_offset(census, position + 1);
    const unsigned arc_offset = last + position * census->digit_bits;
    matrix |= a << code_offset(census, position) | b << last;
    int64_t apart = bins[a].size * (bins[b].size - (a == b));
    for (unsigned arc = FORTH; arc < 1U << census->digit_bits; arc++) {
        const int64_t joined = bins[a].arcs[arc - 1][b];
        apart -= joined;
        if (a != b || arc != BACK)
            credit(census, matrix | arc << arc_offset,
                   joined >> (a == b && (arc == BOTH || census->digit_bits == 1)));
    }
    if (b) credit(census, matrix, apart >> (a == b));
}

/* The candidates are reached[next .. end). */
static void credit_last_two(InducedCensus *census, unsigned matrix, size_t next, size_t end) {
    const unsigned code_count = 1U << (census->size - 2) * census->digit_bits;
    Bin bins[CODE_COUNT];
    memset(bins, 0, code_count * sizeof *bins);
    for (; next < end; next++) {
        const node_id node = census->reached.items[next];
        Bin *bin = &bins[census->codes.items[node]];
        bin->size++;
        if (census->adjacency->directed)
            count_arcs(census, node, bin);
        else
            count_edges(census, node, end, bin);
    }
    for (unsigned a = 1; a < code_count; a++)
        for (unsigned b = 0; bins[a].size && b <= a; b++)
            if (b == 0 || bins[b].size) credit_pairs(census, matrix, bins, a, b);
}

static void credit_last_one(InducedCensus *census, unsigned matrix, size_t end) {
    int64_t sizes[CODE_COUNT] = {0};
    for (size_t i = 2; i < end; i++) sizes[census->codes.items[census->reached.items[i]]]++;
    for (unsigned code = 1; code < 1U << 2 * census->digit_bits; code++)
        credit(census, matrix | code << code_offset(census, 2), sizes[code]);
}

/* Each candidate in turn is the third node, and then stays closed, so no set is reached twice. */
static void credit_last_three(InducedCensus *census, unsigned matrix, size_t end) {
    for (size_t next = 2; next < end; next++) {
        const node_id third = census->reached.items[next];
        const unsigned code = census->codes.items[third];
        census->codes.items[third] = CLOSED;
        const size_t wider_end = toggle_member(census, third, 2, end);
        credit_last_two(census, matrix | code << code_offset(census, 2), next + 1, wider_end);
        toggle_member(census, third, 2, end);
    }
}

static void find_gains(InducedCensus *census, Edge edge) {
    const Adjacency *adjacency = census->adjacency;
    const bool mutual =
        adjacency->directed &&
        adjacency_list_has(adjacency, adjacency_list(adjacency, edge.v, SIDE_OUT), edge.u);
    const unsigned matrix = mutual ? BOTH : FORTH;
    memset(census->gains, 0, census->classes.count * sizeof *census->gains);
    census->gains[DISCONNECTED] = 0;
    census->codes.items[census->reached.items[0] = edge.u] = CLOSED;
    census->codes.items[census->reached.items[1] = edge.v] = CLOSED;
    const size_t end = toggle_member(census, edge.v, 1, toggle_member(census, edge.u, 0, 2));
    if (census->size == 3) credit_last_one(census, matrix, end);
    if (census->size == 4) credit_last_two(census, matrix, 2, end);
    if (census->size == 5) credit_last_three(census, matrix, end);
    for (size_t i = 0; i < end; i++) census->codes.items[census->reached.items[i]] = 0;
}

bool induced_update(InducedCensus *census, Edge edge, bool inserted, ms_error *error) {
    const size_t nodes = adjacency_node_limit(census->adjacency);
    if (LARGER(nodes, 1) > census->codes.count &&
        !(array_reserve(&census->reached, nodes + 1) && array_resize(&census->pointed_at, nodes) &&
          array_resize(&census->codes, nodes)))
        return fail_memory(error);
    find_gains(census, edge);
    uint64_t counts[CLASSES_MAX];
    for (size_t i = 0; i < census->classes.count; i++)
        if (__builtin_add_overflow(census->counts[i],
                                   inserted ? census->gains[i] : -census->gains[i], &counts[i]))
            return fail(error, MS_ERROR_LIMIT,
                        "the induced count of %s passes 64 bits; use a smaller --census",
                        census->classes.items[i].name.string);
    memcpy(census->counts, counts, census->classes.count * sizeof *counts);
    return true;
}

static Pattern pattern_of_matrix(const InducedCensus *census, unsigned matrix) {
    Pattern pattern = {.node_count = (uint8_t)census->size, .directed = census->digit_bits == 2};
    for (unsigned v = 1; v < census->size; v++) {
        for (unsigned u = 0; u < v; u++, matrix >>= census->digit_bits) {
            if (matrix & FORTH) pattern_add_edge(&pattern, u, v);
            if (pattern.directed && matrix & BACK) pattern_add_edge(&pattern, v, u);
        }
    }
    return pattern;
}

static bool add_class(InducedCensus *census, uint32_t id) {
    NamedPattern class = {0};
    catalog_from_mfinder_id(id, census->size, census->digit_bits == 2, &class.shape);
    if (!catalog_name_of(&class.shape, &class.name))
        snprintf(class.name.string, sizeof class.name.string, "id%u", id);
    return array_push(&census->classes, class);
}

static bool list_classes(InducedCensus *census) {
    const unsigned matrix_count = 1U << code_offset(census, census->size);
    uint32_t ids[MATRIX_COUNT]; /* UINT32_MAX once a matrix has its class */
    for (unsigned matrix = 0; matrix < matrix_count; matrix++) {
        const Pattern pattern = pattern_of_matrix(census, matrix);
        ids[matrix] = pattern_is_connected(&pattern) ? catalog_mfinder_id(&pattern) : UINT32_MAX;
        census->class_of[matrix] = DISCONNECTED;
    }
    for (;;) {
        uint32_t least = UINT32_MAX;
        for (unsigned matrix = 0; matrix < matrix_count; matrix++)
            least = SMALLER(least, ids[matrix]);
        if (least == UINT32_MAX) return true;
        for (unsigned matrix = 0; matrix < matrix_count; matrix++) {
            if (ids[matrix] != least) continue;
            census->class_of[matrix] = (uint8_t)census->classes.count;
            ids[matrix] = UINT32_MAX;
        }
        if (!add_class(census, least)) return false;
    }
}

/* Inserts the graph's edges one by one into a copy that starts empty. */
static bool count_existing(InducedCensus *census, const Graph *graph, ms_error *error) {
    Adjacency copy = adjacency_empty(graph->adjacency.directed, cpu_detect());
    census->adjacency = &copy;
    bool done = adjacency_reserve_nodes(&copy, graph_node_limit(graph)) || fail_memory(error);
    for (edge_id edge = 0, linked = 0; done && edge < graph_edge_limit(graph); edge++)
        if (graph_edge_is_live(graph, edge))
            done =
                (adjacency_link(&copy, graph_ends(graph, edge), linked++) || fail_memory(error)) &&
                induced_update(census, graph_ends(graph, edge), true, error);
    adjacency_free(&copy);
    census->adjacency = &graph->adjacency;
    return done;
}

InducedCensus *induced_create(const Graph *graph, unsigned size, ms_error *error) {
    const bool directed = graph->adjacency.directed;
    const unsigned most = directed ? INDUCED_MAX_DIRECTED : INDUCED_MAX_UNDIRECTED;
    if (size < PATTERN_MIN_NODES || size > most) {
        error_set(error, MS_ERROR_USAGE,
                  "a live census of %s network takes %d to %u nodes, not %u; use the 'census' "
                  "command for larger subgraphs",
                  directed ? "a directed" : "an undirected", PATTERN_MIN_NODES, most, size);
        return NULL;
    }
    InducedCensus *census = allocate(1, sizeof *census);
    if (!census) return fail_memory(error), NULL;
    census->size = size;
    census->digit_bits = directed ? 2 : 1;
    if ((list_classes(census) || fail_memory(error)) && count_existing(census, graph, error))
        return census;
    induced_free(census);
    return NULL;
}

void induced_free(InducedCensus *census) {
    if (!census) return;
    array_free(&census->classes);
    array_free(&census->codes);
    array_free(&census->pointed_at);
    array_free(&census->reached);
    free(census);
}

const PatternList *induced_classes(const InducedCensus *census) {
    return &census->classes;
}

const uint64_t *induced_counts(const InducedCensus *census) {
    return census->counts;
}
