#include "format/edits/notation.h"

#include <ctype.h>
#include <xxhash.h>

#include "base/numbers.h"
#include "format/edits/dgs.h"
#include "format/edits/label_field.h"
#include "format/edits/native_line.h"
#include "format/edits/table_layout.h"
#include "format/edits/tve_line.h"
#include "format/text/separator.h"

void notation_start(EditNotation *notation, const EditSource *source) {
    const Text format = text_of(source->options.read.format);
    notation->table = edit_table_empty(source);
    if (text_is_any_case(format, "tve")) notation->kind = NOTATION_TVE;
    if (text_is_any_case(format, "dgs")) notation->kind = NOTATION_DGS_NAME;
    if (text_is_among(format, "gephi jsonl")) notation->kind = NOTATION_SELF_CONTAINED;
    if (text_is_any_case(format, "konect") && source->spec.kind == COLUMNS_DETECTED) {
        notation->table.columns = columns_listed(text_of("u,v,weight,time"));
        notation->table.separator = BLANKS;
    }
}

static bool keep_layout(EditNotation *notation, Text line, ms_error *error) {
    notation->is_inherited = false;
    buffer_replace(&notation->layout, line);
    return !notation->layout.failed || fail_memory(error);
}

static bool is_clock_line(Text line) {
    return line.data[0] == '@' && separator_after_sign(line);
}

static bool read_self_contained(EditNotation *notation, EditSource *source, Text line,
                                ms_error *error) {
    char separator;
    if (line.data[0] == '{') {
        notation->json_seen = true;
        return json_events_read(&notation->json, &notation->ids, source, line, error);
    }
    if (is_clock_line(line)) return clock_line_read(source, line, error);
    if (native_line_detect(line, &separator))
        return native_line_read(source, line,
                                (char)(source->options.read.separator
                                           ? separator_detect_under(&source->options.read, line)
                                           : separator),
                                error);
    return fail(error, MS_ERROR_INPUT,
                "'%s' is not an edit; write '+ u v' or '- u v', start a comment with #, or name a "
                "table's columns with --columns",
                text_shown(line).string);
}

/* Where a table has its times first, `- 105 1 2` may mean the edge 1 2 as well as the edge 105 1.
 */
static bool may_have_time_first(const EditTable *table, const Fields *row) {
    Instant first, last;
    return table->columns.at[ROLE_TIME] == 0 && row->count == 4 && !row->items[1].quoted &&
           is_time(row->items[1].text, &first) && is_time(row->items[3].text, &last) &&
           instant_before(last, first);
}

static bool read_in_table(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    const Text trimmed = field_trim(line);
    if (!edit_table_stands_apart(&notation->table, source, trimmed))
        return edit_table_read(&notation->table, source, line, error);
    return read_self_contained(notation, source, trimmed, error) &&
           (!may_have_time_first(&notation->table, &source->row) ||
            fail(error, MS_ERROR_INPUT,
                 "'%s' may have its time first, as the other rows do, but after a sign come u, v "
                 "and the time; put the time last, or quotes around u if it is there",
                 text_shown(trimmed).string));
}

static bool read_tve(EditSource *source, Text line, ms_error *error) {
    Edit edit;
    if (!tve_line_parse(line, &edit, error)) return false;
    if (!source->options.uses_labels) edit.label = (Text){0};
    return !edit.u.data || source_queue(source, edit, UNSTATED, error);
}

/* For a line that does not say itself how it is to be read. */
static InheritedOutcome read_as_inherited(EditNotation *notation, EditSource *source, Text line,
                                          ms_error *error) {
    const Text layout = buffer_text(&notation->layout), trimmed = field_trim(line);
    if (!notation->is_inherited || trimmed.data[0] == '{') return INHERITED_UNFIT;
    const bool is_dgs = dgs_is_first_line(layout);
    const InheritedOutcome outcome =
        !is_dgs ? table_layout_inherit(&notation->table, source, layout, line, error)
        : dgs_read(&notation->ids, source, trimmed, error) ? INHERITED_READ
                                                           : INHERITED_UNFIT;
    if (outcome != INHERITED_READ) return outcome;
    notation->kind = is_dgs ? NOTATION_DGS : NOTATION_TABLE;
    notation->is_inherited = false;
    return outcome;
}

static bool settle_on_header(EditNotation *notation, EditSource *source, Text line, char separator,
                             ms_error *error) {
    if (!edit_table_take_header(&notation->table, source, line, separator, error)) return false;
    notation->kind = NOTATION_TABLE;
    source->header_lines++;
    return keep_layout(notation, line, error);
}

