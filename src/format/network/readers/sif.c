/* A node and its neighbours on each line: Cytoscape's SIF, which has the type of the interaction
 * between them, and plain adjacency lists, which do not. A lone name is a node. */
#include "base/numbers.h"
#include "format/layout/header_row.h"
#include "format/network/formats.h"

/* A second column holds types if each value has this many rows on average. A lower value would take
 * more columns of nodes for types. */
enum { ROWS_TO_A_TYPE = 3 };

/* Cytoscape's customary types, and those of Pathway Commons. */
static const char KNOWN_TYPES[] =
    "pp pd pr rc cr gl pm mp interacts interacts-with interacts_with activates inhibits binds "
    "regulates represses in-complex-with controls-state-change-of controls-expression-of "
    "controls-phosphorylation-of controls-transport-of controls-production-of "
    "consumption-controlled-by controls-transport-of-chemical catalysis-precedes chemical-affects "
    "reacts-with used-to-produce neighbor-of";

/* An edge list with a third column differs in that its second column holds nodes. */
static bool has_types_between_nodes(const Sample *sample, bool *found, ms_error *error) {
    const TimeRules times = {0};
    Evidence evidence;
    const bool done = evidence_open(&evidence, sample, 0, &times, error);
    if (done) {
        const ColumnProfile *sources = evidence_column(&evidence, 0),
                            *types = evidence_column(&evidence, 1),
                            *targets = evidence_column(&evidence, 2);
        const bool alike =
            (2 * targets->numbers > targets->filled) == (2 * sources->numbers > sources->filled);
        const bool signs = types->distinct <= 3 && !sources->numbers && !targets->numbers;
        const bool apart = types->filled == targets->filled &&
                           !evidence_pair(&evidence, 1, 0).shared[0] &&
                           !evidence_pair(&evidence, 2, 1).shared[0];
        const bool few = evidence_pair(&evidence, 2, 0).shared[0]
                             ? types->distinct <= targets->distinct
                             : 2 * types->distinct <= targets->distinct &&
                                   ROWS_TO_A_TYPE * types->distinct <= types->filled;
        size_t widest = 0, narrowest = SIZE_MAX;
        for (size_t row = 0; row < sample->rows.count; row++) {
            widest = LARGER(widest, sample_filled(sample, row));
            narrowest = SMALLER(narrowest, sample_filled(sample, row));
        }
        /* Every further field of SIF is a node, so weights or times there rule it out, as do rows
         * that are all alike wide. */
        const ColumnProfile *last = evidence_column(&evidence, widest - 1);
        const bool ends_in_nodes =
            !holds_times(last) &&
            (widest == 3 || narrowest < widest || sample->rows.count < ROWS_TO_REFUSE) &&
            (sources->numbers || !holds_numbers(last));
        *found = (!types->numbers || signs) && alike && apart && few && ends_in_nodes &&
                 !holds_times(sources) && !holds_times(types);
    }
    evidence_close(&evidence);
    return done;
}

static bool detect_sif(const Loader *loader, bool *found, ms_error *error) {
    const Sample *sample = &loader->sample;
    size_t pairs = 0, triples = 0, known = 0;
    *found = false;
    if (loader->spec.kind != COLUMNS_DETECTED || loader->options->header == MS_HEADER_YES)
        return true;
    for (size_t row = 0; row < sample->rows.count; row++) {
        const size_t filled = sample_filled(sample, row);
        const Text type = sample_cell(sample, row, 1);
        pairs += filled == 2;
        triples += filled > 2;
        known +=
            filled > 2 && (text_is_among(type, KNOWN_TYPES) || text_is(type, "interacts with"));
    }
    if (!triples || header_row_of_known_words(sample, &loader->spec) < sample->rows.count)
        return true;
    *found = 2 * known > triples + pairs && !sample_recurs(sample, 0, 1, 0);
    return *found || pairs || has_types_between_nodes(sample, found, error);
}

static bool read_neighbours(Loader *loader, size_t first, ms_error *error) {
    const Fields *row = &loader->file.row;
    Edge edge;
    if (first == 2 && fields_filled(row) == 2)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' has the type '%s' but no target; write 'source type target', or use "
                    "--input-format edges",
                    text_shown(fields_at(row, 0)).string, text_shown(fields_at(row, 1)).string);
    if (loader->keys.edge.found) loader->edge_label = fields_at(row, 1);
    if (!label_check(loader->edge_label, error) ||
        !loader_end_node(loader, ROLE_U, fields_at(row, 0), &edge.u, error))
        return false;
    for (size_t i = first; i < row->count; i++)
        if (row->items[i].text.length &&
            !(loader_end_node(loader, ROLE_V, row->items[i].text, &edge.v, error) &&
              loader_edge(loader, edge, UNSTATED, (Text){0}, error)))
            return false;
    return true;
}

static bool read_lines(Loader *loader, size_t first_neighbour, ms_error *error) {
    TextFile *file = &loader->file;
    char separator = loader->sample.separator;
    const bool detected = !loader->options->separator;
    if (detected && separator == BLANKS && first_neighbour == 2) {
        Text head = file->head;
        for (Text line; text_next_line(&head, &line);) {
            line = text_trim(line);
            if (!line_is_comment(line) && memchr(line.data, '\t', line.length)) separator = '\t';
        }
    }
    buffer_printf(&loader->how, ", %s", separator_name(separator));
    loader_allow_skipping(loader);
    for (Text line; text_file_line(file, &line, error);) {
        line = field_trim(line);
        if (!line.length ||
            loader_passes_comment(loader, line, network_node_count(loader->network), 0))
            continue;
        if (detected && separator == BLANKS && first_neighbour == 2 &&
            memchr(line.data, '\t', line.length))
            return fail(
                error, MS_ERROR_INPUT,
                "the first tab comes after many lines of spaces; settle it with --separator");
        if (!text_file_split(file, line, separator, error)) return false;
        if (!row_is_filler(&file->row) && !read_neighbours(loader, first_neighbour, error) &&
            !text_file_reject(file, error))
            return false;
    }
    return true;
}

/* The type has no name in the file. Cytoscape calls it the interaction. */
static bool read_sif(Loader *loader, ms_error *error) {
    static const char *const NAMES[] = {"interaction", "type", "relation", "label"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        label_key_offer(&loader->keys.edge, text_of(NAMES[i]));
    return label_keys_check(&loader->keys, error) && read_lines(loader, 2, error);
}

static bool read_adjacency_list(Loader *loader, ms_error *error) {
    return read_lines(loader, 1, error);
}

static bool never(const Loader *loader, bool *found, ms_error *error) {
    (void)loader, (void)error;
    *found = false;
    return true;
}

const NetworkFormat SIF_FORMAT = {
    "sif", NULL, true, detect_sif, read_sif, true, LABELS_IN_ATTRIBUTES};
const NetworkFormat ADJACENCY_LIST_FORMAT = {"adjlist",           NULL, true, never,
                                             read_adjacency_list, true};
