#include "format/expression/cells.h"

#include <inttypes.h>
#include <math.h>

static const char NOT_A_NUMBER[] =
    "is not a number; write one such as 1234.5, or NA if it is missing";

static void note_decimal_mark(Cells *cells, Text number, uint64_t line) {
    const char *comma = memchr(number.data, ',', number.length);
    if (!cells->saw_point) cells->saw_point = memchr(number.data, '.', number.length) != NULL;
    if (!comma) return;
    cells->saw_sure_comma |= number.data + number.length - comma != 4 || number.data[0] == '0';
    if (cells->comma_line) return;
    cells->comma_line = line;
    cells->comma_number = text_shown(number);
}

static bool refuse_cell(const ExpressionMatrix *matrix, uint32_t row, uint32_t column,
                        ShownText cell, const char *complaint, ms_error *error) {
    return fail(error, MS_ERROR_INPUT, "'%s' in row '%s', column '%s' %s", cell.string,
                text_shown(axis_name(&matrix->genes, row)).string,
                text_shown(axis_name(&matrix->samples, column)).string, complaint);
}

static bool refuse_text(const Cells *cells, const ExpressionMatrix *matrix, uint32_t column,
                        TextFile *file, ms_error *error) {
    const ColumnContent *content = &cells->columns.items[column];
    file->line = content->text_line;
    return refuse_cell(matrix, content->text_row, column, content->text, NOT_A_NUMBER, error);
}

bool cells_add_row(Cells *cells, ExpressionMatrix *matrix, TextFile *file, ms_error *error) {
    const uint32_t width = axis_length(&matrix->samples), row = axis_length(&matrix->genes) - 1;
    if (!array_resize(&cells->columns, width) ||
        !array_resize(&matrix->values, matrix->values.count + width))
        return fail_memory(error);
    double *values = expression_row(matrix, row);
    for (uint32_t column = 0; column < width; column++) {
        ColumnContent *content = &cells->columns.items[column];
        const Text cell = field_trim(fields_at(&file->row, column + 1));
        if (field_to_real(cell, &values[column])) {
            content->has_number = true;
            note_decimal_mark(cells, cell, file->line);
        } else {
            values[column] = NAN;
            if (content->has_number && !field_is_missing(cell))
                return refuse_cell(matrix, row, column, text_shown(cell), NOT_A_NUMBER, error);
            if (!content->text_line && !field_is_missing(cell))
                *content = (ColumnContent){content->has_number, file->line, row, text_shown(cell)};
        }
        /* The earlier text was taken for a column of names, so that row is in already. */
        if (content->has_number && content->text_line && !file->skips_bad_rows)
            return refuse_text(cells, matrix, column, file, error);
        if (content->has_number && content->text_line) {
            observer_note(cells->observer,
                          "warning: %s:%" PRIu64 ": '%s' is not a number, and counts as missing",
                          file->name, content->text_line, content->text.string);
            content->text_line = 0;
        }
        if (cells->refuses_negative && values[column] < 0)
            return refuse_cell(
                matrix, row, column, text_shown(cell),
                "is below zero; if the values are logarithms already, leave out --log2", error);
    }
    return true;
}

static void drop_text_columns(const Cells *cells, ExpressionMatrix *matrix) {
    const size_t width = cells->columns.count;
    size_t kept = 0;
    for (size_t row_start = 0; row_start < matrix->values.count; row_start += width)
        for (size_t column = 0; column < width; column++)
            if (!cells->columns.items[column].text_line)
                matrix->values.items[kept++] = matrix->values.items[row_start + column];
    matrix->values.count = kept;
    Axis *columns = &matrix->samples;
    columns->labels.count = 0;
    for (size_t column = 0; column < width; column++)
        if (!cells->columns.items[column].text_line)
            columns->labels.items[columns->labels.count++] = columns->labels.items[column];
}

static bool settle_text_columns(const Cells *cells, ExpressionMatrix *matrix, TextFile *file,
                                ms_error *error) {
    uint32_t count = 0, first = 0;
    for (uint32_t column = 0; column < cells->columns.count; column++)
        if (cells->columns.items[column].text_line && count++ == 0) first = column;
    if (count == 0) return true;
    if (count == cells->columns.count) return refuse_text(cells, matrix, first, file, error);
    observer_note(cells->observer, "left out %u column%s of text, from '%s' on", count,
                  plural(count), text_shown(axis_name(&matrix->samples, first)).string);
    drop_text_columns(cells, matrix);
    return true;
}

static void review_row_names(const Cells *cells, ExpressionMatrix *matrix) {
    const uint32_t rows = axis_length(&matrix->genes);
    const Text last = axis_name(&matrix->genes, rows - 1);
    if (rows > 1 && text_is_among(last, "total totals sum")) {
        observer_note(cells->observer, "left out the last row, '%s'", text_shown(last).string);
        matrix->genes.labels.count--;
        matrix->values.count -= axis_length(&matrix->samples);
    }
    for (uint32_t row = 0; row < axis_length(&matrix->genes); row++)
        if (!field_is_number(axis_name(&matrix->genes, row))) return;
    observer_note(cells->observer, "the first column holds only numbers, and is read as names");
}

bool cells_finish(Cells *cells, ExpressionMatrix *matrix, TextFile *file,
                  bool expects_decimal_comma, ms_error *error) {
    const bool comma_is_decimal =
        !cells->saw_point && (cells->saw_sure_comma || expects_decimal_comma);
    if (cells->comma_line && !comma_is_decimal) {
        file->line = cells->comma_line;
        return fail(error, MS_ERROR_INPUT,
                    "the comma in '%s' may mark thousands or decimals; save the numbers with a "
                    "decimal point and no thousands separator",
                    cells->comma_number.string);
    }
    if (!settle_text_columns(cells, matrix, file, error)) return false;
    review_row_names(cells, matrix);
    return true;
}
