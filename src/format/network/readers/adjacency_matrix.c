/* Adjacency matrices as spreadsheets, R, pandas and NumPy save them. A cell that is neither zero
 * nor missing is an edge from its row to its column. */
#include <ctype.h>

#include "base/numbers.h"
#include "format/layout/header_row.h"
#include "format/network/formats.h"

typedef struct {
    size_t top;       /* the sample's first row below any title */
    bool headed;      /* that row labels the columns */
    size_t corner;    /* its cells before the first label: 0 or 1 */
    size_t margin;    /* the other rows' cells before the first value: 0 or 1 */
    size_t size;      /* columns of values */
    bool by_position; /* row i is the node of column i, whatever its label */
} MatrixLayout;

static bool read_cell(Text cell, bool *present) {
    double value;
    if (field_to_real(cell, &value)) {
        *present = value != 0;
        return true;
    }
    *present = text_is_among(cell, "true x yes");
    return *present || field_is_missing(cell) || text_is_among(cell, "false no - .");
}

static bool has_values(const Sample *sample, size_t row, size_t first) {
    const Fields cells = sample_row(sample, row);
    bool present;
    for (size_t i = first; i < cells.count; i++)
        if (!read_cell(cells.items[i].text, &present)) return false;
    return true;
}

static size_t rows_with_other_cells(const Sample *sample, size_t row, size_t first) {
    size_t count = 0;
    for (; row < sample->rows.count; row++) count += !has_values(sample, row, first);
    return count;
}

/* R turns the column "1-a" into "X1.a", and heads unnamed columns V1, V2, ...; people
 * change the letter case. */
static bool is_mangled(Text label, Text column) {
    if (column.length == label.length + 1 && strchr("XV", column.data[0]))
        column = text_after(column, 1);
    for (size_t i = 0; column.length == label.length && i < label.length; i++)
        if (tolower((unsigned char)label.data[i]) != tolower((unsigned char)column.data[i]) &&
            (column.data[i] != '.' || isalnum((unsigned char)label.data[i])))
            return false;
    return column.length == label.length;
}

static MatrixLayout shape_of(const Sample *sample) {
    MatrixLayout shape = {0};
    while (shape.top + 2 < sample->rows.count && sample_filled(sample, shape.top) == 1) shape.top++;
    const Fields first = sample_row(sample, shape.top);
    const size_t width = fields_used_width(&first);
    const bool more = shape.top + 1 < sample->rows.count;
    const Fields second = sample_row(sample, shape.top + more);
    const Text corner = first.items[0].text, label = second.items[0].text;
    const bool short_header = second.count == first.count + 1;
    shape.headed = !has_values(sample, shape.top, 0) || !corner.length || first.items[0].quoted ||
                   short_header;
    shape.margin = shape.headed && (!corner.length || short_header || !field_is_number(label) ||
                                    text_equal(label, fields_at(&first, 1)));
    if (text_is_among(label, "true false na") && corner.length && !short_header) shape.margin = 0;
    shape.corner = shape.margin && second.count <= first.count;
    shape.size = width - shape.corner;
    shape.by_position = true;
    for (size_t row = shape.top + 1; shape.margin && row < sample->rows.count; row++)
        shape.by_position &= is_mangled(sample_cell(sample, row, 0),
                                        fields_at(&first, shape.corner + row - shape.top - 1));
    return shape;
}

/* Whether each row's label heads a column, in whatever order. */
static bool labels_match(const Sample *sample, const MatrixLayout *shape) {
    const SampleRow *header = &sample->rows.items[shape->top];
    const name_id *words = sample->cell_words.items;
    for (size_t row = shape->top + 1; row < sample->rows.count; row++) {
        size_t column = shape->corner;
        while (column < header->count &&
               words[header->first + column] != words[sample->rows.items[row].first])
            column++;
        if (column == header->count) return false;
    }
    return true;
}

/* With no labels to go by, three columns of numbers are more often edges and their weights. */
static bool is_plainly_a_matrix(const Sample *sample, const MatrixLayout *shape) {
    const size_t first = shape->top + shape->headed, count = sample->rows.count - first;
    bool binary = true, hollow = true, symmetric = true;
    for (size_t i = 0; i < count; i++) {
        if (sample_row(sample, first + i).count < shape->size) return false;
        for (size_t j = 0; j < count; j++) {
            const Text cell = sample_cell(sample, first + i, j);
            double value = 0;
            binary &= field_to_real(cell, &value) && (value == 0 || value == 1);
            hollow &= i != j || value == 0;
            symmetric &= text_equal(cell, sample_cell(sample, first + j, i));
        }
    }
    return shape->size > 2 &&
           (binary || hollow || (symmetric && shape->size > 3) || shape->size > 8);
}

static bool detect_matrix(const Loader *loader, bool *found, ms_error *error) {
    const Sample *sample = &loader->sample;
    *found = false;
    if (loader->spec.kind != COLUMNS_DETECTED || sample->rows.count < 3) return true;
    const MatrixLayout shape = shape_of(sample);
    const size_t first = shape.top + shape.headed, rows = sample->rows.count - first;
    if (shape.size < 2) return true;
    const size_t faults = rows_with_other_cells(sample, first, shape.margin);
    const bool square = sample->whole ? rows == shape.size : rows <= shape.size;
    if (shape.margin && rows <= shape.size && (shape.by_position || labels_match(sample, &shape))) {
        *found = (square || shape.size > 3) && 2 * faults < rows;
        return true;
    }
    if (faults) return true;
    const Fields header = sample_row(sample, shape.top);
    if (shape.headed && columns_is_header(&loader->spec, &header) && shape.size <= 3) return true;
    if (!shape.margin) {
        *found = square && is_plainly_a_matrix(sample, &shape);
        return true;
    }
    return shape.size < 3 || field_is_number(sample_cell(sample, first, 0)) ||
           (shape.corner && header.items[0].text.length && shape.size < 6) ||
           header_row_of_known_words(sample, &loader->spec) < sample->rows.count ||
           fail(error, MS_ERROR_INPUT,
                "this looks like a matrix whose rows and columns have different labels; use "
                "--input-format matrix to join rows to columns, --columns for an edge list, or the "
                "command 'coexpr' for expression values");
}

