#include "format/edits/edit_table.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "format/edits/label_field.h"
#include "format/edits/native_line.h"
#include "format/edits/spells.h"
#include "format/layout/sample.h"
#include "format/text/separator.h"

/* The cells of a line that decide whether it is a header. More would slow the test of very wide
 * lines. */
enum { CELLS_JUDGED = 64 };

static const char PLAIN_ROLES[] = "time timestamp op operation";

EditTable edit_table_empty(const EditSource *source) {
    return (EditTable){source->spec.positions, .judge.direction_column = NO_COLUMN,
                       .latest = EARLIEST_TIME};
}

void edit_table_free(EditTable *table) {
    buffer_free(&table->header);
    table_judge_free(&table->judge);
}

static char separator_of(const EditSource *source, Text line) {
    label_field_cut(&line, 0, 2);
    return separator_detect_under(&source->options.read, line);
}

static bool split_alone(EditSource *source, Text line) {
    ms_error ignored;
    const char separator = separator_of(source, line);
    label_field_cut(&line, separator, 2);
    return fields_split(&source->row, line, separator, &ignored);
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

bool edit_table_is_header(EditSource *source, Text line, ms_header rule) {
    const Fields *row = &source->row;
    if (!split_alone(source, line)) return false;
    if (rule != MS_HEADER_AUTO) return rule == MS_HEADER_YES && fields_filled(row) > 1;
    if (source->spec.kind == COLUMNS_BY_NAME) return columns_is_header(&source->spec, row);
    const bool lettered = text_is_any_case(fields_at(row, 0), "a") &&
                          text_is_any_case(fields_at(row, 1), "b") &&
                          text_is_among(fields_at(row, 2), PLAIN_ROLES);
    const Text label = source->spec.names[ROLE_LABEL];
    return has_header_words(row, separator_of(source, line)) &&
           (lettered || columns_is_header(&source->spec, row) ||
            (label.data && row->count > 2 && header_find(row, label) != NO_COLUMN) ||
            names_its_role(source, ROLE_TIME) || names_its_role(source, ROLE_OP) ||
            names_its_role(source, ROLE_WEIGHT));
}

bool edit_table_take_header(EditTable *table, EditSource *source, Text line, char separator,
                            ms_error *error) {
    const Fields *row = &source->row;
    Columns columns;
    if (!separator) separator = separator_of(source, line);
    if (!fields_split(&source->row, line, separator, error) ||
        !columns_of_header(&source->spec, row, &columns, error))
        return false;
    table->columns = columns;
    table->separator = separator;
    table->header_width = row->count;
    table->header_quoted = fields_start_quoted(row);
    table->own_rows = text_is(fields_at(row, 0), "seq") && text_is(fields_at(row, 2), "op") &&
                      text_is(fields_at(row, 3), "u");
    if (table->own_rows && columns.at[ROLE_LABEL] == NO_COLUMN)
        table->columns.at[ROLE_LABEL] = header_find(row, text_of("label"));
    table->is_judged = table->own_rows || source->spec.kind == COLUMNS_BY_POSITION;
    buffer_replace(&table->header, line);
    return !table->header.failed || fail_memory(error);
}

bool edit_table_take_konect(EditTable *table, EditSource *source, Text line) {
    if (!konect_parse(line, &table->konect)) return false;
    source->rules.bipartite |= table->konect.bipartite;
    if (source->spec.kind != COLUMNS_DETECTED) return true;
    table->columns =
        columns_listed(text_of(table->konect.dynamic ? "u,v,op,time" : "u,v,weight,time"));
    table->separator = BLANKS;
    return true;
}

bool edit_table_stands_apart(const EditTable *table, const EditSource *source, Text line) {
    const size_t *at = table->columns.at;
    const char after = separator_after_sign(line), own = table->separator;
    if (!after || source->row.open_lines) return false;
    const bool is_labelled =
        at[ROLE_LABEL] != NO_COLUMN || (line.data[0] == '=' && source->options.uses_labels);
    const bool among_contacts =
        at[ROLE_OP] == NO_COLUMN && !table->konect.bipartite &&
        (needs_times(&source->options) || at[ROLE_TIME] != NO_COLUMN || is_labelled);
    if (line.data[0] != '@' && !among_contacts) return false;
    if (own && own != BLANKS && after != own) return !memchr(line.data, own, line.length);
    return at[ROLE_OP] == 0 ||
           (among_contacts && (at[ROLE_U] == 0 || at[ROLE_V] == 0 || at[ROLE_TIME] == 0));
}

bool edit_table_is_contact(EditSource *source, Text line) {
    const Fields *row = &source->row;
    const TimeRules *rules = &source->options.times;
    if (!split_alone(source, line)) return false;
    if (separator_of(source, line) == BLANKS) fields_join_time(&source->row, 2, rules);
    Instant time, first;
    if (fields_filled(row) != 3 ||
        !cell_is_time(rules, time_of_field(&source->scratch, fields_at(row, 2)), &time))
        return false;
    const int64_t epoch_like = 100000000; /* then the line is more likely `time u v` */
    return !is_time(fields_at(row, 0), &first) || first.whole < epoch_like ||
           time.whole >= epoch_like;
}

bool edit_table_fits_positions(EditSource *source, Text line) {
    const Columns *columns = &source->spec.positions;
    const size_t column = SMALLER(columns->at[ROLE_TIME], columns->at[ROLE_START]);
    if (!split_alone(source, line)) return false;
    if (separator_of(source, line) == BLANKS)
        columns_join_times(columns, &source->row, &source->options.times);
    const Text cell = time_of_field(&source->scratch, fields_at(&source->row, column));
    Instant time;
    return spell_bound_is_open(cell) || cell_is_time(&source->options.times, cell, &time);
}

static bool read_ends(const EditTable *table, const Fields *row, Text line, Edit *edit,
                      ms_error *error) {
    const size_t *at = table->columns.at;
    edit->u = fields_at(row, at[ROLE_U]);
    edit->v = fields_at(row, at[ROLE_V]);
    const bool na_is_missing = table->own_rows || table->header_quoted;
    const bool lone = !edit->v.length || (na_is_missing && fields_is_bare_na(row, at[ROLE_V]));
    if (lone) edit->v = (Text){0};
    if (edit->u.length && (!lone || (at[ROLE_OP] != NO_COLUMN && edit->op != MS_TOGGLE)))
        return true;
    return fail(error, MS_ERROR_INPUT,
                "'%s' lacks a node in column %zu; fill it in, leave it out with --on-error skip, "
                "or check --columns and --separator",
                text_shown(line).string, at[edit->u.length ? ROLE_V : ROLE_U] + 1);
}

/* Deletions make the order matter, and without --window nothing else looks at the times. */
static void count_if_late(EditTable *table, EditSource *source, Text cell) {
    Instant time;
    if (field_is_missing(cell) || !cell_is_time(&source->options.times, cell, &time)) return;
    if (!instant_before(time, table->latest))
        table->latest = time;
    else if (!source->late_rows++)
        observer_note(&source->observer,
                      "warning: %s:%" PRIu64
                      ": time goes backwards to %s, and rows are applied in the file's order; "
                      "--sort applies them in the order of time",
                      source->name, source->line, text_shown(cell).string);
}

static bool read_row(EditTable *table, EditSource *source, Text line, Text label, ms_error *error) {
    const size_t *at = table->columns.at;
    const Fields *row = &source->row;
    Text cells[ROLE_COUNT];
    for (Role role = ROLE_U; role < ROLE_COUNT; role++)
        cells[role] = at[role] == NO_COLUMN ? (Text){0} : fields_at(row, at[role]);
    if (table->own_rows && row->count <= at[ROLE_V] + 1 && row->count < table->header_width)
        return fail(error, MS_ERROR_INPUT,
                    "the row '%s' was cut short; remove it, or give --on-error skip",
                    text_shown(line).string);
    if (table->own_rows && !source_replays(source, fields_at(row, 0), cells[ROLE_OP])) return true;
    const Text cell = !cells[ROLE_LABEL].length
                          ? (Text){0}
                          : label_of_cell(row, at[ROLE_LABEL], source->rules.missing,
                                          table->own_rows || table->header_quoted);
    Edit edit = {.op = MS_INSERT, .label = cell.length ? cell : label};
    const StatedDirection stated =
        direction_of_cell(fields_at(row, table->judge.direction_column), table->konect.stated);
    if ((cells[ROLE_OP].data && !op_of_cell(cells[ROLE_OP], &edit.op, error)) ||
        !read_ends(table, row, line, &edit, error) ||
        !row_queue(source, edit, cells, stated, error))
        return false;
    if (cells[ROLE_OP].data && !table->own_rows && !needs_times(&source->options))
        count_if_late(table, source, cells[ROLE_TIME]);
    return true;
}

static bool check_numbers(const Columns *columns, const EditSource *source, char separator,
                          ms_error *error) {
    for (Role role = ROLE_TIME; separator == ',' && role <= ROLE_END; role++)
        if (columns->at[role] != NO_COLUMN && (role != ROLE_WEIGHT || source->filter.on) &&
            !field_check_ungrouped(fields_at(&source->row, columns->at[role]), separator, error))
            return false;
    return true;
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
    source->passed.headers++;
    if (cut.length)
        observer_note(&source->observer,
                      "warning: %s: the row '%s' was cut short by a header, and is left out",
                      source->name, text_shown(cut).string);
    return true;
}

static bool judge_first_row(EditTable *table, EditSource *source, Text line, ms_error *error) {
    if (!table_judge_headed(&table->judge, source, buffer_text(&table->header), table->separator,
                            line, error))
        return false;
    table->columns = table->judge.columns;
    table->is_judged = true;
    return true;
}

static void join_times(const EditTable *table, EditSource *source) {
    if (table->judge.joins_times)
        sample_join_times(&source->row, &source->options.times);
    else if (!table->header_width || source->row.count > table->header_width)
        columns_join_times(&table->columns, &source->row, &source->options.times);
}

/* With no header above it, only its time can show that a first row is a title or a bad line. */
static bool check_first_row(const EditTable *table, EditSource *source, ms_error *error) {
    const Columns *columns = &table->columns;
    const Text time =
        time_of_field(&source->scratch, fields_at(&source->row, columns->at[ROLE_TIME]));
    Instant instant;
    if ((!table->header_width || table->is_inherited) && time.data &&
        !time_of_cell(&source->options.times, time, &instant, error))
        return false;
    const Text label = source->spec.names[ROLE_LABEL];
    if (label.data && !source->spec.label_is_key && columns->at[ROLE_LABEL] == NO_COLUMN)
        return fail(error, MS_ERROR_INPUT,
                    "--columns names '%s', but there is no header; give the label by position",
                    text_shown(label).string) ||
               source_give_up(source);
    const bool is_timed =
        columns->at[ROLE_TIME] < (table->konect.stated ? source->row.count : NO_COLUMN) ||
        columns_have_spells(columns);
    return is_timed || source_check_untimed(source, error);
}

bool edit_table_read(EditTable *table, EditSource *source, Text line, ms_error *error) {
    Fields *row = &source->row;
    char separator = table->separator;
    if (!separator) separator = separator_of(source, line);
    if (!row->open_lines && repeats_header(table, source, line)) return true;
    const bool may_span = table->header_width && !source->options.commands, spans = row->open_lines;
    const size_t least = LARGER(table->header_width, columns_needed(&table->columns));
    const bool may_end_in_label = !spans && table->columns.at[ROLE_LABEL] == NO_COLUMN;
    const Text field = may_end_in_label ? label_field_cut(&line, separator, least) : (Text){0};
    Text label = {0};
    if (field.data && !label_field_read(field, separator, &source->label_row, &label, error))
        return false;
    if (!(may_span ? fields_split_row : fields_split)(row, line, separator, error)) return false;
    if (row->open_lines || !fields_filled(row)) return true;
    if (spans) line = buffer_text(&row->open_row);
    if (table->header_width && !table->is_judged
            ? !judge_first_row(table, source, line, error)
            : table->settled && !table_judge_audit(&table->judge, source, line, error))
        return false;
    if (!table->header_width && fields_filled(row) < columns_needed(&table->columns)) {
        separator = separator_of(source, line);
        if (!fields_split(row, line, separator, error)) return false;
    }
    if (separator == BLANKS) join_times(table, source);
    if ((!table->settled && !check_first_row(table, source, error)) ||
        !check_numbers(&table->columns, source, separator, error) ||
        !read_row(table, source, line, label, error))
        return false;
    if (!table->settled) table->separator = separator;
    table->settled = true;
    return true;
}

void edit_table_describe(const EditTable *table, Buffer *out) {
    buffer_printf(out, "%s (%s, %scolumns ",
                  table->own_rows                           ? "the rows of a run"
                  : table->columns.at[ROLE_OP] != NO_COLUMN ? "a table of edits"
                  : columns_have_spells(&table->columns)    ? "a table of spells"
                                                            : "a table of insertions",
                  separator_name(table->separator),
                  !table->header_width  ? ""
                  : table->is_inherited ? "under the earlier header, "
                                        : "a header, ");
    columns_describe(&table->columns, NULL, out);
    buffer_add_byte(out, ')');
}
