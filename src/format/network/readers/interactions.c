/* The tables of interaction databases: BioGRID's TAB2 and TAB3, and PSI-MITAB 2.5 to 2.8.
 * Both write - for a missing value, and use quotes freely within cells. */
#include <inttypes.h>

#include "base/numbers.h"
#include "format/network/formats.h"
#include "format/text/input_limits.h"

enum { BIOGRID_A = 3, BIOGRID_B = 4, BIOGRID_SYSTEM_TYPE = 12, BIOGRID_SCORE = 18 };
enum {
    MITAB_LEAST_COLUMNS = 15,
    MITAB_TAXON = 9,
    MITAB_TYPE = 11,
    MITAB_SCORES = 14,
    MITAB_NEGATIVE = 35
};

/* How far into a file its header or first row is looked for. Further would allow a longer preamble,
 * and cost every other file time. */
enum { LINES_SEARCHED = 20 };

static const char BIOGRID_KEY[] = "BioGRID ID Interactor A", MITAB_KEY[] = "ID interactor A";

typedef struct {
    Loader *loader;
    bool mitab;
    char separator;
    Columns columns;
    size_t least_cells;
    Buffer names[2];
    uint64_t negative, lone;
} Interactions;

static Text cell_of(Text line, size_t column) {
    Text cell;
    do {
        if (!text_next_field(&line, '\t', &cell)) return (Text){0};
    } while (column--);
    return cell;
}

static bool is_mitab_header(Text line) {
    Text first = cell_of(line, 0);
    first = text_skip(first, "\"# ");
    return text_starts_with(first, "ID(s) interactor A") ||
           text_is_any_case((Text){first.data, SMALLER(first.length, strlen(MITAB_KEY))},
                            MITAB_KEY) ||
           (cell_of(line, MITAB_LEAST_COLUMNS - 1).data && !text_holds(line, ":") &&
            first.length > 1 && text_holds(cell_of(line, 1), "B"));
}

static bool has_line(Text head, bool (*is_wanted)(Text)) {
    Text line;
    for (int i = 0; i < LINES_SEARCHED && text_next_line(&head, &line); i++)
        if (is_wanted(line)) return true;
    return false;
}

/* The web service leaves the header out unless asked. */
static bool is_biogrid_line(Text line) {
    uint64_t id;
    return text_holds(line, BIOGRID_KEY) ||
           (text_is_among(cell_of(line, BIOGRID_SYSTEM_TYPE), "physical genetic") &&
            text_to_count(cell_of(line, 0), &id) && text_to_count(cell_of(line, BIOGRID_A), &id) &&
            cell_of(line, BIOGRID_SCORE).data);
}

static bool is_mitab_line(Text line) {
    return text_holds(cell_of(line, 0), "ID(s) interactor A") ||
           (text_holds(cell_of(line, MITAB_TAXON), "taxid:") &&
            text_holds(cell_of(line, MITAB_TYPE), "MI:")) ||
           (cell_of(line, MITAB_LEAST_COLUMNS - 1).data && text_holds(cell_of(line, 0), ":") &&
            (text_holds(line, "MI:") || text_holds(line, "taxid:") ||
             text_holds(cell_of(line, 0), "uniprotkb:")));
}

static bool detect_biogrid(const Loader *loader, bool *found, ms_error *error) {
    (void)error;
    *found = has_line(loader->file.head, is_biogrid_line);
    return true;
}

static bool detect_mitab(const Loader *loader, bool *found, ms_error *error) {
    (void)error;
    *found = has_line(loader->file.head, is_mitab_line);
    return true;
}

/* Between tabs a quote means nothing; any other separator is a spreadsheet's, which quotes. */
static bool split(const Interactions *table, Text line, ms_error *error) {
    TextFile *file = &table->loader->file;
    if (table->separator != '\t') return text_file_split(file, line, table->separator, error);
    file->row.count = 0;
    for (Text cell; file->row.count < COLUMNS_MAX && text_next_field(&line, '\t', &cell);) {
        cell = field_trim(cell);
        if (cell.length > 1 && cell.data[0] == '"' && cell.data[cell.length - 1] == '"')
            cell = (Text){cell.data + 1, cell.length - 2};
        if (!array_push(&file->row, (Field){cell})) return fail_memory(error);
    }
    return true;
}

/* The first of `db:id(text)|db:id`, without its quotes and its text. */
static Text first_id(Text cell, Buffer *room) {
    bool quoted = false;
    room->length = 0;
    for (size_t i = 0; i < cell.length && (quoted || !strchr("|(", cell.data[i])); i++) {
        if (cell.data[i] == '"')
            quoted = !quoted;
        else
            buffer_add_byte(room, cell.data[i]);
    }
    return buffer_text(room);
}

/* IntAct's MIscore where there is one, else the first score that is a number. */
static Text mitab_score(Text cell) {
    Text best = {0};
    for (Text entry, kind, score; text_next_field(&cell, '|', &entry);) {
        double value;
        if (!text_next_field(&entry, ':', &kind) || !text_next_field(&entry, '(', &score))
            score = kind;
        if (text_to_real(score, &value) && (!best.data || text_holds(kind, "miscore")))
            best = score;
    }
    return best;
}

static bool is_absent(Text name) {
    return !name.length || text_is(name, "-");
}

