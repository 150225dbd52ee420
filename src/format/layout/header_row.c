#include "format/layout/header_row.h"

#include <ctype.h>

#include "base/numbers.h"
#include "format/text/input_limits.h"

/* The rows needed below a possible header to judge it by its looks. With fewer, a first edge would
 * more often be taken for a header by chance; with more, a short table would keep its header as an
 * edge. */
enum { ROWS_TO_COMPARE = 8 };

static bool ends_recur(const Sample *sample, size_t row, size_t u, size_t v) {
    return sample_recurs(sample, row, u, u) || sample_recurs(sample, row, u, v) ||
           sample_recurs(sample, row, v, u) || sample_recurs(sample, row, v, v);
}

static bool has_number(const Fields *row) {
    for (size_t i = 0; i < row->count; i++)
        if (field_is_number(row->items[i].text)) return true;
    return false;
}

/* `gene1 gene2` and `u v` are edges if they recur, stand alone, or stand above similar names such
 * as gene3. */
static bool words_are_nodes(const Sample *sample, size_t row, size_t u, size_t v) {
    const Fields cells = sample_row(sample, row);
    const Text name = fields_at(&cells, u);
    if (ends_recur(sample, row, u, v)) return true;
    const HeaderWord word = header_word(name);
    if (word.outright && name.length > 1 && fields_at(&cells, v).length > 1) return false;
    if (fields_filled(&cells) > 2) return has_number(&cells);
    if (row + 1 == sample->rows.count) return true;
    const Text below = sample_cell(sample, row + 1, u);
    return word.other_words && name.length > 1 && below.length >= name.length &&
           memcmp(below.data, name.data, name.length - 1) == 0 && !text_equal(below, name);
}

/* from_address and to_address head columns, whereas BRCA1 and BRCA2 may be an edge. */
static bool names_ends_outright(const Fields *cells, Columns *pair) {
    for (*pair = NO_COLUMNS; header_next_pair(cells, pair);)
        if (header_word(fields_at(cells, pair->at[ROLE_U])).outright &&
            header_word(fields_at(cells, pair->at[ROLE_V])).outright)
            return !has_number(cells);
    return false;
}

static bool is_known_header(const Sample *sample, size_t row) {
    const ColumnSpec detected = {.positions = NO_COLUMNS};
    const Fields cells = sample_row(sample, row);
    Columns columns;
    ms_error ignored;
    if (columns_is_header(&detected, &cells)
            ? !columns_of_header(&detected, &cells, &columns, &ignored)
            : !names_ends_outright(&cells, &columns))
        return false;
    /* In a title, "from ... to" names no columns. */
    if (sample->separator == BLANKS && row + 1 < sample->rows.count &&
        cells.count > sample->rows.items[row + 1].count + 1)
        return false;
    return !words_are_nodes(sample, row, columns.at[ROLE_U], columns.at[ROLE_V]);
}

/* Whether the row has the name that was given for the labels, or a usual one in their place. */
static bool heads_labels(const Sample *sample, const ColumnSpec *spec, size_t row) {
    const Fields cells = sample_row(sample, row);
    const size_t *at = spec->positions.at;
    const Text name = spec->names[ROLE_LABEL];
    const size_t column = name.data ? header_find(&cells, name) : at[ROLE_LABEL];
    if (column == NO_COLUMN || sample_recurs(sample, row, column, column)) return false;
    if (name.data) return cells.count > 2;
    return header_is_of_labels(fields_at(&cells, column)) && row + 1 < sample->rows.count &&
           !ends_recur(sample, row, at[ROLE_U], at[ROLE_V]);
}

size_t header_row_of_known_words(const Sample *sample, const ColumnSpec *spec) {
    const bool by_name = spec->kind == COLUMNS_BY_NAME;
    for (size_t row = 0; row < SMALLER(sample->rows.count, TITLE_ROWS_MAX); row++) {
        const Fields cells = sample_row(sample, row);
        if (by_name ? columns_is_header(spec, &cells)
                    : is_known_header(sample, row) || heads_labels(sample, spec, row))
            return row;
        if (!by_name && fields_filled(&cells) > 1 && ends_recur(sample, row, 0, 1)) break;
    }
    return sample->rows.count;
}

