#include "format/edits/edit_table.h"

#include "base/numbers.h"
#include "format/columns/header_words.h"
#include "format/edits/native_line.h"
#include "format/text/separator.h"
#include "format/text/times.h"

/* The cells of a line that decide whether it is a header. More would slow the test of very wide
 * lines. */
enum { CELLS_JUDGED = 64 };

static const char PLAIN_ROLES[] = "time timestamp op operation";

static char separator_of(const EditSource *source, Text line) {
    const char chosen = chosen_separator(&source->options.read);
    if (chosen) return chosen;
    return separator_detect(line);
}

/* Under --columns by position, a word such as "timestamp" where a time belongs marks a header. */
static bool names_its_role(const EditSource *source, Role role) {
    const HeaderWord word = header_word(fields_at(&source->row, source->spec.positions.at[role]));
    return word.known && word.role == role;
}

/* `A,B,time` is a header although A is an operation, and "from here to there" is not one. */
static bool has_header_words(const Fields *row, char separator) {
    size_t known = 0;
    bool names_a_role = false, has_op = false;
    for (size_t i = 0; i < SMALLER(row->count, CELLS_JUDGED); i++) {
        const Text cell = row->items[i].text;
        const HeaderWord word = header_word(cell);
        ms_op op;
        Instant time;
        if (is_time(cell, &time) || text_is_among(cell, "+ - ~")) return false;
        known += word.known;
        has_op |= op_parse(cell, &op) && !word.known;
        names_a_role |= text_is_among(cell, PLAIN_ROLES);
    }
    return (!has_op || names_a_role) &&
           (separator != BLANKS || 2 * known > row->count || names_a_role);
}

static bool is_header(const EditSource *source, char separator) {
    const Fields *row = &source->row;
    if (source->options.read.header != MS_HEADER_AUTO)
        return source->options.read.header == MS_HEADER_YES && fields_filled(row) > 1;
    if (source->spec.kind == COLUMNS_BY_NAME) return columns_is_header(&source->spec, row);
    const bool lettered = text_is_any_case(fields_at(row, 0), "a") &&
                          text_is_any_case(fields_at(row, 1), "b") &&
                          text_is_among(fields_at(row, 2), PLAIN_ROLES);
    return has_header_words(row, separator) &&
           (lettered || columns_is_header(&source->spec, row) ||
            names_its_role(source, ROLE_TIME) || names_its_role(source, ROLE_OP) ||
            names_its_role(source, ROLE_WEIGHT));
}

bool edit_table_try_header(EditTable *table, EditSource *source, Text line, bool *found,
                           ms_error *error) {
    const char separator = separator_of(source, line);
    const Fields *row = &source->row;
    *found = false;
    if (!fields_split(&source->row, line, separator, error)) return error->status == MS_ERROR_INPUT;
    if (!is_header(source, separator)) return true;
    Columns columns;
    if (!columns_of_header(&source->spec, row, &columns, error)) return false;
    *found = true;
    table->columns = columns;
    table->separator = separator;
    table->header_width = row->count;
    table->header_quoted = row->items[0].quoted;
    table->own_rows = text_is(fields_at(row, 0), "seq") && text_is(fields_at(row, 2), "op") &&
                      text_is(fields_at(row, 3), "u");
    table->header.length = 0;
    buffer_add(&table->header, line);
    return !table->header.failed || fail_memory(error);
}

bool edit_table_try_contact(EditTable *table, EditSource *source, Text line) {
    const Fields *row = &source->row;
    const char separator = separator_of(source, line);
    ms_error ignored;
    if (!fields_split(&source->row, line, separator, &ignored)) return false;
    if (separator == BLANKS) join_date_and_clock(&source->row, 2);
    Instant time, first;
    if (fields_filled(row) != 3 || !is_time(time_of_field(source, fields_at(row, 2)), &time))
        return false;
    const int64_t epoch_like = 100000000; /* then the line is more likely `time u v` */
    if (is_time(fields_at(row, 0), &first) && first.whole >= epoch_like && time.whole < epoch_like)
        return false;
    table->columns = (Columns){{0, 1, 2, NO_COLUMN, NO_COLUMN}};
    return true;
}

/* What only the first row shows: R's row names, and operations under a word such as "type". */
static void adjust_to_first_row(const EditTable *table, const EditSource *source,
                                Columns *columns) {
    const Fields *row = &source->row;
    if (!table->header_width || source->spec.kind == COLUMNS_BY_POSITION) return;
    uint64_t row_name;
    if (row->count == table->header_width + 1 && row->items[row->count - 1].text.length &&
        (table->header_quoted || text_is(row->items[0].text, "1") ||
         (table->is_inherited && text_to_count(row->items[0].text, &row_name))))
        columns_shift(columns);
    if (source->spec.kind == COLUMNS_BY_NAME) return;
    for (size_t i = 0; i < row->count && columns->at[ROLE_OP] == NO_COLUMN; i++) {
        const Text cell = row->items[i].text;
        const bool letter = cell.length == 1 && !text_is_among(cell, "+ - ~");
        ms_op op;
        if (i != columns->at[ROLE_U] && i != columns->at[ROLE_V] && op_parse(cell, &op) &&
            (!letter || i < columns->at[ROLE_U] || !source->options.windowed))
            columns->at[ROLE_OP] = i;
    }
}

static bool is_absent(const Fields *row, size_t column) {
    const Text text = fields_at(row, column);
    return !text.length || (text_is(text, "NA") && !row->items[column].quoted);
}

