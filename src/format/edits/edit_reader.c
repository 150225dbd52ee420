#include "format/edits/edit_reader.h"

#include <inttypes.h>

#include "format/edits/dgs.h"
#include "format/edits/edit_table.h"
#include "format/edits/json_events.h"
#include "format/edits/native_line.h"
#include "format/text/input_limits.h"
#include "format/text/lines.h"
#include "format/text/separator.h"

/* The first good line settles it; a bad one settles nothing. */
typedef enum { UNSETTLED, SELF_CONTAINED, TABLE, DGS_NAME, DGS } EditNotation;

typedef struct {
    uint64_t line;
    ms_error error;
} Doubt;

struct EditReader {
    bool fast; /* native lines are settled, and nothing is queued or in doubt */
    Lines lines;
    EditSource source;
    EditNotation notation;
    EditTable table;
    EdgeIds ids;
    JsonEvents json;
    char *column_list;
    bool json_seen, noted, noted_legacy, finished;
    /* A file's first lines that cannot be read are a title if a header follows, and else bad. */
    ARRAY(Doubt) doubts;
    size_t doubts_told;
    bool telling;
    uint64_t told_line; /* overrides the count of lines while a doubt is the last record */
};

static void obey_format(EditReader *reader, Text format) {
    if (text_is_any_case(format, "dgs")) reader->notation = DGS_NAME;
    if (text_is_among(format, "gephi jsonl")) reader->notation = SELF_CONTAINED;
    if (text_is_any_case(format, "konect") && reader->source.spec.kind == COLUMNS_DETECTED) {
        reader->table.columns = (Columns){{0, 1, 3, NO_COLUMN, 2}};
        reader->table.separator = BLANKS;
    }
}

EditReader *edit_reader_new(const EditReaderOptions *options, const char *source,
                            const ms_observer *observer, ms_error *error) {
    EditReader *reader = allocate(1, sizeof *reader);
    if (!reader) {
        fail_memory(error);
        return NULL;
    }
    reader->source = (EditSource){.options = *options, .name = strdup(source)};
    if (observer) reader->source.observer = *observer;
    reader->lines.longest = options->commands ? SOCKET_LINE_BYTES_MAX : EDIT_LINE_BYTES_MAX;
    reader->lines.decoder.marked_only = options->commands;
    const char *columns = options->read.columns;
    if (columns) reader->column_list = strdup(columns);
    if (((reader->source.name && (!columns || reader->column_list)) || fail_memory(error)) &&
        read_options_check(&options->read, &reader->source.filter, error) &&
        decoder_assume(&reader->lines.decoder, options->read.encoding, error) &&
        column_spec_parse(reader->column_list, ROLE_TIME, &reader->source.spec, error)) {
        reader->table.columns = reader->source.spec.positions;
        obey_format(reader, text_of(options->read.format));
        return reader;
    }
    edit_reader_free(reader);
    return NULL;
}

void edit_reader_free(EditReader *reader) {
    if (!reader) return;
    lines_free(&reader->lines);
    source_free(&reader->source);
    buffer_free(&reader->table.header);
    ids_free(&reader->ids);
    json_events_free(&reader->json);
    array_free(&reader->doubts);
    free(reader->column_list);
    free(reader);
}

bool edit_reader_feed(EditReader *reader, Text bytes, ms_error *error) {
    return decoder_feed(&reader->lines.decoder, bytes, error);
}

void edit_reader_end(EditReader *reader) {
    reader->lines.decoder.ended = true;
}

static void note_notation(EditReader *reader) {
    const EditSource *source = &reader->source;
    reader->noted = true;
    reader->noted_legacy = reader->lines.decoder.saw_legacy_byte;
    if (source->options.commands && reader->notation != TABLE) return;
    Buffer how = {0};
    if (reader->table.konect.stated) buffer_add_string(&how, "KONECT, ");
    if (reader->notation == TABLE)
        edit_table_describe(&reader->table, &how);
    else
        buffer_add_string(&how, reader->notation == DGS ? "GraphStream DGS"
                                : !reader->json_seen    ? "edit lines"
                                : reader->json.gephi    ? "Gephi streaming JSON"
                                                        : "JSON Lines");
    decoder_describe(&reader->lines.decoder, &how);
    observer_note(&source->observer, "%s: read as %s", source->name, buffer_string(&how));
    buffer_free(&how);
}

static void note_at_end(EditReader *reader) {
    const EditSource *source = &reader->source;
    if (reader->finished) return;
    reader->finished = true;
    if (reader->lines.decoder.saw_legacy_byte && !reader->noted_legacy)
        observer_note(&source->observer, "%s: " TAKEN_AS_LEGACY, source->name);
    if (source->weighed)
        observer_note(&source->observer, "%s: dropped %" PRIu64 " below --min-weight", source->name,
                      source->too_light);
    else if (source->filter.on && reader->noted)
        observer_note(&source->observer, "%s: has no weights for --min-weight", source->name);
}

