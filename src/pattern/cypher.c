#include "pattern/cypher.h"

#include <ctype.h>

typedef struct {
    Text whole, rest;
    Pattern *shape;
    PatternLabels *labels;
    EdgeOrder *order;
    Text names[PATTERN_MAX_NODES]; /* empty for a node that has none */
    bool has_edge;
    Buffer unquoted;
    ms_error *error;
} Cursor;

static void skip_spaces(Cursor *cursor) {
    while (cursor->rest.length && isspace((unsigned char)cursor->rest.data[0]))
        cursor->rest = text_after(cursor->rest, 1);
}

static bool take(Cursor *cursor, const char *token) {
    skip_spaces(cursor);
    if (!text_starts_with(cursor->rest, token)) return false;
    cursor->rest = text_after(cursor->rest, strlen(token));
    return true;
}

static bool fail_here(const Cursor *cursor, const char *cause) {
    enum { SHOWN_BYTES = 24 };
    size_t column = 1;
    for (const char *at = cursor->whole.data; at < cursor->rest.data; at++)
        column += (*at & 0xc0) != 0x80;
    if (!cursor->rest.length) return fail(cursor->error, MS_ERROR_USAGE, "at its end: %s", cause);
    const Text ahead = {cursor->rest.data, SMALLER(cursor->rest.length, SHOWN_BYTES)};
    return fail(cursor->error, MS_ERROR_USAGE, "at character %zu, before '%s': %s", column,
                text_shown(ahead).string, cause);
}

/* Signs are allowed, unlike in Cypher, since signed networks are often labelled + and -. */
static bool is_word_byte(char byte) {
    return !isspace((unsigned char)byte) && !strchr("()[]{}<>|:,&!%*`'\"", byte);
}

/* The word may be empty. One in backticks keeps them. */
static bool take_word(Cursor *cursor, Text *word) {
    skip_spaces(cursor);
    const Text rest = cursor->rest;
    size_t length = 0;
    while (length < rest.length && rest.data[length] == '`') {
        const char *closing = memchr(rest.data + length + 1, '`', rest.length - length - 1);
        if (!closing) return fail_here(cursor, "this backtick is never closed; add another");
        length = (size_t)(closing + 1 - rest.data);
    }
    if (!length)
        while (length < rest.length && is_word_byte(rest.data[length])) length++;
    *word = (Text){rest.data, length};
    cursor->rest = text_after(rest, length);
    return true;
}

static Text without_backticks(Text word) {
    return text_starts_with(word, "`") ? (Text){word.data + 1, word.length - 2} : word;
}

static bool take_label(Cursor *cursor, LabelSet *set) {
    Text word = {0};
    if (!take(cursor, "!%")) {
        if (!take_word(cursor, &word)) return false;
        if (!(word = without_backticks(word)).length)
            return fail_here(cursor, "give a label; put it in backticks if it holds punctuation");
    }
    cursor->unquoted.length = 0;
    for (size_t i = 0; i < word.length; i += 1U + (word.data[i] == '`'))
        buffer_add_byte(&cursor->unquoted, word.data[i]);
    if (cursor->unquoted.failed) return fail_memory(cursor->error);
    return pattern_labels_add(cursor->labels, buffer_text(&cursor->unquoted), set, cursor->error);
}

/* What stands within the brackets of a node or an edge, and the closing one. */
static bool take_inside(Cursor *cursor, const char *closing, Text *name, LabelSet *set) {
    *set = 0;
    if (!take_word(cursor, name)) return false;
    *name = without_backticks(*name);
    for (bool more = take(cursor, ":"); more;) {
        LabelSet one;
        if (!take_label(cursor, &one)) return false;
        *set |= one;
        if ((more = take(cursor, "|"))) take(cursor, ":");
    }
    if (take(cursor, closing)) return true;
    const int next = cursor->rest.length ? (unsigned char)cursor->rest.data[0] : 0;
    return fail_here(cursor, next == ':' || next == '&'
                                 ? "a node or an edge has one label; write :A|B for either"
                             : next == '{' ? "properties are not read; write a label, as in (a:TF)"
                             : next == '*' ? "a path of any length is no pattern; write its edges"
                             : *closing == ')'
                                 ? "expected ')'; a node is written (a) or (a:LABEL)"
                                 : "expected ']'; an edge is written -[:LABEL]- or -[:LABEL]->");
}

/* A part may be mentioned again, without labels or with the same. */
static bool agrees(LabelSet *known, LabelSet set) {
    if (!*known) *known = set;
    return !set || set == *known;
}

