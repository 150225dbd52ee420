/* The graphs of the DIMACS challenges: `c` comments, `p KIND nodes edges`, and then `e u v
 * [weight]` for an edge or `a u v ... weight` for an arc. Nodes count from 1. */
#include <inttypes.h>

#include "format/network/formats.h"

typedef struct {
    bool sized;
    uint64_t nodes, edges, lines;
} Dimacs;

static bool parse_problem(Text rest, Dimacs *dimacs) {
    Text kind;
    return text_next_word(&rest, &kind) && !field_is_number(kind) &&
           text_next_count(&rest, &dimacs->nodes) && text_next_count(&rest, &dimacs->edges);
}

static bool detect_dimacs(const Loader *loader, bool *found, ms_error *error) {
    Dimacs dimacs;
    (void)error;
    *found = false;
    for (Text head = loader->file.head, line, tag;
         loader->spec.kind == COLUMNS_DETECTED && text_next_line(&head, &line);) {
        if (line_is_comment(line) || !text_next_word(&line, &tag) || text_is(tag, "c")) continue;
        *found = text_is(tag, "p") && parse_problem(line, &dimacs);
        break;
    }
    return true;
}

/* The last number is the weight: a length, a capacity or a cost. */
static bool read_edge(Loader *loader, Dimacs *dimacs, Text line, Text rest, StatedDirection stated,
                      ms_error *error) {
    uint64_t u, v;
    if (!text_next_count(&rest, &u) || !text_next_count(&rest, &v) || u - 1 >= dimacs->nodes ||
        v - 1 >= dimacs->nodes)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' needs two nodes from 1 to %" PRIu64 "; correct it, or the p line",
                    text_shown(line).string, dimacs->nodes);
    Text weight = {0};
    for (Text word; text_next_word(&rest, &word);) weight = word;
    dimacs->lines++;
    return loader_numbered_edge(loader, u, v, stated, weight, error);
}

static bool read_line(Loader *loader, Dimacs *dimacs, Text line, ms_error *error) {
    Text rest = line, tag = {0};
    text_next_word(&rest, &tag);
    if (text_is(tag, "p") && !dimacs->sized && parse_problem(rest, dimacs))
        return dimacs->sized = loader_check_size(dimacs->nodes, error);
    if (text_is(tag, "c") || (dimacs->sized && text_is_among(tag, "n v d x"))) return true;
    if (dimacs->sized && text_is_among(tag, "e a"))
        return read_edge(loader, dimacs, line, rest,
                         text_is_any_case(tag, "a") ? STATED_DIRECTED : STATED_UNDIRECTED, error);
    /* The PACE challenges leave the tag out. */
    if (dimacs->sized && field_is_number(tag))
        return read_edge(loader, dimacs, line, line, UNSTATED, error);
    return fail(
        error, MS_ERROR_INPUT,
        "'%s' is out of place; write one line 'p edge NODES EDGES', then 'e u v' or 'a u v'",
        text_shown(line).string);
}

/* Some files list each edge both ways and count it once, and others the reverse. */
static bool read_dimacs(Loader *loader, ms_error *error) {
    Dimacs dimacs = {0};
    for (Text line; text_file_content_line(&loader->file, &line, error);)
        if (!read_line(loader, &dimacs, line, error)) return false;
    if (loader->file.failed) return false;
    loader->file.line = 0;
    if (!dimacs.sized)
        return fail(error, MS_ERROR_INPUT, "a DIMACS file needs a line 'p edge NODES EDGES'");
    if (dimacs.lines < dimacs.edges && 2 * dimacs.lines != dimacs.edges)
        return fail(error, MS_ERROR_INPUT,
                    "the file ends after %" PRIu64 " of its %" PRIu64 " edges; is it truncated?",
                    dimacs.lines, dimacs.edges);
    if (dimacs.lines != dimacs.edges)
        buffer_printf(&loader->remarks, "; %" PRIu64 " edges are declared and %" PRIu64 " listed",
                      dimacs.edges, dimacs.lines);
    return loader_declare_nodes(loader, "", 1, dimacs.nodes, error);
}

const NetworkFormat DIMACS_FORMAT = {"dimacs", NULL, false, detect_dimacs, read_dimacs};
