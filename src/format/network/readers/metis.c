/* METIS and Chaco graphs: a line `nodes edges [format [weights]]`, then a line for each node, from
 * 1, that lists its neighbours. An empty line is a node with none. Each edge is listed at both
 * ends. */
#include <inttypes.h>

#include "base/numbers.h"
#include "format/network/formats.h"

typedef struct {
    uint64_t nodes, edges;
    uint64_t leading; /* numbers before a node's neighbours: its size and its weights */
    bool has_edge_weights;
    uint64_t rows, listed;
    uint64_t balance; /* the hashes of edges listed upwards less those listed downwards */
} Metis;

static bool is_metis_comment(Text line) {
    return text_starts_with(text_trim(line), "%");
}

/* The format's three digits say: sizes of nodes, weights of nodes, weights of edges. */
static bool parse_sizes(Text line, Metis *metis) {
    uint64_t format = 0, weights = 1;
    *metis = (Metis){0};
    if (!text_next_count(&line, &metis->nodes) || !text_next_count(&line, &metis->edges) ||
        (text_trim(line).length && !text_next_count(&line, &format)) ||
        (text_trim(line).length && !text_next_count(&line, &weights)) || text_trim(line).length ||
        format > 111 || format % 10 > 1 || format / 10 % 10 > 1 || weights > UINT32_MAX)
        return false;
    metis->leading = format / 100 + format / 10 % 10 * LARGER(weights, 1);
    metis->has_edge_weights = format % 10;
    return true;
}

static bool begin_row(Metis *metis, Text *line) {
    Text word;
    metis->rows++;
    for (uint64_t i = 0; i < metis->leading; i++)
        if (!text_next_word(line, &word) || !field_is_number(word)) return false;
    return true;
}

/* The line must have a word left. Only edges among the nodes up to `horizon` enter the balance. */
static bool take_neighbour(Metis *metis, Text *line, uint64_t horizon, uint64_t *neighbour,
                           Text *weight) {
    *weight = (Text){0};
    if (!text_next_count(line, neighbour) || *neighbour - 1 >= metis->nodes ||
        (metis->has_edge_weights && !(text_next_word(line, weight) && field_is_number(*weight))))
        return false;
    metis->listed++;
    const uint64_t hash =
        mix_bits(SMALLER(metis->rows, *neighbour) << 32 | LARGER(metis->rows, *neighbour));
    if (*neighbour <= horizon && *neighbour != metis->rows)
        metis->balance += *neighbour > metis->rows ? hash : -hash;
    return true;
}

typedef struct {
    bool fits;
    size_t narrowest, widest;
    uint64_t mutual; /* listed neighbours whose own line is in the head too */
} MetisTrial;

static MetisTrial try_head(Text head, bool is_all, Metis *metis) {
    MetisTrial trial = {.narrowest = SIZE_MAX};
    uint64_t horizon = 0;
    Text line, weight;
    for (Text rest = head; text_next_line(&rest, &line);) horizon += !is_metis_comment(line);
    if (is_all) horizon = metis->nodes;
    while (text_next_line(&head, &line)) {
        if (is_metis_comment(line) || (metis->rows == metis->nodes && !text_trim(line).length))
            continue;
        if (metis->rows == metis->nodes || !begin_row(metis, &line)) return trial;
        size_t width = metis->leading;
        for (uint64_t neighbour; text_trim(line).length;
             width += 1 + (size_t)metis->has_edge_weights) {
            if (!take_neighbour(metis, &line, horizon, &neighbour, &weight) ||
                neighbour == metis->rows)
                return trial;
            trial.mutual += neighbour <= horizon;
        }
        if (width) trial.narrowest = SMALLER(trial.narrowest, width);
        trial.widest = LARGER(trial.widest, width);
    }
    trial.fits = !metis->balance && metis->listed && (!is_all || metis->listed == 2 * metis->edges);
    return trial;
}

/* That the lines list each other is what tells it from edges under a count line. */
static bool detect_metis(const Loader *loader, bool *found, ms_error *error) {
    Text head = loader->file.head, line = {"", 0};
    Metis metis;
    *found = false;
    while ((!text_trim(line).length || is_metis_comment(line)) && text_next_line(&head, &line))
        continue;
    if (loader->spec.kind != COLUMNS_DETECTED || loader->options->header ||
        !parse_sizes(line, &metis) || metis.nodes > NODES_MAX)
        return true;
    const MetisTrial trial = try_head(head, loader->file.head_is_all, &metis);
    const bool are_pairs = trial.narrowest == 2 && trial.widest == 2;
    *found = trial.fits && !are_pairs && (trial.mutual || trial.narrowest < trial.widest);
    return !trial.fits || !are_pairs || !trial.mutual || metis.nodes <= 3 ||
           fail(error, MS_ERROR_INPUT,
                "below '%s', each line is one edge under --input-format edges, or a node's "
                "neighbours under --input-format metis; give the flag that is right",
                text_shown(text_trim(line)).string);
}

static bool read_row(Loader *loader, Metis *metis, Text line, ms_error *error) {
    Text rest = line, weight;
    Edge edge;
    if (metis->rows == metis->nodes)
        return !text_trim(line).length ||
               fail(error, MS_ERROR_INPUT,
                    "more lines than the %" PRIu64 " nodes declared; correct the first line",
                    metis->nodes);
    bool fits = begin_row(metis, &rest);
    if (!loader_numbered_node(loader, "", metis->rows, &edge.u, error)) return false;
    for (uint64_t neighbour; fits && text_trim(rest).length;) {
        fits = take_neighbour(metis, &rest, metis->nodes, &neighbour, &weight);
        if (fits && neighbour >= metis->rows &&
            !(loader_numbered_node(loader, "", neighbour, &edge.v, error) &&
              loader_edge(loader, edge, STATED_UNDIRECTED, weight, error)))
            return false;
    }
    return fits || fail(error, MS_ERROR_INPUT,
                        "'%s' should list nodes from 1 to %" PRIu64
                        ", with the weights that the first line declares; correct one of them",
                        text_shown(line).string, metis->nodes);
}

static bool read_metis(Loader *loader, ms_error *error) {
    Metis metis;
    Text line = {"", 0};
    if (!text_file_content_line(&loader->file, &line, error) && loader->file.failed) return false;
    if (!parse_sizes(line, &metis))
        return fail(error, MS_ERROR_INPUT,
                    "'%s' should give the nodes and the edges, and perhaps a format such as 011",
                    text_shown(line).string);
    if (!loader_check_size(metis.nodes, error)) return false;
    while (text_file_line(&loader->file, &line, error))
        if (!is_metis_comment(line) && !read_row(loader, &metis, line, error)) return false;
    if (loader->file.failed) return false;
    loader->file.line = 0;
    const uint64_t loops = loader->network->self_loops;
    if (metis.listed + loops < 2 * metis.edges || metis.listed > 2 * metis.edges + loops)
        return fail(error, MS_ERROR_INPUT,
                    "%" PRIu64 " edges are declared, but the lines list %" PRIu64
                    " ends; is the file truncated?",
                    metis.edges, metis.listed);
    if (metis.balance)
        return fail(
            error, MS_ERROR_INPUT,
            "an edge is listed at only one of its ends, or a line is missing; list each at both");
    return loader_declare_nodes(loader, "", 1, metis.nodes, error);
}

const NetworkFormat METIS_FORMAT = {"metis", NULL, false, detect_metis, read_metis};
