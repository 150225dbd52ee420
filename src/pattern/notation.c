#include "pattern/notation.h"

#include "pattern/catalog.h"
#include "pattern/cypher.h"

/* Numbers the nodes in order of appearance. */
static bool node_of(Text name, Text *names, Pattern *shape, unsigned *node, ms_error *error) {
    for (*node = 0; *node < shape->node_count; ++*node)
        if (text_equal(names[*node], name)) return true;
    if (shape->node_count == PATTERN_MAX_NODES) return fail_too_many_nodes(error);
    names[shape->node_count++] = name;
    return true;
}

bool notation_has_edge(Text text) {
    return memchr(text.data, '-', text.length) || memchr(text.data, '>', text.length);
}

static bool parse_edges(Text written, Pattern *shape, EdgeOrder *order, ms_error *error) {
    *order = (EdgeOrder){0};
    *shape = (Pattern){.directed = memchr(written.data, '>', written.length) != NULL};
    Text names[PATTERN_MAX_NODES] = {{0}};
    for (Text edge; text_next_field(&written, ',', &edge);) {
        Text to = edge, from;
        text_next_field(&to, shape->directed ? '>' : '-', &from);
        if (shape->directed && from.length && from.data[from.length - 1] == '-') from.length--;
        from = text_trim(from);
        to = text_trim(to);
        if (!from.length || !to.length || notation_has_edge(from) || notation_has_edge(to))
            return fail(error, MS_ERROR_USAGE,
                        "'%s' is not an edge; write every edge as a-b, or every one as a>b",
                        text_shown(edge).string);
        unsigned u, v;
        if (!node_of(from, names, shape, &u, error) || !node_of(to, names, shape, &v, error))
            return false;
        if (u == v)
            return fail(error, MS_ERROR_USAGE, "'%s' is a loop; an edge joins two different nodes",
                        text_shown(edge).string);
        pattern_add_edge(shape, u, v);
        edge_order_add(order, u, v);
    }
    return true;
}

/* graph6: the size, then the upper triangle column by column, six bits to a byte, each plus 63. */
static bool parse_graph6(Text code, Pattern *shape, ms_error *error) {
    bool valid = code.length > 0;
    for (size_t i = 0; i < code.length; i++) valid &= code.data[i] >= 63 && code.data[i] <= 126;
    const unsigned count = valid ? (unsigned)code.data[0] - 63 : 0;
    if (count > PATTERN_MAX_NODES) return fail_too_many_nodes(error);
    if (!valid || code.length != 1 + (count * (count - 1) / 2 + 5) / 6)
        return fail(error, MS_ERROR_USAGE, "it is not graph6; the triangle, for one, is g6:Bw");
    *shape = (Pattern){.node_count = (uint8_t)count};
    for (unsigned v = 1, at = 0; v < count; v++)
        for (unsigned u = 0; u < v; u++, at++)
            if ((code.data[1 + at / 6] - 63) >> (5 - at % 6) & 1) pattern_add_edge(shape, u, v);
    return true;
}

/* Without a size, the id stands for the one size at which it is a connected pattern. */
static bool parse_mfinder(uint64_t id, Text size, bool directed, Pattern *shape, ms_error *error) {
    uint64_t least = MOTIF_MIN_NODES, most = MFINDER_MAX_NODES;
    if (size.data) {
        if (!text_to_count(size, &least) || least < MOTIF_MIN_NODES || least > most)
            return fail(error, MS_ERROR_USAGE, "the size after ':' must be 3, 4 or 5");
        most = least;
    }
    unsigned found = 0;
    for (unsigned count = (unsigned)least; count <= most; count++) {
        Pattern candidate;
        if (!catalog_from_mfinder_id(id, count, directed, &candidate) &&
            !catalog_from_mfinder_id(id, count, true, &candidate))
            continue;
        if (!pattern_is_connected(&candidate)) continue;
        if (found)
            return fail(error, MS_ERROR_USAGE, "that id fits %u and %u nodes; add :%u or :%u",
                        found, count, found, count);
        *shape = candidate;
        found = count;
    }
    return found || fail(error, MS_ERROR_USAGE,
                         "no connected pattern has that mfinder id; 'census' lists the ids");
}

static bool parse_name(Text name, Pattern *shape, Notation *notation, ms_error *error) {
    const CatalogMatch match = catalog_find(name, shape);
    *notation = match == CATALOG_NAME ? NOTATION_NAME : NOTATION_PUBLISHED_ID;
    if (match == CATALOG_TOO_LARGE) return fail_too_many_nodes(error);
    if (match != CATALOG_UNKNOWN) return true;
    const char *nearest = catalog_suggest(name);
    if (nearest) return fail(error, MS_ERROR_USAGE, "unknown name; did you mean %s?", nearest);
    return fail(error, MS_ERROR_USAGE,
                "unknown name; give one such as triangle or cycle5, or edges such as 0-1,1-2");
}

/* The nodes of a plain list of edges may have brackets in their names, as in (a)-(b). */
static bool parse_bracketed(Text written, Pattern *shape, PatternLabels *labels, Notation *notation,
                            ms_error *error) {
    *notation = NOTATION_CYPHER;
    EdgeOrder order;
    if (cypher_parse(written, shape, labels, &order, error)) return true;
    *notation = NOTATION_EDGES;
    return !memchr(written.data, ':', written.length) &&
           !memchr(written.data, '<', written.length) &&
           parse_edges(written, shape, &order, &(ms_error){0});
}

bool notation_parse_in_order(Text written, Pattern *shape, PatternLabels *labels, EdgeOrder *order,
                             ms_error *error) {
    memset(labels, 0, sizeof *labels);
    return text_starts_with(written, "(") ? cypher_parse(written, shape, labels, order, error)
                                          : parse_edges(written, shape, order, error);
}

bool notation_parse(Text written, bool directed, Pattern *shape, PatternLabels *labels,
                    Notation *notation, ms_error *error) {
    memset(labels, 0, sizeof *labels);
    if (text_starts_with(written, "("))
        return parse_bracketed(written, shape, labels, notation, error);
    *notation = NOTATION_EDGES;
    if (text_is_any_case(written, "edge")) {
        *notation = NOTATION_NAME;
        *shape = (Pattern){.node_count = 2, .directed = directed};
        pattern_add_edge(shape, 0, 1);
        return true;
    }
    if (text_starts_with(written, "g6:")) return parse_graph6(text_after(written, 3), shape, error);
    if (notation_has_edge(written)) return parse_edges(written, shape, &(EdgeOrder){0}, error);
    if (text_starts_with(written, "id")) {
        Text size = text_after(written, 2), digits = {0};
        uint64_t id;
        *notation = NOTATION_PUBLISHED_ID;
        if (text_next_field(&size, ':', &digits) && text_to_count(digits, &id))
            return parse_mfinder(id, size, directed, shape, error);
    }
    return parse_name(written, shape, notation, error);
}
