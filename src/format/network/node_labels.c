#include "format/network/node_labels.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "format/columns/header_roles.h"
#include "format/columns/label_key.h"
#include "format/columns/name_rules.h"
#include "format/columns/passed_rows.h"
#include "format/files/text_file.h"
#include "format/layout/sample.h"
#include "format/network/label_notes.h"
#include "format/network/labeller.h"
#include "format/text/input_limits.h"

/* Fewer numbers below a word do not show that it heads them. */
enum { NUMBERS_BELOW_HEADER = 3 };

typedef struct {
    const ms_read_options *options;
    const Names *known; /* the network's nodes, if there is one */
    TextFile file;
    Sample sample;
    NameRules rules;
    Labeller labeller;
    PassedRows passed;
    Fields header;       /* a view into the sample; no cells if there is none */
    size_t row_names;    /* 1 if the rows have a first cell that the header lacks, as R writes */
    size_t node, label;  /* their columns */
    uint64_t first_line; /* of the rows */
    bool has_warned;
    Buffer note;
} NodeTable;

/* Under --bipartite a name starts with its side, as it does in every output. */
static bool fold_name(NodeTable *table, Text *name, ms_error *error) {
    if (!name_check(text_equal(*name, table->rules.missing) ? (Text){0} : *name, error))
        return false;
    Buffer *room = &table->rules.rooms[ROLE_U];
    const bool has_side = table->rules.bipartite && strchr("LR", name->data[0]);
    *name = name_fold_sided(&table->rules, *name, has_side, room);
    return !room->failed || fail_memory(error);
}

static bool is_known_node(NodeTable *table, Text name) {
    ms_error ignored;
    return table->known && fold_name(table, &name, &ignored) &&
           names_find(table->known, name) != NO_NAME;
}

static bool heads_numbers(const Sample *sample, size_t row, size_t column) {
    for (size_t below = row + 1; below < sample->rows.count; below++)
        if (!field_is_number(sample_cell(sample, below, column))) return false;
    return sample->rows.count - row > NUMBERS_BELOW_HEADER &&
           !field_is_number(sample_cell(sample, row, column));
}

static bool has_header_words(const Fields *cells) {
    const Text node = fields_at(cells, 0);
    for (size_t column = 1; column < cells->count; column++)
        if (header_is_of_labels(fields_at(cells, column))) return true;
    if (header_is_of_labels(node) && header_word(fields_at(cells, 1)).known) return true;
    return header_is_index(node) ||
           (node.length > 1 && !text_has_digit(node) && header_word(node).known);
}

/* A header that is taken for a row only labels a node that is not there, whereas a row that is
 * taken for a header loses its label. So the signs must be plain. */
static bool is_header(NodeTable *table, size_t row) {
    const Sample *sample = &table->sample;
    const Fields cells = sample_row(sample, row);
    if (table->options->node_label)
        return header_find(&cells, text_of(table->options->node_label)) != NO_COLUMN;
    if (!fields_at(&cells, 1).length || is_known_node(table, fields_at(&cells, 0)) ||
        field_is_number(fields_at(&cells, 0)))
        return false;
    if (!fields_at(&cells, 0).length) return true;
    return !sample_recurs(sample, row, 1, 1) &&
           (has_header_words(&cells) || heads_numbers(sample, row, 0));
}

/* Above it there may be a title, but no row. Returns the first row of nodes. */
static size_t find_header(NodeTable *table) {
    const Sample *sample = &table->sample;
    const Text key = text_of(table->options->node_label);
    if (key.data && header_find(&sample->comment, key) != NO_COLUMN) {
        table->header = sample->comment;
        return 0;
    }
    for (size_t row = 0; row < SMALLER(sample->rows.count, TITLE_ROWS_MAX); row++) {
        const size_t filled = sample_filled(sample, row),
                     usual = sample_usual_width(sample, row + 1);
        if (is_header(table, row) && (sample->separator != BLANKS || filled <= LARGER(usual, 2))) {
            table->header = sample_row(sample, row);
            return row + 1;
        }
        if (filled > 1 && filled <= LARGER(usual, 2)) break;
    }
    return 0;
}