static bool is_title(const Sample *sample, size_t row) {
    if (row + 1 >= sample->rows.count || row >= TITLE_ROWS_MAX) return false;
    const Text first = sample_cell(sample, row, 0);
    const size_t filled = sample_filled(sample, row), usual = sample_usual_width(sample, row + 1);
    if (field_is_number(first) || usual < 2 || ends_recur(sample, row, 0, 1)) return false;
    if (filled == 1 && sample->separator != BLANKS) {
        /* Unless it is an edge with a space for its separator. */
        size_t words = 0, nodes = 0;
        for (Text rest = first, word; text_next_word(&rest, &word); words++)
            nodes += names_find(&sample->words, word) != NO_NAME;
        return words != usual || !nodes;
    }
    if (filled == 1) return !memchr(first.data, ',', first.length);
    if (sample->separator != BLANKS || filled == usual) return false;
    return filled > usual + 1 || sample->rows.items[row].before_gap ||
           field_is_number(sample_cell(sample, row + 1, 0));
}

static bool is_lower_case_word(Text text) {
    return text.length > 2 && !text_has_digit(text) &&
           islower((unsigned char)text.data[text.length - 1]);
}

/* pandas heads the columns of a frame that has no names with 0, 1, 2... after an empty corner. */
static bool has_empty_corner(const Sample *sample, size_t row) {
    return !sample_cell(sample, row, 0).length && sample_cell(sample, row + 1, 0).length &&
           sample_filled(sample, row) >= 2 && sample_filled(sample, row + 1) >= 3;
}

/* Words that head a time, an operation or a weight, and that no row below repeats. */
static bool has_role_word(const Sample *sample, size_t row) {
    for (size_t column = 2; column < SMALLER(sample->rows.items[row].count, COLUMNS_PROFILED);
         column++) {
        const Text cell = sample_cell(sample, row, column);
        if (text_is_among(cell, "time timestamp date weight operation timeset") &&
            !sample_recurs(sample, row, column, column))
            return true;
    }
    return false;
}

/* A header of unknown words is recognised by being unlike the rows below it. */
static bool is_unlike_the_rest(Evidence *below, size_t row, size_t u, size_t v) {
    const Sample *sample = below->sample;
    if (below->rows && has_empty_corner(sample, row)) return true;
    if (field_is_number(sample_cell(sample, row, u)) ||
        field_is_number(sample_cell(sample, row, v)))
        return false;
    size_t odd_cells = 0;
    for (size_t column = 0; column < SMALLER(sample->rows.items[row].count, COLUMNS_PROFILED);
         column++) {
        const Text cell = sample_cell(sample, row, column);
        if (field_is_missing(cell) || field_is_number(cell) || cell.data[0] == '#') continue;
        const ColumnProfile *profile = evidence_column(below, column);
        const bool is_end = column == u || column == v,
                   has_many = profile->filled >= ROWS_TO_COMPARE;
        if ((holds_dates(profile) && !text_has_digit(cell)) ||
            (!is_end && holds_numbers(profile) && !text_is_among(cell, "inf -inf - ?")))
            return true;
        /* One word above many numbers counts for two. */
        odd_cells += holds_numbers(profile) ? 1 + (size_t)(has_many && is_lower_case_word(cell))
                                            : has_many && is_lower_case_word(cell) &&
                                                  profile->with_digits == profile->filled;
    }
    return (odd_cells >= 2 || (below->rows && has_role_word(sample, row))) &&
           !ends_recur(sample, row, u, v);
}

/* R's write.table leaves the column of row names without a header. */
static bool has_row_names(const Sample *sample, const Fields *header, size_t row) {
    if (row == sample->rows.count) return false;
    const Fields cells = sample_row(sample, row);
    if (cells.count != header->count + 1 || !cells.items[header->count].text.length) return false;
    if (header->items[0].quoted) return !sample_recurs(sample, row, 0, 0);
    return sample_counts_rows(sample, row, 0) &&
           (!field_is_number(cells.items[1].text) || sample->rows.count - row >= ROWS_TO_COMPARE);
}

static bool rest_could_agree(const Sample *sample, const CountLine *line) {
    const size_t rows = sample->rows.count - line->row - 1;
    if (!rows || rows > 2 * (wide_count)line->edges) return false;
    uint64_t id;
    for (size_t row = line->row + 1; row < sample->rows.count; row++)
        for (size_t end = 0; end < 2; end++)
            if (!text_to_count(sample_cell(sample, row, end), &id) || id > line->nodes)
                return false;
    /* In `3 2` over `1 2` and `1 3`, both numbers are nodes. */
    return line->edges > line->nodes || line->numbers == 3 ||
           !(sample_recurs(sample, line->row, 0, 0) || sample_recurs(sample, line->row, 0, 1));
}