/* `A B 5` is a contact under --window, since an edit would lack its time. */
static bool is_contact(EditSource *source, Text line) {
    return needs_times(&source->options) && !strchr("+-~", line.data[0]) &&
           !separator_after_sign(field_trim(line)) && edit_table_is_contact(source, line);
}

static bool has_own_operation(Text trimmed) {
    char separator;
    return trimmed.data[0] == '{' || separator_after_sign(trimmed) ||
           native_line_detect(trimmed, &separator);
}

static bool is_tve(const EditSource *source, Text line) {
    return source->spec.kind == COLUMNS_DETECTED && !needs_times(&source->options) &&
           tve_line_detect(line);
}

bool notation_reads_alone(const EditNotation *notation, EditSource *source, Text line) {
    const Text trimmed = field_trim(line);
    const ms_header rule = source->options.read.header;
    if (notation->kind != NOTATION_UNSETTLED || notation->is_inherited || !trimmed.length ||
        rule == MS_HEADER_YES || line_is_comment_under(&source->options.read, trimmed) ||
        source->spec.kind == COLUMNS_BY_NAME || edit_table_is_header(source, line, rule))
        return true;
    if (source->spec.kind == COLUMNS_BY_POSITION)
        return separator_after_sign(trimmed) || edit_table_fits_positions(source, line);
    return notation->table.separator || has_own_operation(trimmed) || dgs_is_first_line(trimmed) ||
           is_tve(source, trimmed) || is_contact(source, line) ||
           strchr(needs_times(&source->options) ? "+-~" : "+-~0123456789", trimmed.data[0]);
}

static bool try_header(EditNotation *notation, EditSource *source, Text line, bool *found,
                       ms_error *error) {
    const ms_header rule = source->options.read.header;
    char separator = 0;
    *found = edit_table_is_header(source, line, rule);
    const bool may_be_row = source->spec.kind == COLUMNS_DETECTED
                                ? has_own_operation(field_trim(line)) || is_contact(source, line)
                                : separator_after_sign(field_trim(line));
    if (!*found && rule == MS_HEADER_AUTO && source->spec.kind != COLUMNS_BY_NAME && !may_be_row &&
        !notation->table.konect.stated) {
        if (!table_judge_header(&notation->table.judge, source, line, &separator, found, error))
            return false;
    }
    return !*found || settle_on_header(notation, source, line, separator, error);
}

static bool advise_columns(const Columns *columns, Text line, ms_error *error) {
    Buffer list = {0};
    columns_write_list(columns, &list);
    error_set(
        error, MS_ERROR_INPUT,
        "'%s' is not an edit; write '+ u v' or '- u v', or read the table with --columns %s%s",
        text_shown(line).string, buffer_string(&list),
        columns->at[ROLE_TIME] != NO_COLUMN && columns->at[ROLE_OP] == NO_COLUMN
            ? ", and --window W if its edges expire"
            : "");
    buffer_free(&list);
    return false;
}

/* Gives the table its columns if the line begins one, though it has no header and no flag names
 * them. */
static bool try_bare_table(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    EditTable *table = &notation->table;
    TableJudge *judge = &table->judge;
    const bool is_plain_contact = is_contact(source, line);
    if (!is_plain_contact && has_own_operation(field_trim(line))) return true;
    label_field_cut(&line, 0, 2);
    if (!table_judge_bare(judge, source, buffer_text(&notation->comment), line, error))
        return false;
    const bool is_found = judge->columns.at[ROLE_V] != NO_COLUMN;
    const bool is_timed = columns_have_times(&judge->columns);
    if (is_found && (judge->has_header || (needs_times(&source->options) &&
                                           (is_timed || (judge->is_table && !is_plain_contact)))))
        table->columns = judge->columns;
    else if (is_plain_contact)
        table->columns = columns_listed(text_of("u,v,time"));
    else
        return !is_found || !judge->is_table || advise_columns(&judge->columns, line, error);
    table->is_judged = true;
    return true;
}

static bool read_first_row(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    EditTable *table = &notation->table;
    const bool is_bare = table->columns.at[ROLE_U] == NO_COLUMN;
    if (is_bare && !try_bare_table(notation, source, line, error)) return false;
    const bool is_table = table->columns.at[ROLE_U] != NO_COLUMN;
    if (is_table ? read_in_table(notation, source, line, error)
                 : read_self_contained(notation, source, field_trim(line), error)) {
        notation->kind = is_table ? NOTATION_TABLE : NOTATION_SELF_CONTAINED;
        return true;
    }
    if (is_bare) table->columns = NO_COLUMNS;
    return false;
}

