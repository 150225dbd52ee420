#include "format/network/layout.h"

#include <ctype.h>

#include "base/numbers.h"
#include "format/columns/header_words.h"
#include "format/text/input_limits.h"
#include "format/text/times.h"

/* The rows needed below a possible header to judge it by its looks. With fewer, a first edge would
 * more often be taken for a header by chance; with more, a short table would keep its header as an
 * edge. */
enum { ROWS_TO_COMPARE = 8 };

/* Each costs a pass over the sample, and the nodes are seldom further right. */
enum { COLUMNS_PROFILED = 16 };

static size_t usual_width(const Sample *sample, size_t first_row) {
    size_t leader = 0, lead = 0;
    for (size_t row = first_row; row < sample->rows.count; row++) {
        const size_t filled = sample_filled(sample, row);
        if (!lead) leader = filled;
        lead = filled == leader ? lead + 1 : lead - 1;
    }
    return leader;
}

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

static bool is_known_header(const Sample *sample, size_t row) {
    const ColumnSpec detected = {.positions = NO_COLUMNS};
    const Fields cells = sample_row(sample, row);
    Columns columns;
    ms_error ignored;
    if (!columns_is_header(&detected, &cells) ||
        !columns_of_header(&detected, &cells, &columns, &ignored))
        return false;
    /* In a title, "from ... to" names no columns. */
    if (sample->separator == BLANKS && row + 1 < sample->rows.count &&
        cells.count > sample->rows.items[row + 1].count + 1)
        return false;
    return !words_are_nodes(sample, row, columns.at[ROLE_U], columns.at[ROLE_V]);
}

size_t layout_known_header(const Loader *loader) {
    const Sample *sample = &loader->sample;
    const bool by_name = loader->spec.kind == COLUMNS_BY_NAME;
    for (size_t row = 0; row < SMALLER(sample->rows.count, TITLE_ROWS_MAX); row++) {
        const Fields cells = sample_row(sample, row);
        if (by_name ? columns_is_header(&loader->spec, &cells) : is_known_header(sample, row))
            return row;
        if (!by_name && fields_filled(&cells) > 1 && ends_recur(sample, row, 0, 1)) break;
    }
    return sample->rows.count;
}