/* Holds the row back unless the sample already shows it to be an edge. */
static CountLine suspect_counts(const Sample *sample, size_t row) {
    const Fields cells = sample_row(sample, row);
    const size_t count = fields_filled(&cells);
    uint64_t sizes[3] = {0};
    if (count > COUNT_OF(sizes) || sample->rows.items[row].has_attributes) return (CountLine){0};
    for (size_t i = 0; i < count; i++)
        if (!text_to_count(cells.items[i].text, &sizes[i])) return (CountLine){0};
    const CountLine line = {count, row, sizes[0], sizes[count - 1]};
    if (count == 3 && sizes[0] != sizes[1]) return (CountLine){0};
    return count == 1 || rest_could_agree(sample, &line) ? line : (CountLine){0};
}

static bool keep_header(const LayoutQuestion *question, const Fields *header, Layout *layout) {
    const bool is_short = question->spec->kind != COLUMNS_BY_POSITION &&
                          has_row_names(question->sample, header, layout->first_row);
    if (is_short && !array_push(&layout->header, (Field){text_of(""), header->items[0].quoted}))
        return false;
    for (size_t i = 0; i < header->count; i++)
        if (!array_push(&layout->header, header->items[i])) return false;
    return true;
}

static bool judge_first_row(const LayoutQuestion *question, size_t row, Layout *layout,
                            ms_error *error) {
    const Sample *sample = question->sample;
    const size_t *at = question->spec->positions.at;
    const bool by_position = question->spec->kind == COLUMNS_BY_POSITION;
    const bool is_open = !by_position && !column_spec_has_label(question->spec);
    if (question->purpose == FOR_NETWORK && (is_open || sample_filled(sample, row) == 1))
        layout->counts = suspect_counts(sample, row);
    Evidence below;
    const bool done = evidence_open(&below, sample, row + 1, question->times, error);
    layout->has_header_row = done && is_unlike_the_rest(&below, row, by_position ? at[ROLE_U] : 0,
                                                        by_position ? at[ROLE_V] : 1);
    layout->first_in_doubt = !layout->has_header_row;
    evidence_close(&below);
    return done;
}

bool header_row_find(const LayoutQuestion *question, Layout *layout, ms_error *error) {
    const Sample *sample = question->sample;
    const ColumnSpec *spec = question->spec;
    const ms_header choice = question->is_declared ? MS_HEADER_NO : question->header;
    const size_t count = sample->rows.count;
    size_t row = choice == MS_HEADER_NO ? count : header_row_of_known_words(sample, spec);
    layout->has_header_row = row < count;
    if (!layout->has_header_row) {
        for (row = 0; choice != MS_HEADER_NO && is_title(sample, row);) row++;
        layout->has_header_row = choice == MS_HEADER_YES && count > 0;
    }
    layout->title_rows = row;
    if (!layout->has_header_row && row < count && choice == MS_HEADER_AUTO &&
        !judge_first_row(question, row, layout, error))
        return false;
    layout->first_row = row + (layout->has_header_row || layout->counts.numbers);
    layout->width = sample_usual_width(sample, layout->first_row);

    Fields header = layout->has_header_row ? sample_row(sample, row) : (Fields){0};
    if (!header.count && spec->kind != COLUMNS_BY_POSITION && choice == MS_HEADER_AUTO &&
        layout->first_row < count &&
        sample->comment.count == sample->rows.items[layout->first_row].count &&
        columns_is_header(spec, &sample->comment))
        header = sample->comment;
    /* Beside edits that have no header, --edge-label is meant for the starting network. */
    const bool has_names =
        spec->kind == COLUMNS_BY_NAME ||
        (spec->names[ROLE_LABEL].data && (question->purpose == FOR_NETWORK || !spec->label_is_key));
    if (!header.count && has_names && count)
        header = sample_row(sample, 0); /* for the message that lists what it holds */
    if (header.count < (has_names ? 1 : 2)) return true;
    layout->first_in_doubt = false;
    return keep_header(question, &header, layout) || fail_memory(error);
}