typedef struct {
    Loader *loader;
    MatrixLayout shape;
    Captions captions;
    size_t rows;
    bool renamed;
} MatrixReader;

/* The columns become the nodes 0, 1, 2, ... */
static bool add_columns(MatrixReader *reader, ms_error *error) {
    const MatrixLayout *shape = &reader->shape;
    const bool has_sides = reader->loader->options->bipartite;
    if (!shape->headed)
        return loader_declare_nodes(reader->loader, has_sides ? "R" : "", 1, shape->size, error);
    reader->loader->file.line = reader->loader->sample.rows.items[shape->top].line;
    for (size_t column = 0; column < shape->size; column++) {
        const Text label = sample_cell(&reader->loader->sample, shape->top, shape->corner + column);
        node_id node;
        if (!(has_sides ? loader_end_node(reader->loader, ROLE_V, label, &node, error)
                        : loader_node(reader->loader, label, &node, error)))
            return false;
        if (node != column)
            return fail(error, MS_ERROR_INPUT, "two columns have the label '%s'; rename one",
                        text_shown(label).string);
    }
    return true;
}

static bool find_row_node(MatrixReader *reader, node_id *node, ms_error *error) {
    const MatrixLayout *shape = &reader->shape;
    const Text label = fields_at(&reader->loader->file.row, 0);
    const Names *names = &reader->loader->network->names;
    const size_t row = reader->rows++;
    if (reader->loader->options->bipartite)
        return shape->margin ? loader_end_node(reader->loader, ROLE_U, label, node, error)
                             : loader_numbered_node(reader->loader, "L", row + 1, node, error);
    *node = (node_id)row;
    if (!shape->margin)
        return row < shape->size || fail(error, MS_ERROR_INPUT,
                                         "more rows than columns; make it square, or join the rows "
                                         "to the columns with --bipartite");
    if (!shape->by_position || row >= shape->size || !is_mangled(label, names_text(names, *node)))
        return loader_node(reader->loader, label, node, error);
    reader->renamed |= !text_equal(label, names_text(names, *node));
    return captions_set(&reader->captions, *node, label, error);
}

static bool read_row(MatrixReader *reader, ms_error *error) {
    const MatrixLayout *shape = &reader->shape;
    const Fields *row = &reader->loader->file.row;
    if (row->count < shape->margin + shape->size ||
        fields_used_width(row) > shape->margin + shape->size)
        return fail(error, MS_ERROR_INPUT,
                    "the row has %zu values where the matrix has %zu columns; complete it",
                    row->count - shape->margin, shape->size);
    Edge edge;
    if (!find_row_node(reader, &edge.u, error)) return false;
    for (edge.v = 0; edge.v < shape->size; edge.v++) {
        const Text cell = row->items[shape->margin + edge.v].text;
        bool present;
        if (!read_cell(cell, &present))
            return fail(error, MS_ERROR_INPUT, "'%s' in column %zu is not a number; correct it",
                        text_shown(cell).string, shape->margin + edge.v + 1);
        if (present && !loader_edge(reader->loader, edge, UNSTATED, cell, error)) return false;
    }
    return true;
}

static bool read_rows(MatrixReader *reader, ms_error *error) {
    Loader *loader = reader->loader;
    const MatrixLayout *shape = &reader->shape;
    const uint64_t first_line = loader->sample.rows.items[shape->top].line + shape->headed;
    for (Text line; text_file_line(&loader->file, &line, error);) {
        if (loader_passes_comment(loader, line, loader->file.line >= first_line,
                                  shape->margin + shape->size))
            continue;
        if (!text_file_split(&loader->file, line, loader->sample.separator, error)) return false;
        if (loader->file.line >= first_line && !row_is_filler(&loader->file.row) &&
            !read_row(reader, error))
            return false;
    }
    const bool one_set = network_node_count(loader->network) == shape->size;
    return !loader->file.failed &&
           (!one_set || reader->rows == shape->size ||
            (shape->margin && text_is_any_case(text_of(loader->options->format), "matrix")) ||
            fail(error, MS_ERROR_INPUT,
                 "the matrix has %zu columns but %zu rows; is it truncated? If not, use "
                 "--input-format matrix, and --bipartite unless the rows have labels",
                 shape->size, reader->rows));
}

static bool read_matrix(Loader *loader, ms_error *error) {
    if (!loader->sample.rows.count)
        return fail(error, MS_ERROR_INPUT, "there is no row of a matrix; check the quotes");
    MatrixReader reader = {.loader = loader, .shape = shape_of(&loader->sample)};
    buffer_printf(&loader->how, ", %s, %s", separator_name(loader->sample.separator),
                  reader.shape.headed ? "labelled" : "nodes numbered from 1");
    const bool done =
        add_columns(&reader, error) && read_rows(&reader, error) &&
        (!reader.renamed || loader_apply_captions(loader, &reader.captions, true, error));
    captions_free(&reader.captions);
    return done;
}

const NetworkFormat ADJACENCY_MATRIX_FORMAT = {"matrix",      NULL,        true,
                                               detect_matrix, read_matrix, true};