static bool read_interaction(Interactions *table, Text line, ms_error *error) {
    const Fields *row = &table->loader->file.row;
    const size_t *at = table->columns.at;
    if (row->count < table->least_cells)
        return fail(error, MS_ERROR_INPUT, "'%s' has %zu of at least %zu columns; is it truncated?",
                    text_shown(line).string, row->count, table->least_cells);
    Text u = fields_at(row, at[ROLE_U]), v = fields_at(row, at[ROLE_V]);
    Text weight = fields_at(row, at[ROLE_WEIGHT]);
    if (table->mitab) {
        if (text_is_any_case(fields_at(row, MITAB_NEGATIVE), "true")) {
            table->negative++;
            return true;
        }
        u = first_id(u, &table->names[0]);
        v = first_id(v, &table->names[1]);
        weight = mitab_score(weight);
        if (table->names[0].failed || table->names[1].failed) return fail_memory(error);
    }
    const Text label = fields_at(row, at[ROLE_LABEL]);
    table->loader->edge_label = is_absent(label) ? (Text){0} : label;
    if (!is_absent(u) && !is_absent(v))
        return loader_named_edge(table->loader, u, v, UNSTATED,
                                 is_absent(weight) ? (Text){0} : weight, error);
    table->lone++;
    node_id node;
    return (is_absent(u) && is_absent(v)) ||
           loader_end_node(table->loader, is_absent(u) ? ROLE_V : ROLE_U, is_absent(u) ? v : u,
                           &node, error);
}

/* The score keeps its place unless --columns gives another. */
static bool choose_columns(Interactions *table, const ColumnSpec *spec, const Fields *header,
                           ms_error *error) {
    size_t score = table->mitab ? MITAB_SCORES : BIOGRID_SCORE;
    for (size_t i = 0; header && i < header->count; i++)
        if (text_is(header->items[i].text, "Score")) score = i;
    const Text label = table->loader->spec.names[ROLE_LABEL];
    if ((spec->kind == COLUMNS_BY_NAME || label.data) && !header)
        return fail(error, MS_ERROR_INPUT, "there is no header; give --columns by position");
    if (spec->kind && !columns_of_header(spec, header, &table->columns, error)) return false;
    if (label.data && !header_require(header, label, column_spec_label_flag(&table->loader->spec),
                                      &table->columns.at[ROLE_LABEL], error))
        return false;
    if (table->columns.at[ROLE_WEIGHT] == NO_COLUMN) table->columns.at[ROLE_WEIGHT] = score;
    table->least_cells = columns_needed(&table->columns) + 1;
    if (header) table->least_cells = SMALLER(table->least_cells, header->count);
    buffer_add_string(&table->loader->how, header ? ", header " : ", columns ");
    if (header && table->columns.at[ROLE_WEIGHT] >= header->count)
        table->columns.at[ROLE_WEIGHT] = NO_COLUMN;
    columns_describe(&table->columns, header, &table->loader->how);
    return true;
}

static bool read_rows(Interactions *table, ms_error *error) {
    Loader *loader = table->loader;
    const ColumnSpec *spec = &loader->spec;
    const ColumnSpec biogrid = {
        COLUMNS_BY_NAME, NO_COLUMNS, {text_of(BIOGRID_KEY), text_of("BioGRID ID Interactor B")}};
    for (Text line; text_file_line(&loader->file, &line, error);) {
        const bool header = table->mitab ? is_mitab_header(line) : text_holds(line, BIOGRID_KEY);
        const bool begun = table->least_cells > 0;
        loader->passed.headers += header && begun;
        loader->passed.comments += !header && begun && line_is_comment(line);
        if (header ? begun : line_is_comment(line)) continue;
        if (!split(table, line, error)) return false;
        if (fields_filled(&loader->file.row) < (begun ? 1 : 2)) continue;
        if (!begun &&
            !choose_columns(table, header && !table->mitab && !spec->kind ? &biogrid : spec,
                            header ? &loader->file.row : NULL, error))
            return false;
        if (loader->file.line != loader->file.lines.number) line = fields_at(&loader->file.row, 0);
        if (!header && !read_interaction(table, line, error) &&
            !text_file_reject(&loader->file, error))
            return false;
    }
    return true;
}

static bool read_table(Loader *loader, bool mitab, ms_error *error) {
    Interactions table = {loader, mitab, 0, NO_COLUMNS};
    const Text head = loader->file.head;
    loader_allow_skipping(loader);
    const bool has_tabs = !loader->options->separator && memchr(head.data, '\t', head.length);
    table.separator = (char)(has_tabs ? '\t' : separator_detect_under(loader->options, head));
    table.columns.at[ROLE_U] = mitab ? 0 : BIOGRID_A;
    table.columns.at[ROLE_V] = mitab ? 1 : BIOGRID_B;
    const bool done = read_rows(&table, error);
    if (table.negative)
        buffer_printf(&loader->remarks, "; negative interactions left out: %" PRIu64,
                      table.negative);
    if (table.lone) buffer_printf(&loader->remarks, "; rows with no partner: %" PRIu64, table.lone);
    buffer_free(&table.names[0]);
    buffer_free(&table.names[1]);
    return done;
}

static bool read_biogrid(Loader *loader, ms_error *error) {
    return read_table(loader, false, error);
}

static bool read_mitab(Loader *loader, ms_error *error) {
    return read_table(loader, true, error);
}

const NetworkFormat BIOGRID_FORMAT = {"biogrid",    NULL, false,           detect_biogrid,
                                      read_biogrid, true, LABELS_IN_COLUMN};
const NetworkFormat MITAB_FORMAT = {"mitab",    NULL, false,           detect_mitab,
                                    read_mitab, true, LABELS_IN_COLUMN};
