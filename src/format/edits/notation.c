#include "format/edits/notation.h"

#include <ctype.h>
#include <xxhash.h>

#include "base/numbers.h"
#include "format/edits/dgs.h"
#include "format/edits/native_line.h"
#include "format/text/separator.h"
#include "format/text/times.h"

void notation_start(EditNotation *notation, const EditSource *source) {
    const Text format = text_of(source->options.read.format);
    notation->table.columns = source->spec.positions;
    if (text_is_any_case(format, "dgs")) notation->kind = NOTATION_DGS_NAME;
    if (text_is_among(format, "gephi jsonl")) notation->kind = NOTATION_SELF_CONTAINED;
    if (text_is_any_case(format, "konect") && source->spec.kind == COLUMNS_DETECTED) {
        notation->table.columns = (Columns){{0, 1, 3, NO_COLUMN, 2}};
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
    const char chosen = chosen_separator(&source->options.read);
    char separator;
    if (line.data[0] == '{') {
        notation->json_seen = true;
        return json_events_read(&notation->json, &notation->ids, source, line, error);
    }
    if (is_clock_line(line)) return clock_line_read(source, line, error);
    if (native_line_detect(line, &separator))
        return native_line_read(source, line, (char)(chosen ? chosen : separator), error);
    return fail(error, MS_ERROR_INPUT,
                "'%s' is not an edit; write '+ u v' or '- u v', start a comment with #, or name a "
                "table's columns, as in --columns u,v,time",
                text_shown(line).string);
}

/* Whether a line among a table's rows starts with a sign that is an operation and no cell. */
static bool stands_apart(const EditTable *table, const EditSource *source, Text line) {
    const size_t *at = table->columns.at;
    const char after = separator_after_sign(line), own = table->separator;
    if (!after || source->row.open_lines) return false;
    const bool among_contacts = at[ROLE_OP] == NO_COLUMN && !table->konect.bipartite &&
                                (source->options.windowed || at[ROLE_TIME] != NO_COLUMN);
    if (line.data[0] != '@' && !among_contacts) return false;
    if (own && own != BLANKS && after != own) return !memchr(line.data, own, line.length);
    return at[ROLE_OP] == 0 ||
           (among_contacts && (at[ROLE_U] == 0 || at[ROLE_V] == 0 || at[ROLE_TIME] == 0));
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
    if (!stands_apart(&notation->table, source, trimmed))
        return edit_table_read(&notation->table, source, line, error);
    return read_self_contained(notation, source, trimmed, error) &&
           (!may_have_time_first(&notation->table, &source->row) ||
            fail(error, MS_ERROR_INPUT,
                 "'%s' may have its time first, as the other rows do, but after a sign come u, v "
                 "and the time; put the time last, or quotes around u if it is there",
                 text_shown(trimmed).string));
}

static bool try_konect(EditTable *table, const EditSource *source, Text line) {
    if (!konect_parse(line, &table->konect)) return false;
    if (source->spec.kind != COLUMNS_DETECTED) return true;
    table->columns = table->konect.dynamic ? (Columns){{0, 1, 3, 2, NO_COLUMN}}
                                           : (Columns){{0, 1, 3, NO_COLUMN, 2}};
    table->separator = BLANKS;
    return true;
}

/* Inheriting */

typedef enum { INHERITED_READ, INHERITED_BAD, INHERITED_UNFIT } InheritedOutcome;

/* As if --header had that value. */
static bool is_header_under(ms_header rule, EditTable *table, EditSource *source, Text line) {
    const ms_header given = source->options.read.header;
    bool found = false;
    ms_error ignored;
    source->options.read.header = rule;
    found = edit_table_try_header(table, source, line, &found, &ignored) && found;
    source->options.read.header = given;
    return found;
}

static InheritedOutcome read_as_row(EditTable *table, EditSource *source, Text layout, Text line,
                                    ms_error *error) {
    if (!try_konect(table, source, layout) &&
        (source->options.read.header == MS_HEADER_NO ||
         !is_header_under(MS_HEADER_YES, table, source, layout)))
        return INHERITED_UNFIT;
    if (stands_apart(table, source, field_trim(line)) ||
        (table->separator && fields_split(&source->row, line, table->separator, error) &&
         source->row.count == 1))
        return INHERITED_UNFIT;
    return edit_table_read(table, source, line, error) ? INHERITED_READ : INHERITED_BAD;
}

/* For a line that does not say itself how it is to be read. */
static InheritedOutcome read_as_inherited(EditNotation *notation, EditSource *source, Text line,
                                          ms_error *error) {
    const Text layout = buffer_text(&notation->layout), trimmed = field_trim(line);
    if (!notation->is_inherited || trimmed.data[0] == '{' || text_equal(line, layout))
        return INHERITED_UNFIT;
    if (dgs_is_first_line(layout)) {
        if (!dgs_read(&notation->ids, source, trimmed, error)) return INHERITED_UNFIT;
        notation->kind = NOTATION_DGS;
        notation->is_inherited = false;
        return INHERITED_READ;
    }
    EditTable table = {source->spec.positions, .is_inherited = true};
    InheritedOutcome outcome = INHERITED_UNFIT;
    if (!is_header_under(MS_HEADER_AUTO, &table, source, line))
        outcome = read_as_row(&table, source, layout, line, error);
    buffer_free(outcome == INHERITED_READ ? &notation->table.header : &table.header);
    if (outcome != INHERITED_READ) return outcome;
    notation->table = table;
    notation->kind = NOTATION_TABLE;
    notation->is_inherited = false;
    return outcome;
}

/* Settling */

static bool settle_on_header(EditNotation *notation, EditSource *source, Text line,
                             ms_error *error) {
    notation->kind = NOTATION_TABLE;
    source->header_lines++;
    return keep_layout(notation, line, error);
}

/* `A B 5` is a contact under --window, since an edit would lack its time. */
static bool is_contact(EditNotation *notation, EditSource *source, Text line) {
    return source->options.windowed && !strchr("+-~", line.data[0]) &&
           !separator_after_sign(field_trim(line)) &&
           edit_table_try_contact(&notation->table, source, line);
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

    const bool json = trimmed.data[0] == '{';
    bool header = false;
    if (!json && !edit_table_try_header(&notation->table, source, line, &header, error))
        return false;
    if (header) return settle_on_header(notation, source, line, error);
    const bool awaits_row = notation->is_inherited && separator_after_sign(trimmed);
    if (!json && !awaits_row && source->spec.kind == COLUMNS_BY_NAME)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not a header with the names that --columns gives; check them",
                    text_shown(line).string);
    const bool table = !json && (notation->table.columns.at[ROLE_U] != NO_COLUMN ||
                                 is_contact(notation, source, line));
    if (!(table ? read_in_table(notation, source, line, error)
                : read_self_contained(notation, source, trimmed, error)))
        return false;
    notation->kind = table ? NOTATION_TABLE : NOTATION_SELF_CONTAINED;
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
    if (!is_contact(notation, source, line))
        return read_self_contained(notation, source, trimmed, error);
    if (!edit_table_read(&notation->table, source, line, error)) return false;
    notation->kind = NOTATION_TABLE;
    observer_note(&source->observer, "%s: '%s' and later lines with no sign are read as contacts",
                  source->name, text_shown(trimmed).string);
    return true;
}