static bool read_ends(const EditTable *table, const Columns *columns, const Fields *row, Text line,
                      Edit *edit, ms_error *error) {
    const size_t *at = columns->at;
    edit->u = fields_at(row, at[ROLE_U]);
    edit->v = fields_at(row, at[ROLE_V]);
    const bool na_is_missing = table->own_rows || table->header_quoted;
    const bool lone = na_is_missing ? is_absent(row, at[ROLE_V]) : !edit->v.length;
    if (lone) edit->v = (Text){0};
    if (edit->u.length && (!lone || (at[ROLE_OP] != NO_COLUMN && edit->op != MS_TOGGLE)))
        return true;
    return fail(error, MS_ERROR_INPUT,
                "'%s' lacks a node in column %zu; fill it in, or check --columns and --separator",
                text_shown(line).string, at[edit->u.length ? ROLE_V : ROLE_U] + 1);
}

static bool read_row(const EditTable *table, const Columns *columns, EditSource *source, Text line,
                     ms_error *error) {
    const size_t *at = columns->at;
    const Fields *row = &source->row;
    const Text op = fields_at(row, at[ROLE_OP]);
    if (table->own_rows && row->count <= at[ROLE_V] + 1 && row->count < table->header_width)
        return fail(error, MS_ERROR_INPUT,
                    "the row '%s' was cut short; remove it, or give --on-error skip",
                    text_shown(line).string);
    if (table->own_rows && !source_replays(source, fields_at(row, 0), op)) return true;
    Edit edit = {.op = MS_INSERT};
    if (at[ROLE_OP] != NO_COLUMN && !op_of_cell(op, &edit.op, error)) return false;
    if (!read_ends(table, columns, row, line, &edit, error)) return false;
    if (table->konect.bipartite) {
        if (edit.v.data && !konect_name_sides(&source->scratch, &edit.u, &edit.v, error))
            return false;
        if (at[ROLE_TIME] < row->count) edit.time = row->items[at[ROLE_TIME]].text;
    } else {
        edit.time = time_of_field(source, fields_at(row, at[ROLE_TIME]));
    }
    const Text weight = at[ROLE_WEIGHT] != NO_COLUMN ? fields_at(row, at[ROLE_WEIGHT]) : (Text){0};
    return source_queue_weighed(source, edit, table->konect.stated, weight, error);
}

static bool check_numbers(const Columns *columns, const EditSource *source, char separator,
                          ms_error *error) {
    const Text time = fields_at(&source->row, columns->at[ROLE_TIME]);
    return field_check_ungrouped(time, separator, error) &&
           (!source->filter.on ||
            field_check_ungrouped(fields_at(&source->row, columns->at[ROLE_WEIGHT]), separator,
                                  error));
}

/* A writer that was killed in the middle of a row, and appends when it is started again, glues its
 * header to that row. No whole row ends so, since a time or an operation is never a header's word.
 */
static bool repeats_header(const EditTable *table, EditSource *source, Text line) {
    const Text header = buffer_text(&table->header);
    if (!header.length || line.length < header.length) return false;
    const Text cut = {line.data, line.length - header.length};
    const size_t *at = table->columns.at;
    if (!text_equal(text_after(line, cut.length), header) ||
        (cut.length && at[ROLE_TIME] == NO_COLUMN && at[ROLE_OP] == NO_COLUMN))
        return false;
    source->header_lines++;
    if (cut.length)
        observer_note(&source->observer,
                      "warning: %s: the row '%s' was cut short by a header, and is left out",
                      source->name, text_shown(cut).string);
    return true;
}

bool edit_table_read(EditTable *table, EditSource *source, Text line, ms_error *error) {
    Fields *row = &source->row;
    char separator = table->separator;
    if (!separator) separator = separator_of(source, line);
    if (!row->open_lines && repeats_header(table, source, line)) return true;
    const bool may_span = table->header_width && !source->options.commands;
    if (!(may_span ? fields_split_row : fields_split)(row, line, separator, error)) return false;
    if (row->open_lines || !fields_filled(row)) return true;
    if (!table->header_width && fields_filled(row) < columns_needed(&table->columns)) {
        separator = separator_of(source, line);
        if (!fields_split(row, line, separator, error)) return false;
    }
    Columns columns = table->columns;
    if (!table->settled) adjust_to_first_row(table, source, &columns);
    if (separator == BLANKS) join_date_and_clock(row, columns.at[ROLE_TIME]);
    const Text time = time_of_field(source, fields_at(row, columns.at[ROLE_TIME]));
    Instant instant;
    TimeNotation notation;
    /* With no header above it, only its time can show that a first row is a title or a bad line. */
    if (!table->settled && (!table->header_width || table->is_inherited) && time.data &&
        !time_parse(time, &instant, &notation, error))
        return false;
    if (!check_numbers(&columns, source, separator, error) ||
        !read_row(table, &columns, source, line, error))
        return false;
    if (!table->settled) table->separator = separator;
    table->columns = columns;
    table->settled = true;
    return true;
}

void edit_table_describe(const EditTable *table, Buffer *out) {
    buffer_printf(out, "%s (%s, %scolumns ",
                  table->own_rows                           ? "the rows of a run"
                  : table->columns.at[ROLE_OP] != NO_COLUMN ? "a table of edits"
                                                            : "a table of insertions",
                  separator_name(table->separator),
                  !table->header_width  ? ""
                  : table->is_inherited ? "under the earlier header, "
                                        : "a header, ");
    columns_describe(&table->columns, NULL, out);
    buffer_add_byte(out, ')');
}
