#include "format/network/other_tables.h"

#include "base/numbers.h"
#include "format/edits/dgs.h"

/* The rows needed before a column of letters is taken for operations, or a rising one for times.
 * With fewer, more small edge lists would be refused; with more, more short logs misread. */
enum { ROWS_FOR_LETTERS = 20, ROWS_FOR_TIMES = 8 };

/* Whether every row holds an operation there. Letters such as A and R may be nodes. */
static bool is_op_column(const Sample *sample, size_t first_row, size_t column) {
    size_t deletions = 0;
    bool letters = false;
    for (size_t row = first_row; row < sample->rows.count; row++) {
        const Fields cells = sample_row(sample, row);
        const Text cell = fields_at(&cells, column);
        ms_op op;
        if (column && text_is(cell, "init")) return true;
        if (!op_parse(cell, &op)) return false;
        letters |= cell.length == 1 && !text_is_among(cell, "+ - ~");
        deletions += op != MS_INSERT;
    }
    if (column) return deletions && !letters;
    return sample->rows.count - first_row >= (letters ? ROWS_FOR_LETTERS : 1);
}

static bool is_edit_log(const Loader *loader, const Layout *layout) {
    const size_t op = layout->header.count ? layout->columns.at[ROLE_OP] : 0;
    if (dgs_is_first_line(first_content_line(loader->file.head))) return true;
    if (op == NO_COLUMN || !is_op_column(&loader->sample, layout->first_row, op)) return false;
    for (size_t row = layout->first_row; row < loader->sample.rows.count; row++)
        if (sample_filled(&loader->sample, row) > 2) return true;
    return false;
}

/* DIMACS and the subgraph matchers start each line with a letter for its kind: `p edge 3 2`. */
static bool is_tagged(const Sample *sample) {
    bool sized = false, listed = false;
    for (size_t row = 0; row < sample->rows.count; row++) {
        const Text tag = sample_cell(sample, row, 0);
        const bool numbered = field_is_number(sample_cell(sample, row, 2));
        if (!text_is_among(tag, "c p t v n e a")) return false;
        sized |= numbered && text_is_among(tag, "p t");
        listed |=
            numbered && field_is_number(sample_cell(sample, row, 1)) && text_is_among(tag, "e a v");
    }
    return sized && listed;
}

/* Rows of varying length whose third cells are nodes: an adjacency list, or names with spaces. */
static bool check_not_ragged(Loader *loader, size_t first_row, ms_error *error) {
    const Sample *sample = &loader->sample;
    size_t narrowest = SIZE_MAX, widest = 0, widest_row = 0;
    for (size_t row = first_row; row < sample->rows.count; row++) {
        const size_t filled = sample_filled(sample, row);
        if (text_starts_with(sample_cell(sample, row, 2), "#")) continue;
        narrowest = SMALLER(narrowest, filled);
        if (filled > widest) widest_row = row;
        widest = LARGER(widest, filled);
    }
    if (narrowest > 2 || widest <= 2) return true;
    ColumnProfile by_first, by_second;
    if (!sample_profile(sample, first_row, 2, 0, &by_first, error) ||
        !sample_profile(sample, first_row, 2, 1, &by_second, error))
        return false;
    const bool like_weights = by_first.numbers == by_first.filled &&
                              (widest == 3 || by_first.whole_numbers < by_first.filled);
    const size_t nodes = by_first.shared + by_second.shared;
    const bool like_notes = sample->separator != BLANKS && 2 * nodes < by_first.filled;
    if (like_weights || like_notes) return true;
    loader->file.line = sample->rows.items[widest_row].line;
    return fail(error, MS_ERROR_INPUT,
                "this row has %zu fields where others have two; quote names that hold spaces, read "
                "a node and its neighbours with --input-format adjlist, or keep the first two "
                "fields with --columns u,v",
                widest);
}

/* SocioPatterns and others write `time u v`: the first column rises, and names no node. */
static bool check_not_time_first(const Sample *sample, size_t first_row, ms_error *error) {
    uint64_t last = 0, time;
    for (size_t row = first_row; row < sample->rows.count; row++, last = time)
        if (!text_to_count(sample_cell(sample, row, 0), &time) || time < last) return true;
    ColumnProfile times, second, third;
    if (!sample_profile(sample, first_row, 0, 1, &times, error) ||
        !sample_profile(sample, first_row, 1, 2, &second, error) ||
        !sample_profile(sample, first_row, 2, 1, &third, error))
        return false;
    return times.filled < ROWS_FOR_TIMES || 10 * times.shared > times.filled ||
           4 * second.shared < second.filled || 4 * third.shared < times.filled ||
           fail(error, MS_ERROR_INPUT,
                "column 1 looks like a time or an index, and columns 2 and 3 like the nodes; "
                "settle it with --columns _,u,v or --columns u,v");
}

/* Decimals beside names are values, and row labels that repeat the header are a matrix's. */
static bool check_not_values(const Sample *sample, const Layout *layout, ms_error *error) {
    const size_t *at = layout->columns.at;
    ColumnProfile u, v;
    if (!sample_profile(sample, layout->first_row, at[ROLE_U], NO_COLUMN, &u, error) ||
        !sample_profile(sample, layout->first_row, at[ROLE_V], NO_COLUMN, &v, error))
        return false;
    const bool decimals = v.numbers == v.filled && 2 * v.with_point > v.filled;
    const size_t first = layout->first_row;
    size_t labels = 0;
    for (size_t row = first; first && row < sample->rows.count; row++)
        labels += sample_shares_word(sample, first - 1, row);
    const bool like_matrix = layout->header.count > 2 && v.numbers && labels > 1 &&
                             2 * labels > sample->rows.count - first;
    return !(like_matrix || (decimals && !u.numbers)) ||
           fail(error, MS_ERROR_INPUT,
                "column %zu looks like values, not nodes; name the columns of nodes with "
                "--columns, or if this is a matrix, put its row labels first and numbers after",
                at[ROLE_V] + 1);
}

bool refuse_other_tables(Loader *loader, const Layout *layout, ms_error *error) {
    if (loader->spec.kind != COLUMNS_DETECTED || loader->declares_edges) return true;
    if (is_edit_log(loader, layout)) return loader_refuse_edits(error);
    if (is_tagged(&loader->sample))
        return fail(error, MS_ERROR_INPUT,
                    "lines tagged p, v and e, as in DIMACS, are not read; keep only the lines of "
                    "edges and add --columns _,u,v");
    if (layout->header.count && columns_is_header(&loader->spec, &layout->header)) return true;
    if (!check_not_values(&loader->sample, layout, error)) return false;
    return layout->header.count || layout->columns.at[ROLE_U] ||
           (check_not_ragged(loader, layout->first_row, error) &&
            check_not_time_first(&loader->sample, layout->first_row, error));
}
