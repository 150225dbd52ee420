#include "format/layout/other_columns.h"

#include "base/numbers.h"
#include "format/layout/readings.h"

/* Fewer rows are in order, or alternate, by chance too easily. */
enum { ROWS_TO_ORDER = 3, CHANGES_TO_DOUBT = 3 };

static size_t column_count(const Judgement *judgement) {
    const Evidence *evidence = &judgement->evidence;
    const size_t first =
        evidence->rows ? evidence->sample->rows.items[evidence->first_row].count : 0;
    return SMALLER(LARGER(first, judgement->layout->header.count), COLUMNS_SEARCHED);
}

static bool is_free(const Columns *columns, size_t column) {
    return columns_role_of(columns, column) == ROLE_COUNT;
}

static HeaderWord word_of(const Judgement *judgement, size_t column) {
    return header_word(fields_at(&judgement->layout->header, column));
}

/* Operations */

static bool is_all_operations(const ColumnProfile *column) {
    return column->filled && 10 * column->operations >= 9 * column->filled;
}

/* In a log, an edge that comes again has the other operation. In a signed network few come again.
 */
static bool alternates(Judgement *judgement, const Columns *columns, size_t column,
                       size_t least_changes) {
    const Alternation found = evidence_alternation(&judgement->evidence, columns, column);
    return found.changes >= LARGER(least_changes, 1) && 10 * found.changes >= 8 * found.repeats;
}

static bool has_operation_words(Judgement *judgement, size_t column) {
    const Evidence *evidence = &judgement->evidence;
    return sample_cell(evidence->sample, evidence->first_row, column).length >= 3 &&
           !text_is_among(sample_cell(evidence->sample, evidence->first_row, column), "− –");
}

size_t other_columns_find_edits(Judgement *judgement, const Columns *columns) {
    for (size_t column = 0; column < column_count(judgement); column++) {
        const ColumnProfile *profile = evidence_column(&judgement->evidence, column);
        if (is_free(columns, column) && is_all_operations(profile) && profile->deletions &&
            (has_operation_words(judgement, column) ||
             alternates(judgement, columns, column, (profile->deletions + 1) / 2)))
            return column;
    }
    return NO_COLUMN;
}

/* Under a header, a column of signs or letters holds operations unless its word says otherwise. */
static void choose_operation(Judgement *judgement) {
    Layout *layout = judgement->layout;
    Columns *columns = &layout->columns;
    if (columns->at[ROLE_OP] == NO_COLUMN)
        columns->at[ROLE_OP] = other_columns_find_edits(judgement, columns);
    const bool is_timed = judgement->question->purpose == FOR_TIMED_EDITS;
    for (size_t column = 0; layout->header.count && columns->at[ROLE_OP] == NO_COLUMN &&
                            column < column_count(judgement);
         column++) {
        const ColumnProfile *profile = evidence_column(&judgement->evidence, column);
        const bool leads = column < columns->at[ROLE_U];
        if (!is_free(columns, column) || !is_all_operations(profile) ||
            (profile->letters && !leads && is_timed) ||
            text_is_among(fields_at(&layout->header, column),
                          "sign effect strand regulation polarity mode"))
            continue;
        const Columns without = *columns;
        columns->at[ROLE_OP] = column;
        if (profile->deletions && !leads)
            readings_doubt(judgement, &(Readings){{*columns, without}, 2},
                           "column %s may hold operations or signs",
                           column_shown(layout, column).string);
    }
}

/* Such as up and down, or 1 and 0. */
static void doubt_states(Judgement *judgement) {
    const Layout *layout = judgement->layout;
    for (size_t column = 0;
         layout->columns.at[ROLE_OP] == NO_COLUMN && column < column_count(judgement); column++) {
        const ColumnProfile *profile = evidence_column(&judgement->evidence, column);
        if (!is_free(&layout->columns, column) || profile->distinct != 2 || layout->doubt.length ||
            !alternates(judgement, &layout->columns, column,
                        LARGER(CHANGES_TO_DOUBT, profile->filled / 4)))
            continue;
        Readings readings = {{layout->columns, layout->columns}, 2};
        readings.items[1].at[ROLE_OP] = column;
        readings_doubt(judgement, &readings,
                       "column %s alternates for each edge, so it may say when edges come and go, "
                       "which 'stream' can follow",
                       column_shown(layout, column).string);
    }
}

/* Times */

/* From 0 for no time at all. Whatever is below WORD_MERIT needs to be the only candidate. */
enum { NUMBER_MERIT = 1, RISING_MERIT, FORM_MERIT, WORD_MERIT };

