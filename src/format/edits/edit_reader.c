#include "format/edits/edit_reader.h"

#include <inttypes.h>

#include "format/edits/gathering.h"
#include "format/edits/gexf_edits.h"
#include "format/edits/look_ahead.h"
#include "format/edits/number_rows.h"
#include "format/text/input_limits.h"

/* A bad line that is held back, since it may prove to be part of a title. */
typedef struct {
    uint64_t line;
    ms_error error;
} Doubt;

typedef enum { FAST_NONE, FAST_NATIVE_LINES, FAST_NUMBER_ROWS } FastPath;

struct EditReader {
    FastPath fast;   /* the notation is settled, and nothing is queued or in doubt */
    bool is_waiting; /* for lines ahead */
    bool noted, noted_legacy, noted_waiting, finished;
    bool gexf_is_read;
    bool telling; /* the doubts are no title, and are given out as bad lines */
    Lines lines;
    EditSource source;
    EditNotation notation;
    GexfEdits *gexf; /* NULL unless the source is such a document */
    Gathering gathering;
    uint64_t command_lines;
    uint64_t queued_line; /* the one whose edits are in the source's queue */
    /* A file's first lines that cannot be read are a title if a header follows, and else bad. */
    ARRAY(Doubt) doubts;
    size_t doubts_told;
    uint64_t told_line; /* overrides the count of lines while a doubt is the last record */
};

EditReader *edit_reader_new(const EditReaderOptions *options, const char *source,
                            const ms_observer *observer, ms_error *error) {
    EditReader *reader = allocate(1, sizeof *reader);
    if (!reader) {
        fail_memory(error);
        return NULL;
    }
    reader->source = (EditSource){.options = *options,
                                  .rules = name_rules_of(&options->read),
                                  .keys = label_keys_open(&options->read),
                                  .name = strdup(source),
                                  .gathers = options->sorts};
    reader->gathering.own = timeline_empty(options->read.directed);
    if (observer) reader->source.observer = *observer;
    reader->lines.longest = options->commands ? SOCKET_LINE_BYTES_MAX : EDIT_LINE_BYTES_MAX;
    reader->lines.decoder.marked_only = options->commands;
    reader->lines.decoder.unpacker.is_endless = options->is_endless;
    if ((reader->source.name || fail_memory(error)) &&
        read_options_check(&options->read, &reader->source.filter, error) &&
        decoder_prepare(&reader->lines.decoder, &options->read, error) &&
        column_spec_parse(options->read.columns, ROLE_TIME, &reader->source.spec, error) &&
        (options->read.columns ||
         column_spec_add_key(&reader->source.spec, options->read.edge_label, error))) {
        notation_start(&reader->notation, &reader->source);
        return reader;
    }
    edit_reader_free(reader);
    return NULL;
}

void edit_reader_free(EditReader *reader) {
    if (!reader) return;
    lines_free(&reader->lines);
    source_free(&reader->source);
    notation_free(&reader->notation);
    array_free(&reader->doubts);
    if (reader->gexf) gexf_edits_free(reader->gexf);
    free(reader->gexf);
    timeline_free(&reader->gathering.own);
    free(reader);
}

Text edit_reader_layout(const EditReader *reader) {
    return buffer_text(&reader->notation.layout);
}

bool edit_reader_inherit(EditReader *reader, Text layout, ms_error *error) {
    EditNotation *notation = &reader->notation;
    if (notation->kind != NOTATION_UNSETTLED || notation->layout.length) return true;
    notation->is_inherited = layout.length > 0;
    buffer_add(&notation->layout, layout);
    return !notation->layout.failed || fail_memory(error);
}

void edit_reader_lend(EditReader *reader, Spool file) {
    reader->lines.decoder.unpacker.lent = file;
}

void edit_reader_share(EditReader *reader, Timeline *timeline, bool is_last) {
    reader->gathering.shared = timeline;
    reader->gathering.only_adds = !is_last;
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
    if (source->options.commands && reader->notation.kind != NOTATION_TABLE) return;
    Buffer how = {0};
    if (reader->gexf)
        buffer_printf(&how, "GEXF%s", buffer_string(&reader->gexf->how));
    else
        notation_describe(&reader->notation, source, &how);
    decoder_describe(&reader->lines.decoder, &how);
    observer_note(&source->observer, "%s: read as %s", source->name, buffer_string(&how));
    buffer_free(&how);
}

static void note_at_end(EditReader *reader) {
    const EditSource *source = &reader->source;
    reader->finished = true;
    if (reader->lines.decoder.saw_legacy_byte && !reader->noted_legacy)
        observer_note(&source->observer, "%s: " TAKEN_AS_LEGACY, source->name);
    source_note_totals(source);
    if (source->filter.on && !source->weighed && reader->noted)
        observer_note(&source->observer, "%s: has no weights for --min-weight", source->name);
}