static bool take_node(Cursor *cursor, unsigned *node) {
    if (!take(cursor, "(")) return fail_here(cursor, "expected a node, such as (a) or (a:LABEL)");
    const Text start = cursor->rest;
    Text name;
    LabelSet set;
    if (!take_inside(cursor, ")", &name, &set)) return false;
    for (*node = 0; *node < cursor->shape->node_count; ++*node)
        if (name.length && text_equal(cursor->names[*node], name)) break;
    if (*node == PATTERN_MAX_NODES) return fail_too_many_nodes(cursor->error);
    if (*node == cursor->shape->node_count) cursor->names[cursor->shape->node_count++] = name;
    if (agrees(&cursor->labels->of_node[*node], set)) return true;
    cursor->rest = start;
    return fail_here(cursor, "this node has another label already; write :A|B for either");
}

/* Returns what is wrong with the edge, or NULL. */
static const char *add_edge(Cursor *cursor, unsigned u, unsigned v, bool directed, LabelSet set) {
    if (u == v) return "this is a loop; an edge joins two different nodes";
    if (cursor->has_edge && directed != cursor->shape->directed)
        return "give every edge a direction, or none";
    cursor->has_edge = true;
    cursor->shape->directed = directed;
    pattern_add_edge(cursor->shape, u, v);
    edge_order_add(cursor->order, u, v);
    return agrees(&cursor->labels->of_edge[u][v], set) &&
                   (directed || agrees(&cursor->labels->of_edge[v][u], set))
               ? NULL
               : "this edge has another label already; write :A|B for either";
}

/* An edge and the node after it, which becomes `node`. */
static bool take_hop(Cursor *cursor, unsigned *node) {
    const Text start = cursor->rest;
    const bool backwards = take(cursor, "<");
    Text name;
    LabelSet set = 0;
    if (!take(cursor, "-"))
        return fail_here(cursor, "expected a comma, or an edge such as --, --> or -[:LABEL]->");
    if (take(cursor, "[") && !take_inside(cursor, "]", &name, &set)) return false;
    if (!take(cursor, "-"))
        return fail_here(cursor, "expected '-'; an edge is written --, --> or -[:LABEL]->");
    const bool forwards = take(cursor, ">");
    const unsigned from = *node;
    if (!take_node(cursor, node)) return false;
    const char *wrong = backwards && forwards
                            ? "an edge has one direction; write (a)-->(b)-->(a) for both"
                        : backwards ? add_edge(cursor, *node, from, true, set)
                                    : add_edge(cursor, from, *node, forwards, set);
    if (wrong) cursor->rest = start;
    return !wrong || fail_here(cursor, wrong);
}

bool cypher_parse(Text written, Pattern *shape, PatternLabels *labels, EdgeOrder *order,
                  ms_error *error) {
    *shape = (Pattern){0};
    *order = (EdgeOrder){0};
    memset(labels, 0, sizeof *labels);
    Cursor cursor = {written, written, shape, labels, order, .error = error};
    unsigned node = 0;
    bool done = take_node(&cursor, &node);
    while (done && (skip_spaces(&cursor), cursor.rest.length))
        done = take(&cursor, ",") ? take_node(&cursor, &node) : take_hop(&cursor, &node);
    buffer_free(&cursor.unquoted);
    return done;
}

static void write_label(Text label, Buffer *out) {
    bool is_plain = true;
    for (size_t i = 0; i < label.length; i++)
        is_plain &= isalnum((unsigned char)label.data[i]) || label.data[i] == '_';
    if (!label.length) buffer_add_string(out, "!%");
    if (!is_plain) buffer_add_byte(out, '`');
    for (size_t i = 0; i < label.length; i++) {
        if (label.data[i] == '`') buffer_add_byte(out, '`');
        buffer_add_byte(out, label.data[i]);
    }
    if (!is_plain) buffer_add_byte(out, '`');
}

static void write_set(const PatternLabels *labels, LabelSet set, Buffer *out) {
    for (LabelSet rest = set; rest; rest &= rest - 1) {
        buffer_add_byte(out, rest == set ? ':' : '|');
        write_label(pattern_label_text(labels, lowest_bit(rest)), out);
    }
}

static void write_node(const PatternLabels *labels, unsigned node, Buffer *out) {
    buffer_add_string(out, "(n");
    buffer_add_count(out, node);
    write_set(labels, labels->of_node[node], out);
    buffer_add_byte(out, ')');
}

void cypher_write(const Pattern *shape, const PatternLabels *labels, Buffer *out) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    cypher_write_edges(edges, pattern_edges(shape, edges), shape->directed, labels, out);
}

void cypher_write_edges(const PatternEdge *edges, unsigned count, bool directed,
                        const PatternLabels *labels, Buffer *out) {
    for (unsigned i = 0; i < count; i++) {
        const LabelSet set = labels->of_edge[edges[i].u][edges[i].v];
        if (i) buffer_add_byte(out, ',');
        write_node(labels, edges[i].u, out);
        buffer_add_string(out, set ? "-[" : "-");
        write_set(labels, set, out);
        buffer_add_string(out, set ? "]-" : "-");
        if (directed) buffer_add_byte(out, '>');
        write_node(labels, edges[i].v, out);
    }
}
