#include "format/expression/expression.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "format/columns/vocabulary.h"
#include "format/expression/cells.h"
#include "format/expression/single_cell.h"
#include "format/files/text_file.h"
#include "format/text/input_limits.h"

static const char GEO_BEGIN[] = "!series_matrix_table_begin",
                  GEO_END[] = "!series_matrix_table_end";

/* A row above the data with fewer filled cells may be a title, and the next row is then tried. */
enum { SURE_HEADER_CELLS = 3 };

/* Chr, Start, End, Strand and Length. */
enum { FEATURE_COUNTS_ANNOTATIONS = 5 };

typedef struct {
    TextFile file;
    ExpressionMatrix *matrix; /* as the file lies: turned later if need be */
    char separator;
    bool is_geo, saw_geo_end, header_is_sure, header_is_settled, short_header, skips_bad_rows;
    const char *dialect;   /* for the note */
    size_t annotations;    /* columns between a row's name and its values */
    uint64_t rows_to_pass; /* below the header, which describe the samples */
    uint64_t gct_sizes[2]; /* the rows and columns of values that GCT declares */
    bool is_gct;
    Cells cells;
} Reader;

static bool starts_even_quoted(Text line, const char *start) {
    return text_starts_with(text_after(line, text_starts_with(line, "\"")), start);
}

static bool looks_like_geo(Text head) {
    for (Text line; text_next_line(&head, &line);)
        if (starts_even_quoted(line, "!Series_") || starts_even_quoted(line, GEO_BEGIN))
            return true;
    return false;
}

static bool holds_numbers(const Fields *row) {
    for (size_t i = 1; i < row->count; i++)
        if (!field_is_number(fields_at(row, i)) && !field_is_missing(fields_at(row, i)))
            return false;
    return true;
}

static bool take_header(Reader *reader, bool is_comment, ms_error *error) {
    const Fields *row = &reader->file.row;
    Axis *columns = &reader->matrix->samples;
    if (fields_used_width(row) < 2) return true;
    columns->labels.count = 0;
    for (size_t i = 0; i < fields_used_width(row); i++)
        if (!axis_append(columns, fields_at(row, i), error)) return false;
    reader->header_is_sure = !is_comment && fields_filled(row) >= SURE_HEADER_CELLS;
    return true;
}

/* R's write.table gives the column of names no header cell; any other writer's is dropped here. */
static void settle_header(Reader *reader) {
    Axis *columns = &reader->matrix->samples;
    reader->short_header = fields_used_width(&reader->file.row) == axis_length(columns) + 1 &&
                           axis_name(columns, 0).length > 0;
    if (reader->short_header) return;
    name_id *labels = columns->labels.items;
    memmove(labels, labels + 1, --columns->labels.count * sizeof *labels);
}

static bool take_values(Reader *reader, ms_error *error) {
    ExpressionMatrix *matrix = reader->matrix;
    const Fields *row = &reader->file.row;
    const Text name = fields_at(row, 0);
    const uint32_t width = axis_length(&matrix->samples);
    if (row->count <= width || fields_used_width(row) > width + 1)
        return fail(error, MS_ERROR_INPUT,
                    "row '%s' has %zu values, but %s %u; give every row one for each column",
                    text_shown(name).string, row->count - 1,
                    reader->short_header ? "the first row has" : "the header names", width);
    if (name.length == 0 || name.length > NAME_BYTES_MAX)
        return fail(error, MS_ERROR_INPUT, "a row's name must have 1 to %d bytes, and '%s' has %zu",
                    NAME_BYTES_MAX, text_shown(name).string, name.length);
    if (!axis_append(&matrix->genes, name, error)) return false;
    if (cells_add_row(&reader->cells, matrix, &reader->file, error)) return true;
    matrix->values.count = --matrix->genes.labels.count * width;
    return false;
}

static void drop_annotations(Fields *row, size_t count) {
    if (!count || row->count < 2) return;
    count = SMALLER(count, row->count - 1);
    row->count -= count;
    memmove(row->items + 1, row->items + 1 + count, (row->count - 1) * sizeof *row->items);
}

/* GCT 1.2 gives rows and columns, and has a column of descriptions. 1.3 also gives how many columns
 * describe the rows, and how many rows the columns. */
static bool read_gct_sizes(Reader *reader, ms_error *error) {
    Text line = {"", 0};
    uint64_t sizes[4] = {0, 0, 1, 0};
    if (!text_file_line(&reader->file, &line, error)) return false;
    const size_t count = memchr(line.data, '3', line.length) ? 4 : 2;
    bool fits = text_file_line(&reader->file, &line, error) &&
                fields_split(&reader->file.row, line, separator_detect(line), error);
    for (size_t i = 0; fits && i < count; i++)
        fits = text_to_count(fields_at(&reader->file.row, i), &sizes[i]);
    if (!fits)
        return !reader->file.failed &&
               fail(error, MS_ERROR_INPUT,
                    "the second line of GCT must give the %zu sizes of the table; correct it",
                    count);
    memcpy(reader->gct_sizes, sizes, sizeof reader->gct_sizes);
    reader->annotations = (size_t)sizes[2];
    reader->rows_to_pass = sizes[3];
    return true;
}