static bool read_line(EditReader *reader, Text line, ms_error *error) {
    const uint64_t headers = reader->source.header_lines;
    reader->source.line = reader->queued_line = reader->lines.number;
    if (!notation_read(&reader->notation, &reader->source, line, error)) return false;
    if (reader->source.header_lines == headers || !reader->doubts.count) return true;
    observer_note(&reader->source.observer, "%s: passed over the title above line %" PRIu64,
                  reader->source.name, reader->lines.number);
    reader->doubts.count = 0;
    return true;
}

/* The words `status`, `help`, `client` and `node` can also be the name of a contact's first node,
 * or of a column. They are commands only in a shape that no such line has. */
static bool is_command(const EditReader *reader, Text word, Text rest) {
    static const char *const ALWAYS[] = {"sync", "counts", "copies", "subscribe", "auth"};
    for (size_t i = 0; i < COUNT_OF(ALWAYS); i++)
        if (text_is(word, ALWAYS[i])) return true;
    if (!rest.length)
        return text_is(word, "status") || text_is(word, "help") || text_is(word, "client");
    Text name;
    const bool names_a_column = reader->source.spec.kind == COLUMNS_BY_NAME &&
                                (text_equal(word, reader->source.spec.names[ROLE_U]) ||
                                 text_equal(word, reader->source.spec.names[ROLE_V]));
    const bool is_node = text_is(word, "node");
    const bool is_quoted = is_node && rest.data[0] == '"' && rest.data[rest.length - 1] == '"';
    const EditReaderOptions *options = &reader->source.options;
    const bool may_be_row =
        reader->notation.kind == NOTATION_TABLE && (!options->has_events || options->wall_clock);
    return (is_node || text_is(word, "client")) && !may_be_row && !names_a_column &&
           (is_quoted || (text_next_word(&rest, &name) && !rest.length));
}

static bool read_command(EditReader *reader, Text line, Edit *edit) {
    Text word;
    if (!text_next_word(&line, &word) || !is_command(reader, word, text_trim(line))) return false;
    *edit = (Edit){.u = text_trim(line), .time = word};
    reader->command_lines++;
    return true;
}

static RecordStatus status_of(const EditReader *reader, const ms_error *error) {
    return error->status == MS_ERROR_MEMORY || reader->source.is_lost ? RECORD_FAILED : RECORD_BAD;
}

/* Once one line is held back as a possible title, so are the bad ones after it, to keep their
 * order. */
static bool hold_in_doubt(EditReader *reader, Text line, ms_error *error) {
    if (reader->notation.kind != NOTATION_UNSETTLED || reader->source.options.commands ||
        status_of(reader, error) == RECORD_FAILED)
        return false;
    line = field_trim(line);
    const bool like_title = line.length && !strchr("+-~={0123456789", line.data[0]);
    if (!like_title && !reader->doubts.count) return false;
    if (!array_push(&reader->doubts, (Doubt){reader->lines.number, *error}))
        return fail_memory(error);
    reader->telling = !like_title || reader->doubts.count >= TITLE_ROWS_MAX;
    return true;
}

static bool tell_doubt(EditReader *reader, ms_error *error) {
    if (!reader->doubts.count || (!reader->telling && reader->notation.kind == NOTATION_UNSETTLED))
        return false;
    const Doubt *doubt = &reader->doubts.items[reader->doubts_told++];
    *error = doubt->error;
    reader->told_line = doubt->line;
    if (reader->doubts_told == reader->doubts.count) {
        reader->doubts.count = reader->doubts_told = 0;
        reader->telling = false;
    }
    return true;
}

/* The steps of next_slowly return this where they have got further but have no record. Edits come
 * from the queue, so no step has another use for it. */
#define GO_ON RECORD_EDIT

static RecordStatus give_sorted(EditReader *reader, Edit *edit, ms_error *error) {
    Gathering *gathering = &reader->gathering;
    bool ended = true;
    gathering->is_giving = reader->source.gathers && !gathering->only_adds;
    if (gathering->is_giving &&
        !timeline_next(gathering_timeline(gathering), edit, &gathering->origin, &ended, error))
        return RECORD_FAILED;
    gathering->is_giving = !ended;
    return ended ? RECORD_END : RECORD_EDIT;
}

static RecordStatus reach_end(EditReader *reader, ms_error *error) {
    EditSource *source = &reader->source;
    reader->telling = reader->doubts.count > 0;
    if (reader->telling) return GO_ON;
    if (!notation_finish(&reader->notation, source, error)) return RECORD_FAILED;
    note_at_end(reader);
    return GO_ON;
}

