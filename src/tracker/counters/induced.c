/* The live census: exact counts of every connected class of induced subgraphs of three to five
 * nodes. It shares no code with the static census, which checks it.
 *
 * An edit changes the class of exactly the connected node sets that hold both its ends. Those are
 * grown from the two ends, each set once, as in Wernicke's ESU. Every node nearby has a *code* that
 * says how it is joined to the set so far, and the last two nodes are counted by their codes and
 * not visited. A table gives the class of a set's adjacency matrix with the edge and without it,
 * and the set moves from one to the other.
 *
 * An edit costs the two ends' degrees at three nodes, their neighbours' degrees at four, and that
 * again for each neighbour at five. */
#include <stdio.h>

#include "tracker/counters/counter.h"

/* Larger sets would need a table of 2^15 or 2^20 matrices, and one more level of search. */
enum { UNDIRECTED_NODES_MAX = 5, DIRECTED_NODES_MAX = 4 };

/* A code has one digit for each member of the set: one bit if undirected, else two, for the arc
 * from the member and the arc to it. A set's matrix is its members' codes one after another, so its
 * lowest bit is the edited edge. */
enum { MATRIX_COUNT = 1 << 12, CODE_COUNT = 16 };

/* In place of a code, for a member or for a candidate that has already been the next member. */
enum { CLOSED = CODE_COUNT, MARKS = CODE_COUNT + 1 };

/* A class for the matrices that are not connected. */
enum { DISCONNECTED = UINT8_MAX };

enum { FORTH = 1, BACK = 2, BOTH = 3 };

typedef struct {
    Counter base;
    const Adjacency *adjacency;
    unsigned size, digit_bits;
    PatternList classes; /* by rising mfinder id, each under its known name or else idN */
    uint8_t class_of[MATRIX_COUNT];
    int64_t gains[DISCONNECTED + 1]; /* what the edge's presence adds to each count */
    ARRAY(uint8_t) codes;            /* by node; all 0 between edits */
    ARRAY(uint8_t) pointed_at;       /* by node; scratch for finding mutual pairs */
    NodeList reached;                /* the two ends, then the candidates */
} InducedCensus;

/* For the candidates of one code: their number, and their arcs by kind and the other end's mark. */
typedef struct {
    int64_t size;
    int64_t arcs[BOTH][MARKS];
} CodeGroup;

static unsigned code_offset(const InducedCensus *census, unsigned position) {
    return census->digit_bits * position * (position - 1) / 2;
}

static void credit(InducedCensus *census, unsigned matrix, int64_t sets) {
    census->gains[census->class_of[matrix]] += sets;
    census->gains[census->class_of[matrix & ~1U]] -= sets;
}

static NodeSpan neighbours_of(const InducedCensus *census, node_id node, Direction direction) {
    return adjacency_nodes(census->adjacency, adjacency_list(census->adjacency, node, direction));
}

/* Enters a member in its neighbours' codes, and lists those that had none from `end` on.
 * Doing it again takes the member out. */
static size_t toggle_member(InducedCensus *census, node_id member, unsigned position, size_t end) {
    uint8_t *codes = census->codes.items;
    node_id *reached = census->reached.items;
    for (Direction direction = OUTGOING; direction < census->digit_bits; direction++) {
        const NodeSpan span = neighbours_of(census, member, direction);
        const uint8_t bit = (uint8_t)(1U << (position * census->digit_bits + direction));
        for (uint32_t i = 0; i < span.count; i++) {
            const node_id node = span.items[i];
            reached[end] = node;
            end += codes[node] == 0;
            codes[node] ^= codes[node] == CLOSED ? 0 : bit;
        }
    }
    return end;
}

/* For a hub with many more neighbours than there are reached nodes, its bit row is tested at
 * those. */