static bool choose_columns(NodeTable *table, ms_error *error) {
    const Sample *sample = &table->sample;
    const size_t first = find_header(table);
    const Fields *header = &table->header;
    table->first_line = first ? sample->rows.items[first - 1].line + 1 : 0;
    const size_t width = first < sample->rows.count ? sample->rows.items[first].count : 0;
    table->row_names = header->count && width == header->count + 1 &&
                       (header->items[0].quoted || sample_counts_rows(sample, first, 0));
    table->node = header->count && width > 2 && sample_counts_rows(sample, first, 0) &&
                  (table->row_names || header_is_index(fields_at(header, 0)));
    table->label = table->node + 1;
    const Text key = text_of(table->options->node_label);
    const Text left = fields_at(header, table->node - table->row_names),
               right = fields_at(header, table->label - table->row_names);
    if (!key.data && header_is_of_labels(left) && !text_is_any_case(left, "label") &&
        !header_is_of_labels(right))
        table->label = table->node++;
    if (!key.data || !sample->rows.count) return true;
    const Fields cells = header->count ? *header : sample_row(sample, 0);
    if (!header_require(&cells, key, "--node-label", &table->label, error)) return false;
    table->label += table->row_names;
    if (table->label == table->node)
        table->node = table->label == table->row_names ? table->label + 1 : table->row_names;
    return true;
}

static void describe_layout(NodeTable *table) {
    buffer_printf(&table->note, "%s: read as node labels, %s", table->file.name,
                  separator_name(table->sample.separator));
    if (table->header.count)
        buffer_printf(
            &table->note, ", header node='%s' label='%s'",
            text_shown(fields_at(&table->header, table->node - table->row_names)).string,
            text_shown(fields_at(&table->header, table->label - table->row_names)).string);
    decoder_describe(&table->file.lines.decoder, &table->note);
}

static bool repeats_header(const NodeTable *table, const Fields *row) {
    for (size_t column = 0; column < table->header.count; column++)
        if (!text_equal(fields_at(row, column), fields_at(&table->header, column))) return false;
    return table->header.count > 0;
}

static void doubt_further_cells(NodeTable *table, const Fields *row) {
    const size_t further = LARGER(table->node, table->label) + 1;
    if (table->has_warned || table->options->node_label || !fields_at(row, further).length) return;
    table->has_warned = true;
    observer_note(table->file.observer,
                  "warning: %s:%" PRIu64 ": the label is taken to be '%s', and '%s' is not used; "
                  "name a column of the header with --node-label, or put quotes around a label "
                  "that holds the separator",
                  table->file.name, table->file.line,
                  text_shown(fields_at(row, table->label)).string,
                  text_shown(fields_at(row, further)).string);
}

static bool read_row(NodeTable *table, ms_error *error) {
    const Fields *row = &table->file.row;
    if (table->file.line < table->first_line || row_is_filler(row)) return true;
    if (repeats_header(table, row)) return ++table->passed.headers;
    doubt_further_cells(table, row);
    Text name = fields_at(row, table->node);
    const Text label =
        label_of_cell(row, table->label, table->rules.missing, fields_start_quoted(&table->header));
    node_id node;
    return fold_name(table, &name, error) && label_check(label, error) &&
           intern_node(&table->labeller.network->names, name, &node, error) &&
           (labeller_node(&table->labeller, node, label, error) ||
            text_file_blame(&table->file, error));
}

static bool read_rows(NodeTable *table, ms_error *error) {
    TextFile *file = &table->file;
    const char separator = table->sample.separator;
    file->skips_bad_rows = table->options->on_error == MS_ON_ERROR_SKIP;
    for (Text line; text_file_line(file, &line, error);) {
        if (!line_is_comment_under(table->options, line)) {
            if (text_file_split(file, line, separator, error) && !read_row(table, error))
                text_file_reject(file, error);
        } else if (table->labeller.network->names.count) {
            passed_rows_add_comment(&table->passed, line, separator, table->label + 1, file->name,
                                    file->line, file->observer);
        }
    }
    file->line = 0;
    return !file->failed && labeller_finish(&table->labeller, error) &&
           (table->labeller.network->labels.texts.count ||
            fail(error, MS_ERROR_INPUT,
                 "no row has a label; for --node-labels, write a node and its label on each"));
}