static unsigned merit_as_time(Judgement *judgement, size_t column) {
    const ColumnProfile *profile = evidence_column(&judgement->evidence, column);
    const HeaderWord word = word_of(judgement, column);
    const bool is_hinted =
        word.role == ROLE_TIME || word.hint == ROLE_TIME || word.hint == ROLE_START;
    const bool is_numeric = 10 * (profile->numbers + profile->dates) > 9 * profile->filled;
    if (is_hinted && (!judgement->evidence.rows || 2 * profile->with_digits > profile->filled))
        return WORD_MERIT + holds_times(profile);
    if (header_is_index(fields_at(&judgement->layout->header, column)) &&
        judgement->layout->header.count)
        return 0;
    if (judgement->evidence.rows >= ROWS_TO_REFUSE && judgement->layout->width > 3 &&
        sample_counts_rows(judgement->evidence.sample, judgement->evidence.first_row, column))
        return NUMBER_MERIT;
    return holds_times(profile) ? FORM_MERIT
           : !is_numeric        ? 0
           : profile->rises     ? RISING_MERIT
                                : NUMBER_MERIT;
}

/* The readings of the best candidates for the time, and their merit. */
static Readings find_times(Judgement *judgement, const Columns *columns, unsigned *best) {
    Readings found = {0};
    *best = 0;
    for (size_t column = 0; column < column_count(judgement); column++) {
        const unsigned merit = is_free(columns, column) ? merit_as_time(judgement, column) : 0;
        if (!merit || merit < *best) continue;
        if (merit > *best) found.count = 0;
        *best = merit;
        if (found.count == READINGS_MAX) continue;
        found.items[found.count] = *columns;
        found.items[found.count++].at[ROLE_TIME] = column;
    }
    return found;
}

/* Two free columns of times, side by side, of which the second is never the earlier. */
static bool find_spell(Judgement *judgement, Columns *columns) {
    Evidence *evidence = &judgement->evidence;
    for (size_t start = 0; start + 1 < SMALLER(column_count(judgement), COLUMNS_PROFILED);
         start++) {
        const ColumnProfile *first = evidence_column(evidence, start),
                            *second = evidence_column(evidence, start + 1);
        if (!(is_free(columns, start) || columns->at[ROLE_TIME] == start) ||
            !is_free(columns, start + 1) || holds_times(first) != holds_times(second) ||
            (evidence->rows < ROWS_TO_ORDER && !holds_times(first)))
            continue;
        const PairProfile pair = evidence_pair(evidence, start, start + 1);
        if (!pair.is_ordered || (!holds_times(first) && !pair.shared[0] && !first->rises)) continue;
        columns->at[ROLE_TIME] = NO_COLUMN;
        columns->at[ROLE_START] = start;
        columns->at[ROLE_END] = start + 1;
        return true;
    }
    return false;
}

void other_columns_guess(Judgement *judgement, Columns *columns) {
    if (columns->at[ROLE_OP] == NO_COLUMN)
        columns->at[ROLE_OP] = other_columns_find_edits(judgement, columns);
    const bool is_timed = judgement->question->purpose == FOR_TIMED_EDITS;
    Columns spell = *columns;
    if (columns_have_times(columns)) return;
    if (!is_timed && columns->at[ROLE_OP] == NO_COLUMN && find_spell(judgement, &spell) &&
        (holds_times(evidence_column(&judgement->evidence, spell.at[ROLE_START])) ||
         spell.at[ROLE_START] < columns->at[ROLE_U])) {
        *columns = spell;
        return;
    }
    unsigned merit;
    const Readings times = find_times(judgement, columns, &merit);
    if (merit >= (is_timed ? NUMBER_MERIT : RISING_MERIT)) *columns = times.items[0];
}

/* Bare numbers are times only as the one other column: `u v time`, or rising under a header. */
static bool choose_time(Judgement *judgement, ms_error *error) {
    Layout *layout = judgement->layout;
    if (columns_have_times(&layout->columns)) return true;
    unsigned merit;
    const Readings times = find_times(judgement, &layout->columns, &merit);
    if (!times.count) return true;
    const size_t cells = 3 + (size_t)(layout->columns.at[ROLE_OP] != NO_COLUMN);
    const bool is_alone =
        judgement->evidence.rows &&
        sample_filled(judgement->question->sample, layout->first_row) == cells &&
        !header_names_ends(&layout->header) &&
        (!layout->header.count || merit == RISING_MERIT || judgement->evidence.rows == 1);
    if (merit < WORD_MERIT && (times.count > 1 || (merit < FORM_MERIT && !is_alone)))
        return readings_refuse(judgement, &times, error, "no column is plainly the time");
    layout->columns = times.items[0];
    return true;
}