static bool read_first(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    const Text trimmed = field_trim(line);
    if (dgs_is_first_line(trimmed)) {
        notation->kind = NOTATION_DGS_NAME;
        return keep_layout(notation, trimmed, error);
    }
    if (is_clock_line(trimmed)) return clock_line_read(source, trimmed, error);
    const InheritedOutcome inherited = read_as_inherited(notation, source, line, error);
    if (inherited == INHERITED_READ) return true;
    if (inherited == INHERITED_BAD && source->options.read.header != MS_HEADER_YES) return false;
    if (is_tve(source, trimmed)) {
        notation->kind = NOTATION_TVE;
        return read_tve(source, trimmed, error);
    }

    const bool json = trimmed.data[0] == '{';
    bool header = false;
    if (!json && (!try_header(notation, source, line, &header, error) || header))
        return header && notation->kind == NOTATION_TABLE;
    const bool awaits_row = notation->is_inherited && separator_after_sign(trimmed);
    if (!json && !awaits_row && source->spec.kind == COLUMNS_BY_NAME)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not a header with the names that --columns gives; check them",
                    text_shown(line).string);
    if (!(json ? read_self_contained(notation, source, trimmed, error)
               : read_first_row(notation, source, line, error)))
        return false;
    if (json) notation->kind = NOTATION_SELF_CONTAINED;
    return awaits_row || !notation->is_inherited || keep_layout(notation, text_of(""), error);
}

/* Among edit lines `del a 5` stays an edit, and so does `d a 5` once a letter has been one. */
static bool starts_with_operation(const EditSource *source, Text line) {
    char separator;
    const bool is_letter = isalpha((unsigned char)line.data[0]) && line.length > 1 &&
                           !isalpha((unsigned char)line.data[1]);
    return native_line_detect(line, &separator) && (!is_letter || source->saw_letter);
}

/* The rows of a table may follow lines that had their own operations. */
static bool read_among_edit_lines(EditNotation *notation, EditSource *source, Text line,
                                  ms_error *error) {
    const Text trimmed = field_trim(line);
    if (notation->json_seen || trimmed.data[0] == '{' || separator_after_sign(trimmed) ||
        starts_with_operation(source, trimmed))
        return read_self_contained(notation, source, trimmed, error);
    const InheritedOutcome inherited = read_as_inherited(notation, source, line, error);
    if (inherited != INHERITED_UNFIT) return inherited == INHERITED_READ;
    if (!source->options.contact_flag || !is_contact(source, line))
        return read_self_contained(notation, source, trimmed, error);
    notation->table.columns = columns_listed(text_of("u,v,time"));
    if (!edit_table_read(&notation->table, source, line, error)) return false;
    notation->kind = NOTATION_TABLE;
    observer_note(&source->observer, "%s: '%s' and later lines with no sign are read as contacts",
                  source->name, text_shown(trimmed).string);
    return true;
}

static bool read_comment(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    const EditTable *table = &notation->table;
    const Text words = field_trim(text_after(line, 1));
    const bool is_unsettled = notation->kind == NOTATION_UNSETTLED;
    const char separator = (char)(table->separator ? table->separator : separator_detect(words));
    if (notation->kind == NOTATION_TABLE ||
        (is_unsettled && memchr(words.data, line.data[0], words.length) &&
         comment_looks_like_row(line, separator, 0)))
        passed_rows_add_comment(&source->passed, line, separator, table->header_width, source->name,
                                source->line, &source->observer);
    if (!is_unsettled) return true;
    if (source->spec.kind == COLUMNS_BY_NAME &&
        edit_table_is_header(source, words, source->options.read.header))
        return settle_on_header(notation, source, words, 0, error);
    if (edit_table_take_konect(&notation->table, source, line))
        return keep_layout(notation, line, error);
    buffer_replace(&notation->comment, line);
    return !notation->comment.failed || fail_memory(error);
}

/* A spreadsheet's empty row, or a comment that it has quoted. */
static bool is_filler(Text line) {
    if (text_starts_with(line, "\"# ")) {
        const char *close = memrchr(line.data, '"', line.length);
        if (memchr(line.data + 1, '"', line.length - 1) == close)
            line = text_after(line, (size_t)(close + 1 - line.data));
    }
    return !text_skip(line, ",; \t").length;
}

/* "Edits from source to target" passes for a header, until a line follows that does not fit it. */
static bool header_was_a_title(const EditNotation *notation, const EditSource *source, Text line) {
    const EditTable *table = &notation->table;
    if (notation->kind != NOTATION_TABLE || table->settled || source->row.open_lines ||
        source->spec.kind != COLUMNS_DETECTED || source->options.read.header)
        return false;
    if (needs_times(&source->options) && table->columns.at[ROLE_TIME] != NO_COLUMN &&
        edit_table_stands_apart(table, source, field_trim(line)))
        return false;
    const bool native =
        line.length > 1 && strchr("+-~=", line.data[0]) && strchr(" \t", line.data[1]);
    return (native && table->columns.at[ROLE_U] == 0) ||
           (table->separator == BLANKS && !source->options.read.separator &&
            (native ? table->columns.at[ROLE_OP] != 0 : separator_detect(line) > BLANKS));
}