static RecordStatus read_document(EditReader *reader, ms_error *error) {
    GexfEdits *gexf = reader->gexf;
    Lines *lines = &reader->lines;
    if (reader->gexf_is_read) {
        if (!gexf_edits_remain(gexf)) return reach_end(reader, error);
        const bool done = gexf_edits_next(gexf, &reader->source, error);
        lines->number = reader->source.line;
        if (!done) source_clear_queue(&reader->source);
        return done ? GO_ON : status_of(reader, error);
    }
    const DecodeStatus status =
        lines_unread(lines).length ? DECODED_SOME : lines_extend(lines, error);
    if (status == DECODED_NONE_YET || status == DECODE_FAILED)
        return status == DECODE_FAILED ? RECORD_FAILED : RECORD_NONE_YET;
    const Text piece = lines_unread(lines);
    lines->at += piece.length;
    reader->gexf_is_read = status == DECODED_ALL;
    const bool done = xml_feed(&gexf->document.xml, piece, reader->gexf_is_read, error);
    lines->number = done ? 0 : xml_line(&gexf->document.xml);
    return done && (!reader->gexf_is_read || gexf_edits_begin(gexf, &reader->source, error))
               ? GO_ON
               : RECORD_FAILED;
}

static RecordStatus begin_document(EditReader *reader, ms_error *error) {
    reader->gexf = allocate(1, sizeof *reader->gexf);
    if (!reader->gexf) return fail_memory(error), RECORD_FAILED;
    gexf_open(&reader->gexf->document, &reader->source.keys);
    reader->gexf->document.xml.blank_lines = reader->lines.number;
    return GO_ON;
}

static void note_waiting(EditReader *reader) {
    const Text held = lines_unread(&reader->lines);
    if (reader->noted_waiting || !reader->source.options.is_endless ||
        !memchr(held.data, '\n', held.length))
        return;
    reader->noted_waiting = true;
    observer_note(&reader->source.observer,
                  "%s: waiting for more rows, to tell the columns by; --columns names them at once",
                  reader->source.name);
}

/* A quote that is never closed has taken in the lines below it, which are rows of their own. */
static RecordStatus reject_line(EditReader *reader, Text line, uint64_t first_line,
                                ms_error *error) {
    EditSource *source = &reader->source;
    source_clear_queue(source);
    if (first_line < reader->lines.number && !source->row.open_lines && source->row.is_unclosed &&
        !lines_put_back(&reader->lines, buffer_text(&source->row.open_row), first_line, error))
        return RECORD_FAILED;
    return hold_in_doubt(reader, line, error) ? GO_ON : status_of(reader, error);
}

static RecordStatus read_next_line(EditReader *reader, Edit *edit, ms_error *error) {
    EditSource *source = &reader->source;
    LookAhead ahead = {SIZE_MAX};
    const bool looks = notation_is_open(&reader->notation) && !source->options.commands &&
                       !source->row.open_lines && !reader->lines.searched &&
                       !reader->lines.skipping;
    reader->is_waiting =
        looks && !look_ahead(&reader->lines, &reader->notation, source, reader->is_waiting, &ahead);
    if (reader->is_waiting) {
        note_waiting(reader);
        return RECORD_NONE_YET;
    }
    if (ahead.is_document && !source->options.is_endless && !reader->doubts.count)
        return begin_document(reader, error);
    Text line = {"", 0};
    const uint64_t first_line = reader->lines.number + 1 - source->row.open_lines;
    const LineStatus status = lines_next(&reader->lines, &line, error);
    if (status == LINE_NONE_YET || status == LINE_FAILED)
        return status == LINE_FAILED ? RECORD_FAILED : RECORD_NONE_YET;
    if (status == LINE_END) {
        if (!source->row.open_lines || fields_end_rows(&source->row, error))
            return reach_end(reader, error);
        return reject_line(reader, line, first_line, error);
    }
    if (status == LINE_BAD) line.length = 0;
    source->ahead = lines_ahead(&reader->lines, &ahead);
    source->ahead_is_all = ahead.is_all;
    if (source->options.commands && read_command(reader, line, edit)) return RECORD_COMMAND;
    return status == LINE_READY && read_line(reader, line, error)
               ? GO_ON
               : reject_line(reader, line, first_line, error);
}

static FastPath fast_path_of(const EditReader *reader) {
    const EditSource *source = &reader->source;
    const EditNotation *notation = &reader->notation;
    if (source->taken != source->queue.count || source->options.times.format ||
        !name_rules_are_idle(&source->rules))
        return FAST_NONE;
    if (notation->kind == NOTATION_TABLE)
        return number_rows_suit(&notation->table, source) ? FAST_NUMBER_ROWS : FAST_NONE;
    return notation->kind == NOTATION_SELF_CONTAINED && !source->options.read.separator &&
                   !source->lines_like_contacts
               ? FAST_NATIVE_LINES
               : FAST_NONE;
}