static bool doubt_spell(Judgement *judgement, ms_error *error) {
    const Layout *layout = judgement->layout;
    Readings readings = {{layout->columns, layout->columns}, 2};
    if (layout->columns.at[ROLE_OP] != NO_COLUMN || columns_have_spells(&layout->columns) ||
        !find_spell(judgement, &readings.items[1]))
        return true;
    const size_t start = readings.items[1].at[ROLE_START];
    const ShownText first = column_shown(layout, start), second = column_shown(layout, start + 1);
    if (holds_times(evidence_column(&judgement->evidence, start)) &&
        layout->columns.at[ROLE_TIME] == NO_COLUMN)
        return readings_refuse(judgement, &readings, error,
                               "columns %s and %s may say when each edge starts and ends",
                               first.string, second.string);
    readings_doubt(judgement, &readings, "columns %s and %s may say when each edge starts and ends",
                   first.string, second.string);
    return true;
}

/* Words such as start and end may also head something that is no time. */
static void confirm_spell(Judgement *judgement) {
    size_t *at = judgement->layout->columns.at;
    const ColumnProfile *start = evidence_column(&judgement->evidence, at[ROLE_START]);
    if (at[ROLE_OP] != NO_COLUMN || 2 * start->with_digits < start->filled) {
        if (at[ROLE_TIME] == NO_COLUMN && word_of(judgement, at[ROLE_START]).role == ROLE_TIME)
            at[ROLE_TIME] = at[ROLE_START];
        at[ROLE_START] = at[ROLE_END] = at[ROLE_TIMESET] = NO_COLUMN;
    }
}

static void doubt_clock(Judgement *judgement) {
    const Layout *layout = judgement->layout;
    const size_t date = layout->columns.at[ROLE_TIME];
    if (date == NO_COLUMN || !judgement->evidence.rows || !is_free(&layout->columns, date + 1) ||
        !holds_dates(evidence_column(&judgement->evidence, date)))
        return;
    const Text clock = sample_cell(judgement->question->sample, layout->first_row, date + 1);
    if (clock.length >= 4 && (clock.data[1] == ':' || clock.data[2] == ':') &&
        text_has_digit(clock))
        readings_doubt(
            judgement, &(Readings){{layout->columns}, 1},
            "only the date is used, unless the clock of column %s is put in the same cell",
            column_shown(layout, date + 1).string);
}

static void list_unused_times(Judgement *judgement) {
    Layout *layout = judgement->layout;
    const bool is_static = judgement->question->purpose == FOR_NETWORK;
    for (size_t column = 0; column < SMALLER(column_count(judgement), COLUMNS_PROFILED); column++) {
        const Role role = columns_role_of(&layout->columns, column);
        if (role == ROLE_COUNT
                ? merit_as_time(judgement, column) >= FORM_MERIT
                : is_static && (role == ROLE_TIME || (role >= ROLE_START && role <= ROLE_TIMESET)))
            buffer_printf(&layout->unused_times, "%s%s", layout->unused_time_count++ ? ", " : "",
                          column_shown(layout, column).string);
    }
}

/* Without a header, the column after the ends; with one, the only other column of numbers. */
static void choose_weight(Judgement *judgement) {
    Layout *layout = judgement->layout;
    size_t *at = layout->columns.at, found = 0, weight = LARGER(at[ROLE_U], at[ROLE_V]) + 1;
    for (size_t column = SMALLER(at[ROLE_U], at[ROLE_V]) + 1;
         layout->header.count && column < SMALLER(column_count(judgement), COLUMNS_PROFILED);
         column++)
        if (is_free(&layout->columns, column) &&
            holds_numbers(evidence_column(&judgement->evidence, column)) && !found++)
            weight = column;
    if (layout->header.count ? found == 1 : is_free(&layout->columns, weight))
        at[ROLE_WEIGHT] = weight;
}

static void find_direction(Judgement *judgement) {
    Layout *layout = judgement->layout;
    for (size_t column = 0; column < layout->header.count && judgement->evidence.rows; column++)
        if (text_is_any_case(layout->header.items[column].text, "type") &&
            text_is_among(sample_cell(judgement->question->sample, layout->first_row, column),
                          "directed undirected"))
            layout->direction_column = column;
}

bool other_columns_choose(Judgement *judgement, ms_error *error) {
    const LayoutQuestion *question = judgement->question;
    find_direction(judgement);
    if (question->spec->kind == COLUMNS_DETECTED) {
        if (question->purpose != FOR_NETWORK) choose_operation(judgement);
        confirm_spell(judgement);
        if ((question->purpose == FOR_TIMED_EDITS && !choose_time(judgement, error)) ||
            (question->purpose == FOR_EDITS && !doubt_spell(judgement, error)))
            return false;
        if (columns_have_times(&judgement->layout->columns)) doubt_states(judgement);
        if (question->purpose == FOR_TIMED_EDITS) doubt_clock(judgement);
        list_unused_times(judgement);
    }
    if (question->wants_weight && judgement->layout->columns.at[ROLE_WEIGHT] == NO_COLUMN &&
        question->spec->kind != COLUMNS_BY_POSITION)
        choose_weight(judgement);
    return true;
}