static bool read_self_contained(EditReader *reader, Text line, ms_error *error) {
    const char chosen = chosen_separator(&reader->source.options.read);
    char separator;
    if (line.data[0] == '{') {
        reader->json_seen = true;
        return json_events_read(&reader->json, &reader->ids, &reader->source, line, error);
    }
    if (native_line_detect(line, &separator))
        return native_line_read(&reader->source, line, (char)(chosen ? chosen : separator), error);
    return fail(error, MS_ERROR_INPUT,
                "'%s' is not an edit; write '+ u v' or '- u v', start a comment with #, or name a "
                "table's columns, as in --columns u,v,time",
                text_shown(line).string);
}

static void settle_on_header(EditReader *reader) {
    reader->notation = TABLE;
    if (reader->doubts.count)
        observer_note(&reader->source.observer, "%s: passed over the title above line %" PRIu64,
                      reader->source.name, reader->lines.number);
    reader->doubts.count = 0;
}

/* `A B 5` is a contact under --window, since an edit would lack its time. */
static bool has_table_columns(EditReader *reader, Text line) {
    if (reader->table.columns.at[ROLE_U] != NO_COLUMN) return true;
    return reader->source.options.windowed && !strchr("+-~", line.data[0]) &&
           edit_table_try_contact(&reader->table, &reader->source, line);
}

static bool read_first(EditReader *reader, Text line, ms_error *error) {
    EditSource *source = &reader->source;
    if (dgs_is_first_line(field_trim(line))) {
        reader->notation = DGS_NAME;
        return true;
    }
    const bool json = text_starts_with(field_trim(line), "{");
    bool header = false;
    if (!json && !edit_table_try_header(&reader->table, source, line, &header, error)) return false;
    if (header) {
        settle_on_header(reader);
        return true;
    }
    if (!json && source->spec.kind == COLUMNS_BY_NAME)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not a header with the names that --columns gives; check them",
                    text_shown(line).string);
    const bool table = !json && has_table_columns(reader, line);
    if (!(table ? edit_table_read(&reader->table, source, line, error)
                : read_self_contained(reader, field_trim(line), error)))
        return false;
    reader->notation = table ? TABLE : SELF_CONTAINED;
    return true;
}