static void count_edges(const InducedCensus *census, node_id node, size_t end, CodeGroup *group) {
    const uint8_t *codes = census->codes.items;
    const NodeSpan span = neighbours_of(census, node, OUTGOING);
    const uint64_t *row = span.count > 2 * end ? adjacency_row(census->adjacency, node) : NULL;
    int64_t *edges = group->arcs[0];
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

static void count_arcs(InducedCensus *census, node_id node, CodeGroup *group) {
    const uint8_t *codes = census->codes.items;
    uint8_t *pointed_at = census->pointed_at.items;
    const NodeSpan out = neighbours_of(census, node, OUTGOING);
    const NodeSpan in = neighbours_of(census, node, INCOMING);
    for (uint32_t i = 0; i < out.count; i++) pointed_at[out.items[i]] = FORTH;
    for (uint32_t i = 0; i < in.count; i++) {
        group->arcs[(BACK | pointed_at[in.items[i]]) - 1][codes[in.items[i]]]++;
        pointed_at[in.items[i]] = 0;
    }
    for (uint32_t i = 0; i < out.count; i++) {
        group->arcs[FORTH - 1][codes[out.items[i]]] += pointed_at[out.items[i]];
        pointed_at[out.items[i]] = 0;
    }
}

/* The sets with one node of code `a` and one of code `b`, which is 0 for a node that only the first
 * one touches. Within one code, each pair has been seen from both its nodes. */
static void credit_pairs(InducedCensus *census, unsigned matrix, const CodeGroup *groups,
                         unsigned a, unsigned b) {
    const unsigned position = census->size - 2, last = code_offset(census, position + 1);
    const unsigned arc_offset = last + position * census->digit_bits;
    matrix |= a << code_offset(census, position) | b << last;
    int64_t apart = groups[a].size * (groups[b].size - (a == b));
    for (unsigned arc = FORTH; arc < 1U << census->digit_bits; arc++) {
        const int64_t joined = groups[a].arcs[arc - 1][b];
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
    CodeGroup groups[CODE_COUNT];
    memset(groups, 0, code_count * sizeof *groups);
    for (; next < end; next++) {
        const node_id node = census->reached.items[next];
        CodeGroup *group = &groups[census->codes.items[node]];
        group->size++;
        if (census->adjacency->directed)
            count_arcs(census, node, group);
        else
            count_edges(census, node, end, group);
    }
    for (unsigned a = 1; a < code_count; a++)
        for (unsigned b = 0; groups[a].size && b <= a; b++)
            if (b == 0 || groups[b].size) credit_pairs(census, matrix, groups, a, b);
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
        if (!heartbeat_spend(&census->base.task.heartbeat, (uint32_t)end)) return;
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
        adjacency_list_has(adjacency, adjacency_list(adjacency, edge.v, OUTGOING), edge.u);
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

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    InducedCensus *census = (InducedCensus *)counter;
    const size_t nodes = adjacency_node_limit(census->adjacency);
    if (LARGER(nodes, 1) > census->codes.count &&
        !(array_reserve(&census->reached, nodes + 1) && array_resize(&census->pointed_at, nodes) &&
          array_resize(&census->codes, nodes)))
        return fail_memory(error);
    find_gains(census, edge->ends);
    if (!observer_go_on(counter->task.heartbeat.observer, error)) return false;
    for (size_t i = 0; i < census->classes.count; i++)
        if (__builtin_add_overflow(counter->values[i], edge->sign * census->gains[i],
                                   &counter->values[i]))
            return fail(error, MS_ERROR_LIMIT,
                        "the induced count of %s passes 64 bits; use a smaller --census",
                        census->classes.items[i].name.string);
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

static bool suits(const CounterTask *task) {
    return task->census_size > 0;
}

static bool start(Counter *counter, ms_error *error) {
    InducedCensus *census = (InducedCensus *)counter;
    census->adjacency = &counter->task.graph->adjacency;
    census->size = counter->task.census_size;
    const bool directed = census->adjacency->directed;
    const unsigned most = directed ? DIRECTED_NODES_MAX : UNDIRECTED_NODES_MAX;
    if (census->size < PATTERN_MIN_NODES || census->size > most)
        return fail(error, MS_ERROR_USAGE,
                    "a live census of %s network takes %d to %u nodes, not %u; use the 'census' "
                    "command for larger subgraphs",
                    directed ? "a directed" : "an undirected", PATTERN_MIN_NODES, most,
                    census->size);
    census->digit_bits = directed ? 2 : 1;
    counter->classes = &census->classes;
    return list_classes(census) || fail_memory(error);
}

static void release(Counter *counter) {
    InducedCensus *census = (InducedCensus *)counter;
    array_free(&census->classes);
    array_free(&census->codes);
    array_free(&census->pointed_at);
    array_free(&census->reached);
}

const CounterKind INDUCED_COUNTER = {sizeof(InducedCensus), suits, start, update, release};