/* The caller frees the note and the network, whatever happens. */
static bool read_table(NodeTable *table, const char *path, const ms_observer *observer,
                       ms_error *error) {
    const ms_read_options own = {.encoding = table->options->encoding,
                                 .on_error = table->options->on_error,
                                 .no_comments = table->options->no_comments};
    const TimeRules times = {0};
    TextFile *file = &table->file;
    if (!text_file_open_as(file, path, (Text){0}, &own, observer, error)) return false;
    table->rules = name_rules_of(table->options);
    if (sample_take(&table->sample, file->head, file->head_is_all, 0, &own, &times, error) &&
        choose_columns(table, error) && read_rows(table, error)) {
        labels_doubt_spelling(&table->labeller.network->labels, file->name, observer);
        describe_layout(table);
        text_file_describe_skipped(file, &table->note);
        passed_rows_describe(&table->passed, "; ", &table->note);
    } else {
        text_file_blame(file, error);
    }
    sample_free(&table->sample);
    name_rules_free(&table->rules);
    return text_file_close(file);
}

bool node_labels_read(const char *path, const ms_read_options *options, const ms_observer *observer,
                      Network *network, ms_error *error) {
    *network = (Network){.directed = options->directed};
    NodeTable table = {options, .labeller = {network, options->label_conflict}};
    const bool done = read_table(&table, path, observer, error);
    if (done) {
        const uint32_t nodes = network_node_count(network);
        buffer_printf(&table.note, "; %" PRIu32 " node%s", nodes, plural(nodes));
        labeller_describe(&table.labeller, &table.note);
        observer_note(observer, "%s", buffer_string(&table.note));
    } else {
        network_free(network);
    }
    buffer_free(&table.note);
    return done;
}

static bool copy_labels(const Network *listed, Network *network, uint32_t *matches,
                        ms_error *error) {
    network->labels.of_node.count = 0;
    for (node_id row = 0; row < network_node_count(listed); row++) {
        const node_id node = names_find(&network->names, names_text(&listed->names, row));
        const Text text = label_text(&listed->labels, label_at(&listed->labels.of_node, row));
        label_id label;
        if (node == NO_NAME) continue;
        ++*matches;
        if (!labels_intern(&network->labels, text, &label, error)) return false;
        if (!label_put(&network->labels.of_node, node, label)) return fail_memory(error);
    }
    return true;
}

static void note_matches(NodeTable *table, const Network *network, uint32_t matches,
                         const ms_observer *observer) {
    const Network *listed = table->labeller.network;
    const uint32_t absent = network_node_count(listed) - matches;
    Network nodes = {network->names, .labels = {network->labels.texts, network->labels.of_node}};
    table->labeller.network = &nodes;
    labeller_describe(&table->labeller, &table->note);
    if (absent)
        buffer_printf(&table->note, "; passed over %" PRIu32 " node%s that the network lacks",
                      absent, plural(absent));
    observer_note(observer, "%s", buffer_string(&table->note));
    if (!matches && network_node_count(network))
        observer_note(observer,
                      "warning: %s: no node gets a label, since the table has names such as '%s' "
                      "and the network such as '%s'; make them agree, or try --ignore-case, "
                      "--numeric-names or --node-names",
                      table->file.name, text_shown(names_text(&listed->names, 0)).string,
                      text_shown(names_text(&network->names, 0)).string);
}

bool node_labels_apply(const char *path, const ms_read_options *options,
                       const ms_observer *observer, Network *network, ms_error *error) {
    Network listed = {0};
    NodeTable table = {options, &network->names, .labeller = {&listed, options->label_conflict}};
    uint32_t matches = 0;
    const bool done = read_table(&table, path, observer, error) &&
                      (copy_labels(&listed, network, &matches, error) ||
                       fail_within(error, "%s", table.file.name));
    if (done) note_matches(&table, network, matches, observer);
    network_free(&listed);
    buffer_free(&table.note);
    return done;
}