static bool read_line(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    const Text trimmed = field_trim(line);
    if (!source->row.open_lines) {
        if (is_filler(trimmed)) return true;
        if (line_is_comment_under(&source->options.read, trimmed))
            return read_comment(notation, source, trimmed, error);
    }
    if (header_was_a_title(notation, source, line)) {
        notation->kind = NOTATION_UNSETTLED;
        edit_table_free(&notation->table);
        notation->table = edit_table_empty(source);
        notation->layout.length = 0;
    }
    if (notation->kind == NOTATION_UNSETTLED) return read_first(notation, source, line, error);
    if (notation->kind == NOTATION_TABLE) return read_in_table(notation, source, line, error);
    if (notation->kind == NOTATION_SELF_CONTAINED)
        return read_among_edit_lines(notation, source, line, error);
    if (notation->kind == NOTATION_TVE) return read_tve(source, trimmed, error);
    const bool is_name = notation->kind == NOTATION_DGS_NAME && dgs_is_name_line(trimmed);
    notation->kind = dgs_is_first_line(trimmed) ? NOTATION_DGS_NAME : NOTATION_DGS;
    return is_name || notation->kind == NOTATION_DGS_NAME ||
           dgs_read(&notation->ids, source, trimmed, error);
}

bool notation_read(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    const bool was_settled = notation->table.settled;
    return read_line(notation, source, line, error) &&
           (was_settled || !notation->table.settled ||
            table_layout_keep(&notation->table, source, &notation->layout, error));
}

/* Whether each line names its own attributes, so that a missing one shows only at the end. */
static bool reads_keys(const EditNotation *notation) {
    return notation->kind == NOTATION_DGS || notation->json_seen;
}

bool notation_finish(EditNotation *notation, EditSource *source, ms_error *error) {
    native_lines_doubt(source);
    ms_error absence;
    if (reads_keys(notation) && !label_keys_check(&source->keys, &absence))
        observer_note(&source->observer, "warning: %s: %s", source->name, absence.message);
    return table_judge_audit(&notation->table.judge, source, (Text){0}, error);
}

void notation_describe(const EditNotation *notation, const EditSource *source, Buffer *out) {
    if (notation->table.konect.stated) buffer_add_string(out, "KONECT, ");
    if (notation->kind == NOTATION_TABLE &&
        (notation->table.settled || notation->table.header_width))
        edit_table_describe(&notation->table, out);
    else
        buffer_add_string(out, notation->kind == NOTATION_DGS   ? "GraphStream DGS"
                               : notation->kind == NOTATION_TVE ? "tve"
                               : !notation->json_seen           ? "edit lines"
                               : notation->json.gephi           ? "Gephi streaming JSON"
                                                                : "JSON Lines");
    if (reads_keys(notation)) return;
    const bool has_column =
        notation->kind == NOTATION_TABLE && notation->table.columns.at[ROLE_LABEL] != NO_COLUMN;
    if (source->keys.node.wanted.data)
        buffer_add_string(out, "; --node-label does not apply to it");
    if (source->keys.edge.wanted.data && !(has_column && source->spec.label_is_key))
        buffer_add_string(out, "; --edge-label does not apply to it");
}

uint64_t notation_digest(const EditNotation *notation, const EditSource *source) {
    const EditTable *table = &notation->table;
    if ((notation->kind != NOTATION_SELF_CONTAINED && notation->kind != NOTATION_TABLE) ||
        names_id_limit(&notation->ids.nodes) || source->replayed_seq)
        return 0;
    const uint64_t facts[] = {notation->kind,           notation->is_inherited, notation->json_seen,
                              source->saw_line,         source->saw_letter,     table->settled,
                              (uint8_t)table->separator};
    const Text layout = buffer_text(&notation->layout);
    uint64_t digest = XXH3_64bits(layout.data, layout.length);
    for (size_t i = 0; i < COUNT_OF(facts); i++) digest = mix_bits(digest + facts[i]);
    /* Stored digests stay valid for a table that has no labels. */
    for (size_t role = 0; role < ROLE_COUNT; role++)
        if (role != ROLE_LABEL || table->columns.at[role] != NO_COLUMN)
            digest = mix_bits(digest + table->columns.at[role]);
    return digest | 1;
}

void notation_free(EditNotation *notation) {
    edit_table_free(&notation->table);
    buffer_free(&notation->comment);
    buffer_free(&notation->layout);
    ids_free(&notation->ids);
    json_events_free(&notation->json);
}