static bool is_title(const Sample *sample, size_t row) {
    if (row + 1 >= sample->rows.count || row >= TITLE_ROWS_MAX) return false;
    const Text first = sample_cell(sample, row, 0);
    const size_t filled = sample_filled(sample, row), usual = usual_width(sample, row + 1);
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

static bool has_digit(Text text) {
    for (size_t i = 0; i < text.length; i++)
        if (isdigit((unsigned char)text.data[i])) return true;
    return false;
}

static bool is_lower_case_word(Text text) {
    return text.length > 2 && !has_digit(text) &&
           islower((unsigned char)text.data[text.length - 1]);
}

/* pandas heads the columns of a frame that has no names with 0, 1, 2... after an empty corner. */
static bool has_empty_corner(const Sample *sample, size_t row) {
    return !sample_cell(sample, row, 0).length && sample_cell(sample, row + 1, 0).length &&
           sample_filled(sample, row) >= 2 && sample_filled(sample, row + 1) >= 3;
}

/* A header of unknown words is recognised by being unlike the rows below it. */
static bool is_unlike_the_rest(const Sample *sample, size_t row, size_t u, size_t v, bool *unlike,
                               ms_error *error) {
    *unlike = row + 1 < sample->rows.count && has_empty_corner(sample, row);
    if (*unlike || field_is_number(sample_cell(sample, row, u)) ||
        field_is_number(sample_cell(sample, row, v)))
        return true;
    size_t odd_ends = 0;
    const size_t count = SMALLER(sample->rows.items[row].count, COLUMNS_PROFILED);
    for (size_t column = 0; column < count; column++) {
        const Text cell = sample_cell(sample, row, column);
        ColumnProfile below;
        if (field_is_missing(cell) || field_is_number(cell) || cell.data[0] == '#') continue;
        if (!sample_profile(sample, row + 1, column, NO_COLUMN, &below, error)) return false;
        const bool numbers = below.filled && below.numbers == below.filled;
        if (column != u && column != v)
            *unlike |= numbers && !text_is_among(cell, "inf -inf - ?");
        else
            odd_ends += numbers || (below.filled >= ROWS_TO_COMPARE && is_lower_case_word(cell) &&
                                    below.with_digits == below.filled);
    }
    *unlike |= odd_ends == 2 && !ends_recur(sample, row, u, v);
    return true;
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

static bool use_header(Loader *loader, Fields header, size_t first_row, Layout *layout,
                       ms_error *error) {
    layout->header = header;
    if (!columns_of_header(&loader->spec, &header, &layout->columns, error)) return false;
    const bool by_position = loader->spec.kind == COLUMNS_BY_POSITION;
    buffer_add_string(&loader->how, by_position ? ", a header, columns " : ", header ");
    columns_describe(&layout->columns, by_position ? NULL : &header, &loader->how);
    if (!by_position && has_row_names(&loader->sample, &header, first_row))
        columns_shift(&layout->columns);
    for (size_t i = 0; i < header.count && first_row < loader->sample.rows.count; i++)
        if (text_is_any_case(header.items[i].text, "type") &&
            text_is_among(sample_cell(&loader->sample, first_row, i), "directed undirected"))
            layout->direction_column = i;
    return true;
}

/* The first two columns that hold anything, past a row index or a time before named nodes. */
static bool choose_columns(const Sample *sample, size_t row, Columns *columns, ms_error *error) {
    size_t u = 0;
    ColumnProfile first, second, third;
    do {
        if (!sample_profile(sample, row, u, NO_COLUMN, &first, error)) return false;
    } while (!first.filled && row < sample->rows.count && !sample_cell(sample, row, u).length &&
             ++u < COLUMNS_PROFILED);
    if (!sample_profile(sample, row, u + 1, u, &second, error) ||
        !sample_profile(sample, row, u + 2, u + 1, &third, error))
        return false;
    Instant time;
    TimeNotation notation;
    const bool dated = first.filled &&
                       time_parse(sample_cell(sample, row, u), &time, &notation, error) &&
                       notation == TIME_CALENDAR;
    if (first.filled && (dated || first.numbers == first.filled) && !second.numbers &&
        !third.numbers && third.filled == first.filled && third.shared)
        u++;
    *columns = (Columns){{u, u + 1, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    return true;
}

/* Without a header, the column after the ends; with one, the only other column of numbers. */
static bool choose_weight(const Sample *sample, size_t row, Layout *layout, ms_error *error) {
    size_t *at = layout->columns.at, found = 0;
    if (!layout->header.count) at[ROLE_WEIGHT] = LARGER(at[ROLE_U], at[ROLE_V]) + 1;
    for (size_t column = SMALLER(at[ROLE_U], at[ROLE_V]) + 1;
         layout->header.count && column <= SMALLER(layout->header.count, COLUMNS_PROFILED);
         column++) {
        ColumnProfile profile;
        if (column == at[ROLE_U] || column == at[ROLE_V] || column == at[ROLE_TIME]) continue;
        if (!sample_profile(sample, row, column, NO_COLUMN, &profile, error)) return false;
        if (profile.filled && profile.numbers == profile.filled)
            at[ROLE_WEIGHT] = found++ ? NO_COLUMN : column;
    }
    return true;
}

static bool is_loose(const Sample *sample, size_t first_row) {
    for (size_t row = first_row; row < sample->rows.count; row++) {
        const Fields cells = sample_row(sample, row);
        for (size_t i = 0; cells.count > 1 && i < SMALLER(cells.count, 2); i++)
            if (memchr(cells.items[i].text.data, ' ', cells.items[i].text.length)) return false;
    }
    return true;
}

/* Finds the row of the first edge, and the header above it if there is one. */
static bool find_top(Loader *loader, Layout *layout, size_t *row, Fields *header, ms_error *error) {
    const Sample *sample = &loader->sample;
    const ms_header choice = loader->declares_edges ? MS_HEADER_NO : loader->options->header;
    const size_t count = sample->rows.count, *at = loader->spec.positions.at;
    const bool by_position = loader->spec.kind == COLUMNS_BY_POSITION;
    *row = choice == MS_HEADER_NO ? count : layout_known_header(loader);
    bool headed = *row < count;
    if (!headed) {
        for (*row = 0; choice != MS_HEADER_NO && is_title(sample, *row);) ++*row;
        headed = choice == MS_HEADER_YES && count > 0;
    }
    if (*row)
        buffer_printf(&loader->remarks, "; passed over the title '%s'%s",
                      text_shown(first_content_line(loader->file.head)).string,
                      *row > 1 ? " and what follows it" : "");
    if (!headed && *row < count && choice == MS_HEADER_AUTO) {
        if (!by_position || sample_filled(sample, *row) == 1)
            layout->counts = count_line_suspect(sample, *row);
        if (!is_unlike_the_rest(sample, *row, by_position ? at[ROLE_U] : 0,
                                by_position ? at[ROLE_V] : 1, &headed, error))
            return false;
        layout->first_in_doubt = !headed;
    }
    if (headed) *header = sample_row(sample, *row);
    *row += headed || layout->counts.numbers;
    if (!headed && !by_position && choice == MS_HEADER_AUTO && *row < count &&
        sample->comment.count == sample->rows.items[*row].count &&
        columns_is_header(&loader->spec, &sample->comment))
        *header = sample->comment;
    return true;
}

bool layout_judge(Loader *loader, Layout *layout, ms_error *error) {
    const Sample *sample = &loader->sample;
    *layout = (Layout){.columns = loader->spec.positions, .direction_column = NO_COLUMN};
    buffer_printf(&loader->how, ", %s", separator_name(sample->separator));
    size_t row;
    Fields header = {0};
    if (!find_top(loader, layout, &row, &header, error)) return false;
    layout->first_line = row < sample->rows.count ? sample->rows.items[row].line
                         : row                    ? sample->rows.items[row - 1].line + 1
                                                  : 0;
    layout->first_row = row;
    layout->width = usual_width(sample, row);
    layout->any_separator = loader->spec.kind == COLUMNS_DETECTED && !loader->options->separator &&
                            is_loose(sample, row);
    if (!header.count && loader->spec.kind == COLUMNS_BY_NAME && sample->rows.count)
        header = sample_row(sample, 0); /* for the message that lists what it holds */
    if (header.count > 1 || (header.count && loader->spec.kind == COLUMNS_BY_NAME)) {
        if (!use_header(loader, header, row, layout, error)) return false;
        layout->first_in_doubt = false;
    } else if (loader->spec.kind != COLUMNS_BY_POSITION &&
               !choose_columns(sample, row, &layout->columns, error)) {
        return false;
    }
    if (loader->filter.on && layout->columns.at[ROLE_WEIGHT] == NO_COLUMN &&
        loader->spec.kind != COLUMNS_BY_POSITION && !choose_weight(sample, row, layout, error))
        return false;
    if (!layout->header.count) {
        buffer_add_string(&loader->how, ", columns ");
        columns_describe(&layout->columns, NULL, &loader->how);
    }
    return true;
}
