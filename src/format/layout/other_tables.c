#include "format/layout/other_tables.h"

#include "base/numbers.h"
#include "format/layout/other_columns.h"
#include "format/layout/readings.h"

/* The rows needed before a first column of letters such as A and R is taken for operations. With
 * fewer, more small edge lists would be refused; with more, more short logs misread. */
enum { ROWS_FOR_LETTERS = 20 };

/* A narrower table of numbers with many zeros may well be edges and their attributes. */
enum { MATRIX_LEAST_COLUMNS = 5 };

bool refuse_edit_log(ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "this is a log of edits, not a network; give it to 'stream' as its edits, or name "
                "the two columns of nodes with --columns");
}

static bool starts_with_operations(Judgement *judgement) {
    const ColumnProfile *first = evidence_column(&judgement->evidence, 0);
    const Evidence *evidence = &judgement->evidence;
    if (first->operations < evidence->rows ||
        evidence->rows < (first->letters ? ROWS_FOR_LETTERS : 1))
        return false;
    return evidence_column(&judgement->evidence, 2)->filled > 0;
}

typedef struct {
    size_t narrowest, widest, widest_row;
    uint64_t widths;    /* a bit for each width, modulo 64 */
    size_t later_cells; /* past the second column, and with no point in them */
    size_t later_nodes; /* those of them that are also in the first column */
} RowShapes;

static RowShapes shapes_of(Evidence *evidence) {
    const Sample *sample = evidence->sample;
    RowShapes shapes = {.narrowest = SIZE_MAX};
    uint32_t *is_first = evidence->by_word[0];
    for (size_t row = evidence->first_row; row < sample->rows.count; row++)
        is_first[sample_word(sample, row, 0)] = 1;
    for (size_t row = evidence->first_row; row < sample->rows.count; row++) {
        const size_t filled = sample_filled(sample, row);
        if (text_starts_with(sample_cell(sample, row, 2), "#")) continue;
        shapes.narrowest = SMALLER(shapes.narrowest, filled);
        if (filled > shapes.widest) shapes.widest_row = row;
        shapes.widest = LARGER(shapes.widest, filled);
        shapes.widths |= (uint64_t)1 << filled % 64;
        for (size_t column = 2; column < sample->rows.items[row].count; column++) {
            const Text cell = sample_cell(sample, row, column);
            if (!cell.length || memchr(cell.data, '.', cell.length)) continue;
            shapes.later_cells++;
            shapes.later_nodes += is_first[sample_word(sample, row, column)];
        }
    }
    for (size_t row = evidence->first_row; row < sample->rows.count; row++)
        is_first[sample_word(sample, row, 0)] = 0;
    return shapes;
}

/* A third cell that some rows lack is a weight or a note, unless it is a node. */
static bool has_optional_third(Judgement *judgement, RowShapes shapes) {
    Evidence *evidence = &judgement->evidence;
    const ColumnProfile *third = evidence_column(evidence, 2);
    const size_t nodes =
        evidence_pair(evidence, 2, 0).shared[0] + evidence_pair(evidence, 2, 1).shared[0];
    return (holds_numbers(third) && (shapes.widest == 3 || third->whole_numbers < third->filled)) ||
           (evidence->sample->separator != BLANKS && 2 * nodes < third->filled);
}

/* Rows of varying length: an adjacency list, a table of bonds, or names with spaces. */
static bool check_not_ragged(Judgement *judgement, ms_error *error) {
    Evidence *evidence = &judgement->evidence;
    const RowShapes shapes = shapes_of(evidence);
    if (shapes.widest <= 2 || shapes.narrowest >= shapes.widest) return true;
    const ColumnProfile *first = evidence_column(evidence, 0),
                        *third = evidence_column(evidence, 2);
    const bool is_keyed = first->distinct == first->filled && evidence->rows >= 3,
               varies = count_bits(shapes.widths) >= 3;
    const bool lists_nodes = shapes.later_cells && 2 * shapes.later_nodes >= shapes.later_cells;
    const bool like_lists = (is_keyed && lists_nodes && evidence->rows >= 4) ||
                            (varies && lists_nodes) ||
                            (varies && is_keyed && third->whole_numbers == third->filled);
    if (!like_lists && (shapes.narrowest > 2 || has_optional_third(judgement, shapes))) return true;
    judgement->layout->faulty_row = shapes.widest_row;
    /* Where the second cell is no neighbour, as in LAMMPS's bonds, neither flag would be right. */
    const ColumnProfile *second = evidence_column(evidence, 1),
                        *last = evidence_column(evidence, shapes.narrowest - 1);
    if (shapes.narrowest > 3 && (last->with_point || 4 * second->distinct <= first->distinct))
        return fail(error, MS_ERROR_INPUT,
                    "this row has %zu fields where others have %zu, and they are neither one edge "
                    "nor a plain list of neighbours; convert the file to one edge a row",
                    shapes.widest, shapes.narrowest);
    return fail(error, MS_ERROR_INPUT,
                "this row has %zu fields where others have %zu; quote names that hold spaces, read "
                "a node and its neighbours with --input-format adjlist (or metis, if the first row "
                "gives the sizes), or keep the first two fields with --columns u,v",
                shapes.widest, shapes.narrowest);
}