static bool read_comment(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    if (notation->kind != NOTATION_UNSETTLED) return true;
    const Text words = field_trim(text_after(line, 1));
    if (source->spec.kind == COLUMNS_BY_NAME &&
        is_header_under(source->options.read.header, &notation->table, source, words))
        return settle_on_header(notation, source, words, error);
    return !try_konect(&notation->table, source, line) || keep_layout(notation, line, error);
}

/* A spreadsheet's empty row, or a comment that it has quoted. */
static bool is_filler(Text line) {
    if (text_starts_with(line, "\"# ")) {
        const char *close = memrchr(line.data, '"', line.length);
        if (memchr(line.data + 1, '"', line.length - 1) == close)
            line = text_after(line, (size_t)(close + 1 - line.data));
    }
    while (line.length && strchr(",; \t", line.data[0])) line = text_after(line, 1);
    return !line.length;
}

/* "Edits from source to target" passes for a header, until a line follows that does not fit it. */
static bool header_was_a_title(const EditNotation *notation, const EditSource *source, Text line) {
    const EditTable *table = &notation->table;
    if (notation->kind != NOTATION_TABLE || table->settled || source->row.open_lines ||
        source->spec.kind != COLUMNS_DETECTED || source->options.read.header)
        return false;
    if (source->options.windowed && table->columns.at[ROLE_TIME] != NO_COLUMN &&
        stands_apart(table, source, field_trim(line)))
        return false;
    const bool native =
        line.length > 1 && strchr("+-~", line.data[0]) && strchr(" \t", line.data[1]);
    return (native && table->columns.at[ROLE_U] == 0) ||
           (table->separator == BLANKS && !source->options.read.separator &&
            (native ? table->columns.at[ROLE_OP] != 0 : separator_detect(line) > BLANKS));
}

bool notation_read(EditNotation *notation, EditSource *source, Text line, ms_error *error) {
    const Text trimmed = field_trim(line);
    if (!source->row.open_lines) {
        if (is_filler(trimmed)) return true;
        if (line_is_comment(trimmed)) return read_comment(notation, source, trimmed, error);
    }
    if (header_was_a_title(notation, source, line)) {
        notation->kind = NOTATION_UNSETTLED;
        notation->table.columns = source->spec.positions;
        notation->table.header_width = notation->table.header.length = notation->layout.length = 0;
        notation->table.separator = 0;
    }
    if (notation->kind == NOTATION_UNSETTLED) return read_first(notation, source, line, error);
    if (notation->kind == NOTATION_TABLE) return read_in_table(notation, source, line, error);
    if (notation->kind == NOTATION_SELF_CONTAINED)
        return read_among_edit_lines(notation, source, line, error);
    const bool is_name = notation->kind == NOTATION_DGS_NAME && dgs_is_name_line(trimmed);
    notation->kind = dgs_is_first_line(trimmed) ? NOTATION_DGS_NAME : NOTATION_DGS;
    return is_name || notation->kind == NOTATION_DGS_NAME ||
           dgs_read(&notation->ids, source, trimmed, error);
}

void notation_describe(const EditNotation *notation, Buffer *out) {
    if (notation->table.konect.stated) buffer_add_string(out, "KONECT, ");
    if (notation->kind == NOTATION_TABLE &&
        (notation->table.settled || notation->table.header_width))
        edit_table_describe(&notation->table, out);
    else
        buffer_add_string(out, notation->kind == NOTATION_DGS ? "GraphStream DGS"
                               : !notation->json_seen         ? "edit lines"
                               : notation->json.gephi         ? "Gephi streaming JSON"
                                                              : "JSON Lines");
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
    for (size_t role = 0; role < ROLE_COUNT; role++)
        digest = mix_bits(digest + table->columns.at[role]);
    return digest | 1;
}

void notation_free(EditNotation *notation) {
    buffer_free(&notation->table.header);
    buffer_free(&notation->layout);
    ids_free(&notation->ids);
    json_events_free(&notation->json);
}
