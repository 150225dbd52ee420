/* McKay's graph6, sparse6 and digraph6: a graph a line, six bits to a byte. The first is read. */
#include <inttypes.h>

#include "format/network/formats.h"

/* From the definition of the format. */
enum { BIAS = '?', LAST_BYTE = '~', BITS = 6 };

/* The lines that must all be codes. With fewer, a list of words could pass for the format. */
enum { LINES_CHECKED = 20 };

typedef enum { GRAPH6, SPARSE6, DIGRAPH6 } Kind;

typedef struct {
    Kind kind;
    uint64_t nodes;
    Text body;
    uint64_t next_bit;
} Graph6Line;

static uint64_t take_bits(Graph6Line *code, unsigned count) {
    uint64_t value = 0;
    for (; count--; code->next_bit++) {
        const unsigned byte =
            (unsigned char)code->body.data[code->next_bit / BITS] - (unsigned)BIAS;
        value = value << 1 | (byte >> (BITS - 1 - code->next_bit % BITS) & 1);
    }
    return value;
}

static bool cut_banner(Text *line) {
    static const char *const BANNERS[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
    for (size_t i = 0; i < COUNT_OF(BANNERS); i++) {
        if (!text_starts_with(*line, BANNERS[i])) continue;
        *line = text_after(*line, strlen(BANNERS[i]));
        return true;
    }
    return false;
}

/* The size takes one byte, or three after one ~, or six after two. */
static bool parse_code(Text line, Graph6Line *code) {
    const Kind kind = text_starts_with(line, ":")   ? SPARSE6
                      : text_starts_with(line, "&") ? DIGRAPH6
                                                    : GRAPH6;
    *code = (Graph6Line){.kind = kind, .body = text_after(line, kind != GRAPH6)};
    for (size_t i = 0; i < code->body.length; i++)
        if (code->body.data[i] < BIAS || code->body.data[i] > LAST_BYTE) return false;
    const unsigned marks =
        text_starts_with(code->body, "~~") ? 2 : text_starts_with(code->body, "~");
    const unsigned size_bytes = marks ? 3 * marks : 1;
    if (code->body.length < marks + size_bytes) return false;
    code->body = text_after(code->body, marks);
    code->nodes = take_bits(code, BITS * size_bytes);
    code->body = text_after(code->body, size_bytes);
    code->next_bit = 0;
    return true;
}

static bool has_right_length(const Graph6Line *code) {
    const uint64_t n = code->nodes, bits = code->kind == DIGRAPH6 ? n * n : n * (n - 1) / 2;
    return code->kind == SPARSE6 ||
           (n <= NODES_MAX && code->body.length == (bits + BITS - 1) / BITS);
}

/* A word can pass for a code only by its exact length, and only if the lines after it do too. */
static bool detect_graph6(const Loader *loader, bool *found, ms_error *error) {
    Text head = text_trim(loader->file.head), line;
    (void)error;
    *found = cut_banner(&head);
    if (*found) return true;
    for (int i = 0; i < LINES_CHECKED && text_next_line(&head, &line); i++) {
        Graph6Line code;
        line = text_trim(line);
        if (!line.length || (i && line.data[0] == ';')) continue;
        const bool cut_short = !head.length && !loader->file.head_is_all;
        *found = parse_code(line, &code) && (cut_short || has_right_length(&code));
        if (!*found) break;
    }
    return true;
}

/* graph6 lists the upper triangle by columns, and digraph6 the whole matrix by rows. */
static bool read_dense(Loader *loader, Graph6Line *code, ms_error *error) {
    const bool directed = code->kind == DIGRAPH6;
    if (!loader_declare_nodes(loader, "", 0, code->nodes, error)) return false;
    for (node_id outer = 0; outer < code->nodes; outer++)
        for (node_id inner = 0; inner < (directed ? code->nodes : outer); inner++)
            if (take_bits(code, 1) &&
                !loader_edge(loader, directed ? (Edge){outer, inner} : (Edge){inner, outer},
                             directed ? STATED_DIRECTED : STATED_UNDIRECTED, (Text){0}, error))
                return false;
    return true;
}

/* Each step is a bit that moves on to the next node, then a node to jump to or to join. */
static bool read_sparse(Loader *loader, Graph6Line *code, ms_error *error) {
    unsigned width = 0;
    while ((uint64_t)1 << width < code->nodes) width++;
    for (uint64_t v = 0; code->next_bit + 1 + width <= BITS * code->body.length;) {
        v += take_bits(code, 1);
        const uint64_t other = take_bits(code, width);
        if (other > v)
            v = other;
        else if (v < code->nodes &&
                 !loader_numbered_edge(loader, other, v, STATED_UNDIRECTED, (Text){0}, error))
            return false;
    }
    return loader_declare_nodes(loader, "", 0, code->nodes, error);
}

static bool read_graph6(Loader *loader, ms_error *error) {
    static const char *const NAMES[] = {"graph6", "sparse6", "digraph6"};
    Text line = {"", 0};
    while (!line.length && text_file_content_line(&loader->file, &line, error)) cut_banner(&line);
    if (loader->file.failed) return false;
    Graph6Line code;
    if (!parse_code(line, &code))
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not graph6, sparse6 or digraph6, which use the bytes ? to ~",
                    text_shown(line).string);
    loader->format = NAMES[code.kind];
    if (!loader_check_size(code.nodes, error)) return false;
    if (!has_right_length(&code))
        return fail(error, MS_ERROR_INPUT,
                    "the line has the wrong length for %" PRIu64 " nodes; is it truncated?",
                    code.nodes);
    if (!(code.kind == SPARSE6 ? read_sparse : read_dense)(loader, &code, error)) return false;
    uint64_t graphs = 1;
    while (text_file_content_line(&loader->file, &line, error)) graphs++;
    if (graphs > 1)
        buffer_printf(&loader->remarks, "; only the first of %" PRIu64 " graphs is read", graphs);
    return true;
}

const NetworkFormat GRAPH6_FORMAT = {"graph6", "sparse6 digraph6", false, detect_graph6,
                                     read_graph6};