static __attribute__((noinline)) RecordStatus next_slowly(EditReader *reader, Edit *edit,
                                                          ms_error *error) {
    EditSource *source = &reader->source;
    reader->fast = FAST_NONE;
    for (;;) {
        reader->told_line = 0;
        if (reader->finished) return give_sorted(reader, edit, error);
        if (tell_doubt(reader, error)) return RECORD_BAD;
        if (!reader->noted && source->taken < source->queue.count &&
            source->queue.items[source->taken].lengths[0])
            note_notation(reader);
        SourceRecord record;
        if (!source->gathers && source_take(source, &record)) {
            *edit = record.edit;
            reader->fast = fast_path_of(reader);
            return RECORD_EDIT;
        }
        const bool gathered = source->taken == source->queue.count ||
                              gathering_take_queue(&reader->gathering, source, error);
        source_clear_queue(source);
        if (!gathered) return status_of(reader, error);
        const RecordStatus status =
            reader->gexf ? read_document(reader, error) : read_next_line(reader, edit, error);
        if (status != GO_ON) return status;
    }
}

RecordStatus edit_reader_next(EditReader *reader, Edit *edit, ms_error *error) {
    const char *start = reader->fast ? lines_peek(&reader->lines) : NULL;
    const char *newline = !start ? NULL
                          : reader->fast == FAST_NATIVE_LINES
                              ? native_line_scan(start, NAME_BYTES_MAX, edit)
                              : number_row_scan(&reader->notation.table, start, edit);
    if (!newline) return next_slowly(reader, edit, error);
    lines_take(&reader->lines, newline);
    return RECORD_EDIT;
}

uint64_t edit_reader_line(const EditReader *reader) {
    if (reader->gathering.is_giving) return reader->gathering.origin.line;
    if (reader->told_line) return reader->told_line;
    return reader->lines.number + (reader->lines.decoder.failure.status && !reader->lines.number);
}

Text edit_reader_source(const EditReader *reader) {
    const Gathering *gathering = &reader->gathering;
    return gathering->is_giving && gathering->shared
               ? names_text(&gathering->shared->sources, gathering->origin.source)
               : text_of(reader->source.name);
}

bool edit_reader_gathers(const EditReader *reader) {
    return reader->source.gathers;
}

bool edit_reader_has_half_line(const EditReader *reader) {
    const Decoder *decoder = &reader->lines.decoder;
    const Text held = lines_unread(&reader->lines);
    if (reader->is_waiting && held.length && !strchr("\r\n", held.data[held.length - 1]))
        return true;
    return reader->lines.searched || reader->source.row.open_lines ||
           decoder->plain_at < decoder->plain.length;
}

size_t edit_reader_unread_bytes(const EditReader *reader) {
    const Decoder *decoder = &reader->lines.decoder;
    return lines_unread(&reader->lines).length + decoder->plain.length - decoder->plain_at;
}

LineCount edit_reader_count(const EditReader *reader, bool last_edit_waits) {
    const EditSource *source = &reader->source;
    const uint64_t lines = reader->lines.number - reader->command_lines - source->header_lines;
    const bool is_queued = reader->queued_line == reader->lines.number;
    if (!last_edit_waits && !(is_queued && source->taken < source->queue.count))
        return (LineCount){lines, 0};
    return (LineCount){lines - 1, is_queued ? source->taken - last_edit_waits : 0};
}

uint64_t edit_reader_digest(const EditReader *reader) {
    const Lines *lines = &reader->lines;
    const bool is_at_rest = !edit_reader_has_half_line(reader) && !lines->skipping &&
                            !lines->after_cr && !reader->doubts.count && !reader->is_waiting &&
                            !reader->source.gathers && !reader->source.options.snapshots;
    return is_at_rest && lines->decoder.unpacker.packing == PACKING_NONE &&
                   lines->decoder.encoding == ENCODING_UTF8
               ? notation_digest(&reader->notation, &reader->source)
               : 0;
}

void edit_reader_skip_to(EditReader *reader, uint64_t line) {
    reader->lines.number = line;
}

size_t edit_reader_split(EditReader *reader, Text arguments, Text *fields, size_t most) {
    Fields *row = &reader->source.row;
    ms_error ignored;
    if (!arguments.length || !fields_split(row, arguments, BLANKS, &ignored)) return 0;
    for (size_t i = 0; i < most && i < row->count; i++) fields[i] = row->items[i].text;
    return row->count;
}