static bool take_line(Reader *reader, Text line, ms_error *error) {
    const bool is_comment = line_is_comment(line);
    if (is_comment && reader->header_is_sure) return true;
    if (!reader->separator) reader->separator = separator_detect(line);
    Fields *row = &reader->file.row;
    if (is_comment) /* It may be the header, but it need not be well-formed. */
        return fields_split(row, line, reader->separator, error) ? take_header(reader, true, error)
                                                                 : error->status != MS_ERROR_MEMORY;
    if (!text_file_split(&reader->file, line, reader->separator, error)) return false;
    if (fields_used_width(row) == 0) return true;
    if (!reader->header_is_sure && !reader->is_gct && is_feature_counts_header(line)) {
        reader->dialect = "featureCounts, ";
        reader->annotations = FEATURE_COUNTS_ANNOTATIONS;
    }
    drop_annotations(row, reader->annotations);
    if (reader->header_is_sure && reader->rows_to_pass) {
        reader->rows_to_pass--;
        return true;
    }
    if (!reader->header_is_settled) {
        const size_t named = axis_length(&reader->matrix->samples);
        const bool fits = named && row->count >= named && fields_used_width(row) <= named + 1;
        if (!reader->header_is_sure && !(fits && holds_numbers(row)))
            return take_header(reader, false, error);
        reader->header_is_sure = reader->header_is_settled = true;
        reader->file.skips_bad_rows = reader->skips_bad_rows;
        settle_header(reader);
    }
    return take_values(reader, error) || text_file_reject(&reader->file, error);
}

static bool read_lines(Reader *reader, ms_error *error) {
    bool in_table = !reader->is_geo;
    for (Text line; !reader->saw_geo_end && text_file_line(&reader->file, &line, error);) {
        if (!in_table)
            in_table = starts_even_quoted(line, GEO_BEGIN);
        else if (reader->is_geo && starts_even_quoted(line, GEO_END))
            reader->saw_geo_end = true;
        else if (line.length && !take_line(reader, line, error))
            return false;
    }
    return !reader->file.failed;
}

static bool check_whole(Reader *reader, ms_error *error) {
    reader->file.line = 0;
    if (reader->is_geo && !reader->saw_geo_end)
        return fail(error, MS_ERROR_INPUT, "it ends before %s; download it again", GEO_END);
    const uint64_t rows = axis_length(&reader->matrix->genes) + reader->file.skipped,
                   columns = axis_length(&reader->matrix->samples);
    if (reader->is_gct && (rows != reader->gct_sizes[0] || columns != reader->gct_sizes[1]))
        return fail(error, MS_ERROR_INPUT,
                    "it declares %" PRIu64 " rows and %" PRIu64 " samples, but has %" PRIu64
                    " and %" PRIu64 "; is it truncated?",
                    reader->gct_sizes[0], reader->gct_sizes[1], rows, columns);
    if (axis_length(&reader->matrix->genes))
        return cells_finish(&reader->cells, reader->matrix, &reader->file, reader->separator == ';',
                            error);
    if (reader->is_geo)
        return fail(error, MS_ERROR_INPUT,
                    "the table of this GEO series matrix is empty, as is usual for sequencing; "
                    "take the counts from the series' supplementary files");
    return fail(
        error, MS_ERROR_INPUT,
        "it holds no matrix; give a header of sample names, then each gene's name and values");
}

static void note_layout(const Reader *reader, const ms_observer *observer) {
    Buffer encoding = {0};
    decoder_describe(&reader->file.lines.decoder, &encoding);
    text_file_describe_skipped(&reader->file, &encoding);
    observer_note(observer, "%s: %u genes by %u samples (%s%s%s%s%s)", reader->file.name,
                  axis_length(&reader->matrix->genes), axis_length(&reader->matrix->samples),
                  reader->dialect, separator_name(reader->separator),
                  reader->short_header ? ", R's short header" : "",
                  reader->cells.comma_line ? ", decimal commas" : "", buffer_string(&encoding));
    buffer_free(&encoding);
}

static bool read_table(Reader *reader, ms_error *error) {
    Text head = reader->file.head, first = {0};
    /* GEO's descriptions would mislead the detection, so its table's header decides instead. */
    reader->is_geo = looks_like_geo(head);
    reader->is_gct = text_next_line(&head, &first) && is_gct_version(first);
    reader->dialect = reader->is_geo ? "GEO series matrix, " : reader->is_gct ? "GCT, " : "";
    if (!reader->is_geo) reader->separator = separator_detect(reader->file.head);
    return (!reader->is_gct || read_gct_sizes(reader, error)) && read_lines(reader, error) &&
           check_whole(reader, error);
}

static bool read_file(const char *path, const ExpressionOptions *options,
                      const ms_observer *observer, ExpressionMatrix *matrix, ms_error *error) {
    Reader reader = {.matrix = matrix,
                     .skips_bad_rows = options->file.on_error == MS_ON_ERROR_SKIP,
                     .cells = {.refuses_negative = options->log2, .observer = observer}};
    if (!text_file_open_as(&reader.file, path, (Text){0}, &options->file, observer, error))
        return false;
    const bool is_sparse = matrix_market_starts(reader.file.head);
    if (!(is_sparse ? single_cell_read(&reader.file, options, matrix, error)
                    : read_table(&reader, error)))
        text_file_blame(&reader.file, error);
    else if (!is_sparse)
        note_layout(&reader, observer);
    array_free(&reader.cells.columns);
    return text_file_close(&reader.file);
}

bool expression_read(const char *path, const ExpressionOptions *options,
                     const ms_observer *observer, ExpressionMatrix *matrix, ms_error *error) {
    *matrix = (ExpressionMatrix){0};
    Buffer within = {0};
    const bool done = single_cell_find_matrix(path, &within, error) &&
                      read_file(within.length ? buffer_string(&within) : path, options, observer,
                                matrix, error) &&
                      (!options->transposed || expression_transpose(matrix, error));
    buffer_free(&within);
    if (!done) expression_free(matrix);
    if (done && options->log2) expression_log2(matrix);
    return done;
}