/* A square one has been recognised before this. */
static bool check_not_two_mode(Judgement *judgement, ms_error *error) {
    Evidence *evidence = &judgement->evidence;
    const size_t width = SMALLER(judgement->layout->width, COLUMNS_PROFILED);
    if (width < 3 || evidence->rows < 3) return true;
    size_t zeros = 0, most_distinct = 0;
    for (size_t column = 0; column < width; column++) {
        const ColumnProfile *profile = evidence_column(evidence, column);
        if (profile->numbers < evidence->rows) return true;
        zeros += profile->zeros;
        most_distinct = LARGER(most_distinct, profile->distinct - (profile->zeros > 0));
    }
    const size_t leading_zeros =
        SMALLER(evidence_column(evidence, 0)->zeros, evidence_column(evidence, 1)->zeros);
    const bool is_binary =
        most_distinct <= 1 && zeros && (evidence_pair(evidence, 0, 1).loops || width > 3);
    const bool is_sparse =
        width >= MATRIX_LEAST_COLUMNS && 3 * zeros >= width * evidence->rows &&
        (4 * leading_zeros >= evidence->rows || (leading_zeros && width == COLUMNS_PROFILED));
    return !(is_binary || is_sparse) ||
           fail(error, MS_ERROR_INPUT,
                "this looks like a matrix that is not square; join its rows to its columns with "
                "--input-format matrix --bipartite, or take its first two columns as edges with "
                "--columns u,v");
}

/* Where times are needed `A 5 7` passes for a contact, and only the rows together show a log. */
static bool check_not_untimed_edits(Judgement *judgement, ms_error *error) {
    Evidence *evidence = &judgement->evidence;
    if (judgement->layout->width != 3 || !starts_with_operations(judgement) ||
        !evidence_column(evidence, 0)->deletions || evidence_column(evidence, 2)->rises)
        return true;
    return fail(
        error, MS_ERROR_INPUT,
        "column 1 looks like operations, which leaves no column for the times; drop the flag that "
        "needs them, or if it holds nodes, give --columns u,v,time");
}

bool refuse_other_shapes(Judgement *judgement, ms_error *error) {
    const Layout *layout = judgement->layout;
    if (header_names_ends(&layout->header)) return true;
    if (layout->header.count) return check_not_two_mode(judgement, error);
    if (judgement->question->purpose == FOR_NETWORK && starts_with_operations(judgement))
        return refuse_edit_log(error);
    if (judgement->question->purpose == FOR_TIMED_EDITS &&
        !check_not_untimed_edits(judgement, error))
        return false;
    return check_not_two_mode(judgement, error) &&
           (!evidence_column(&judgement->evidence, 0)->filled ||
            check_not_ragged(judgement, error));
}

/* Decimals beside names are values, and row labels that repeat the header are a matrix's. */
static bool check_not_values(Judgement *judgement, ms_error *error) {
    const Layout *layout = judgement->layout;
    const Sample *sample = judgement->question->sample;
    const size_t *at = layout->columns.at, first = layout->first_row;
    const ColumnProfile *u = evidence_column(&judgement->evidence, at[ROLE_U]),
                        *v = evidence_column(&judgement->evidence, at[ROLE_V]);
    const bool decimals = holds_numbers(v) && 2 * v->with_point > v->filled;
    size_t labels = 0;
    for (size_t row = first; first && row < sample->rows.count; row++)
        labels += sample_shares_word(sample, first - 1, row);
    const bool like_matrix = layout->header.count > 2 && v->numbers && labels > 1 &&
                             2 * labels > judgement->evidence.rows;
    return !(like_matrix || (decimals && !u->numbers)) ||
           fail(error, MS_ERROR_INPUT,
                "column %zu looks like values, not nodes; name the columns of nodes with "
                "--columns, or if this is a matrix, put its row labels first and numbers after",
                at[ROLE_V] + 1);
}

static bool check_not_edits(Judgement *judgement, ms_error *error) {
    const Layout *layout = judgement->layout;
    const size_t op = layout->columns.at[ROLE_OP];
    const ColumnProfile *named = evidence_column(&judgement->evidence, op);
    if (op != NO_COLUMN && judgement->evidence.rows &&
        (text_is(sample_cell(judgement->question->sample, layout->first_row, op), "init") ||
         (named->operations == named->filled &&
          (op == 0 ? starts_with_operations(judgement) : named->deletions && !named->letters))))
        return refuse_edit_log(error);
    Readings readings = {{layout->columns}, 1};
    readings.items[0].at[ROLE_OP] = NO_COLUMN;
    if (other_columns_find_edits(judgement, &readings.items[0]) == NO_COLUMN) return true;
    other_columns_guess(judgement, &readings.items[0]);
    return readings_refuse(
        judgement, &readings, error,
        "this is a log of edits, not a network; for 'stream', or to take every edge that it names");
}

bool refuse_other_contents(Judgement *judgement, ms_error *error) {
    const Layout *layout = judgement->layout;
    return (judgement->question->purpose != FOR_NETWORK || check_not_edits(judgement, error)) &&
           ((layout->header.count &&
             columns_is_header(judgement->question->spec, &layout->header)) ||
            check_not_values(judgement, error));
}