static void read_comment(EditReader *reader, Text line) {
    EditTable *table = &reader->table;
    if (reader->notation != UNSETTLED) return;
    bool header = false;
    ms_error ignored;
    if (reader->source.spec.kind == COLUMNS_BY_NAME &&
        edit_table_try_header(table, &reader->source, field_trim(text_after(line, 1)), &header,
                              &ignored) &&
        header)
        settle_on_header(reader);
    if (!konect_parse(line, &table->konect) || reader->source.spec.kind != COLUMNS_DETECTED) return;
    table->columns = table->konect.dynamic ? (Columns){{0, 1, 3, 2, NO_COLUMN}}
                                           : (Columns){{0, 1, 3, NO_COLUMN, 2}};
    table->separator = BLANKS;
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
static bool header_was_a_title(const EditReader *reader, Text line) {
    const EditTable *table = &reader->table;
    if (reader->notation != TABLE || table->settled || reader->source.row.open_lines ||
        reader->source.spec.kind != COLUMNS_DETECTED || reader->source.options.read.header)
        return false;
    const bool native =
        line.length > 1 && strchr("+-~", line.data[0]) && strchr(" \t", line.data[1]);
    return (native && table->columns.at[ROLE_U] == 0) ||
           (table->separator == BLANKS && !reader->source.options.read.separator &&
            (native ? table->columns.at[ROLE_OP] != 0 : separator_detect(line) > BLANKS));
}

static bool read_line(EditReader *reader, Text line, ms_error *error) {
    EditSource *source = &reader->source;
    const Text trimmed = field_trim(line);
    if (!source->row.open_lines) {
        if (is_filler(trimmed)) return true;
        if (line_is_comment(trimmed)) {
            read_comment(reader, trimmed);
            return true;
        }
    }
    if (header_was_a_title(reader, line)) {
        reader->notation = UNSETTLED;
        reader->table.columns = source->spec.positions;
        reader->table.header_width = reader->table.header.length = 0;
        reader->table.separator = 0;
    }
    if (reader->notation == UNSETTLED) return read_first(reader, line, error);
    if (reader->notation == TABLE) return edit_table_read(&reader->table, source, line, error);
    if (reader->notation == SELF_CONTAINED) return read_self_contained(reader, trimmed, error);
    const bool is_name = reader->notation == DGS_NAME && dgs_is_name_line(trimmed);
    reader->notation = dgs_is_first_line(trimmed) ? DGS_NAME : DGS;
    return is_name || reader->notation == DGS_NAME ||
           dgs_read(&reader->ids, source, trimmed, error);
}

static bool read_command(Text line, Edit *edit) {
    static const char *const COMMANDS[] = {"sync", "counts", "copies", "subscribe", "auth"};
    line = text_trim(line);
    /* With further fields this is a contact of a node of that name. */
    if (text_is(line, "status")) {
        *edit = (Edit){.u = text_after(line, line.length), .time = line};
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (!text_starts_with(line, COMMANDS[i])) continue;
        const Text word = {line.data, strlen(COMMANDS[i])}, rest = text_after(line, word.length);
        if (rest.length && rest.data[0] != ' ' && rest.data[0] != '\t') continue;
        *edit = (Edit){.u = text_trim(rest), .time = word};
        return true;
    }
    return false;
}

static RecordStatus status_of(const ms_error *error) {
    return error->status == MS_ERROR_MEMORY ? RECORD_FAILED : RECORD_BAD;
}

/* Once one line is held back as a possible title, so are the bad ones after it, to keep their
 * order. */
static bool hold_in_doubt(EditReader *reader, Text line, ms_error *error) {
    if (reader->notation != UNSETTLED || reader->source.options.commands ||
        error->status == MS_ERROR_MEMORY)
        return false;
    line = field_trim(line);
    const bool like_title = line.length && !strchr("+-~{0123456789", line.data[0]);
    if (!like_title && !reader->doubts.count) return false;
    if (!array_push(&reader->doubts, (Doubt){reader->lines.number, *error}))
        return fail_memory(error);
    reader->telling = !like_title || reader->doubts.count >= TITLE_ROWS_MAX;
    return true;
}

static bool tell_doubt(EditReader *reader, ms_error *error) {
    if (!reader->doubts.count || (!reader->telling && reader->notation == UNSETTLED)) return false;
    const Doubt *doubt = &reader->doubts.items[reader->doubts_told++];
    *error = doubt->error;
    reader->told_line = doubt->line;
    if (reader->doubts_told == reader->doubts.count) {
        reader->doubts.count = reader->doubts_told = 0;
        reader->telling = false;
    }
    return true;
}

static __attribute__((noinline)) RecordStatus next_slowly(EditReader *reader, Edit *edit,
                                                          ms_error *error) {
    EditSource *source = &reader->source;
    reader->fast = false;
    for (Text line = {"", 0};; line.length = 0) {
        reader->told_line = 0;
        if (tell_doubt(reader, error)) return RECORD_BAD;
        if (source_take(source, edit)) {
            if (!reader->noted) note_notation(reader);
            reader->fast = reader->notation == SELF_CONTAINED &&
                           source->taken == source->queue.count && !source->options.read.separator;
            return RECORD_EDIT;
        }
        source_clear_queue(source);
        const LineStatus status = lines_next(&reader->lines, &line, error);
        if (status == LINE_NONE_YET) return RECORD_NONE_YET;
        if (status == LINE_FAILED) return RECORD_FAILED;
        if (status == LINE_END) {
            reader->telling = reader->doubts.count > 0;
            if (reader->telling) continue;
            if (!fields_end_rows(&source->row, error)) return RECORD_BAD;
            note_at_end(reader);
            return RECORD_END;
        }
        if (status == LINE_BAD) line.length = 0;
        if (source->options.commands && read_command(line, edit)) return RECORD_COMMAND;
        if (status == LINE_READY && read_line(reader, line, error)) continue;
        source_clear_queue(source);
        if (!hold_in_doubt(reader, line, error)) return status_of(error);
    }
}

RecordStatus edit_reader_next(EditReader *reader, Edit *edit, ms_error *error) {
    const char *start = reader->fast ? lines_peek(&reader->lines) : NULL;
    const char *newline = start ? native_line_scan(start, NAME_BYTES_MAX, edit) : NULL;
    if (!newline) return next_slowly(reader, edit, error);
    lines_take(&reader->lines, newline);
    return RECORD_EDIT;
}

uint64_t edit_reader_line(const EditReader *reader) {
    if (reader->told_line) return reader->told_line;
    return reader->lines.number + (reader->lines.decoder.failure.status && !reader->lines.number);
}

bool edit_reader_has_half_line(const EditReader *reader) {
    const Decoder *decoder = &reader->lines.decoder;
    return reader->lines.searched || reader->source.row.open_lines ||
           decoder->plain_at < decoder->plain.length;
}

size_t edit_reader_split(EditReader *reader, Text arguments, Text *fields, size_t most) {
    Fields *row = &reader->source.row;
    ms_error ignored;
    if (!arguments.length || !fields_split(row, arguments, BLANKS, &ignored)) return 0;
    for (size_t i = 0; i < most && i < row->count; i++) fields[i] = row->items[i].text;
    return row->count;
}
