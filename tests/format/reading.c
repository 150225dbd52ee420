#include "format/reading.h"

#include <archive.h>
#include <archive_entry.h>
#include <iconv.h>
#include <inttypes.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/buffer.h"
#include "base/numbers.h"

static const char *notes = "", *complaint = "";

static void keep_note(void *context, const char *line) {
    (void)context;
    notes = formatted("%s%s\n", notes, line);
}

static const ms_observer NOTE_KEEPER = {.note = keep_note};

const char *last_notes(void) {
    return notes;
}

const char *last_complaint(void) {
    return complaint;
}

static const char *kept_string(Buffer *buffer) {
    buffer_string(buffer);
    return keep(buffer->data);
}

static void add_label(Buffer *out, const Labels *labels, const LabelList *list, size_t index) {
    if (label_at(list, index)) buffer_add_byte(out, ':');
    buffer_add(out, label_text(labels, label_at(list, index)));
}

const char *network_outcome(Text input, ms_read_options options) {
    Network network;
    const char *format;
    ms_error error;
    notes = "";
    if (!network_read_bytes("in", input, &options, &NOTE_KEEPER, &network, &format, &error))
        return formatted("! %s", error.message);
    Buffer out = {0};
    bool *joined = keep(allocate(network_node_count(&network), sizeof *joined));
    buffer_printf(&out, "%s:", format);
    for (size_t i = 0; i < network.edges.count; i++) {
        const Edge edge = network.edges.items[i];
        joined[edge.u] = joined[edge.v] = true;
        buffer_add_byte(&out, ' ');
        buffer_add(&out, names_text(&network.names, edge.u));
        buffer_add_byte(&out, options.directed ? '>' : '-');
        buffer_add(&out, names_text(&network.names, edge.v));
        add_label(&out, &network.labels, &network.labels.of_edge, i);
    }
    for (node_id node = 0; node < network_node_count(&network); node++) {
        const Text name = names_text(&network.names, node);
        if (joined[node] && !label_at(&network.labels.of_node, node)) continue;
        buffer_printf(&out, " (%.*s", (int)name.length, name.data);
        add_label(&out, &network.labels, &network.labels.of_node, node);
        buffer_add_byte(&out, ')');
    }
    complaint = labels_check(&network.labels, &error) ? "" : formatted("%s", error.message);
    network_free(&network);
    return kept_string(&out);
}

void assert_network(Text input, ms_read_options options, const char *outcome) {
    const char *got = network_outcome(input, options);
    const bool same =
        outcome[0] == '!' ? got[0] == '!' && strstr(got, outcome + 2) : strcmp(got, outcome) == 0;
    cr_expect(same, "%s\n  gave   %.300s\n  wanted %s", text_shown(input).string, got, outcome);
}

void assert_networks(const NetworkCase *cases, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_network(text_of(cases[i].input), cases[i].options, cases[i].outcome);
}

static void add_record(Buffer *out, RecordStatus status, const Edit *edit, uint64_t line) {
    if (out->length) buffer_add_byte(out, ' ');
    if (status == RECORD_FAILED) {
        buffer_add_string(out, "!!");
    } else if (status == RECORD_BAD) {
        buffer_printf(out, "!%" PRIu64, line);
    } else if (status == RECORD_COMMAND) {
        buffer_add(out, edit->time);
        buffer_printf(out, "(%.*s)", (int)edit->u.length, edit->u.data);
    } else {
        if (edit->u.data) buffer_add_byte(out, "+-~="[edit->op]);
        buffer_add(out, edit->u);
        if (edit->v.data) buffer_printf(out, ",%.*s", (int)edit->v.length, edit->v.data);
        if (edit->time.data) buffer_printf(out, "@%.*s", (int)edit->time.length, edit->time.data);
        if (edit->label.data) buffer_add_byte(out, ':');
        buffer_add(out, edit->label);
    }
}

static bool drain(EditReader *reader, Buffer *out) {
    for (;;) {
        Edit edit;
        ms_error error;
        const RecordStatus status = edit_reader_next(reader, &edit, &error);
        if (status == RECORD_NONE_YET || status == RECORD_END) return true;
        if (status == RECORD_BAD || status == RECORD_FAILED)
            complaint = formatted("%s", error.message);
        add_record(out, status, &edit, edit_reader_line(reader));
        if (status == RECORD_FAILED) return false;
    }
}

const char *edits_outcome(Text input, EditReaderOptions options, size_t piece, bool ends) {
    ms_error error;
    notes = complaint = "";
    EditReader *reader = edit_reader_new(&options, "in", &NOTE_KEEPER, &error);
    assert_ok(reader);
    Buffer out = {0};
    bool going = true;
    for (; going && input.length; input = text_after(input, piece)) {
        piece = SMALLER(piece, input.length);
        going = edit_reader_feed(reader, (Text){input.data, piece}, &error) && drain(reader, &out);
    }
    if (going && ends) {
        edit_reader_end(reader);
        drain(reader, &out);
    }
    edit_reader_free(reader);
    return kept_string(&out);
}

void assert_edits(Text input, EditReaderOptions options, const char *outcome) {
    for (int whole = 0; whole < 2; whole++) {
        const char *got = edits_outcome(input, options, whole ? SIZE_MAX : 1, true);
        cr_expect(strcmp(got, outcome) == 0, "%s\n  gave   %.300s\n  wanted %s\n  %s",
                  text_shown(input).string, got, outcome, complaint);
    }
}

void assert_edit_cases(const EditCase *cases, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_edits(text_of(cases[i].input), cases[i].options, cases[i].outcome);
}

void assert_warning(const char *part) {
    const char *warning = strstr(notes, "warning:");
    cr_expect(part ? warning && strstr(warning, part) && !strstr(warning + 1, "warning:")
                   : !warning,
              "wanted %s in: %s", part ? part : "no warning", notes);
}

static la_ssize_t add_packed(struct archive *archive, void *out, const void *bytes, size_t length) {
    (void)archive;
    buffer_add(out, (Text){bytes, length});
    return (la_ssize_t)length;
}

static void pack_member(struct archive *archive, const char *name, Text content) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_filetype(entry, name[strlen(name) - 1] == '/' ? AE_IFDIR : AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)content.length);
    cr_assert_eq(archive_write_header(archive, entry), ARCHIVE_OK);
    if (content.length)
        cr_assert_eq(archive_write_data(archive, content.data, content.length),
                     (la_ssize_t)content.length);
    archive_entry_free(entry);
}

static Text pack(const char *filter, Text plain, const ZipMember *members) {
    Buffer out = {0};
    struct archive *archive = archive_write_new();
    cr_assert_eq(archive_write_set_format_by_name(archive, filter ? "raw" : "zip"), ARCHIVE_OK);
    if (filter) cr_assert_eq(archive_write_add_filter_by_name(archive, filter), ARCHIVE_OK);
    archive_write_set_bytes_per_block(archive, 0);
    cr_assert_eq(archive_write_open(archive, &out, NULL, add_packed, NULL), ARCHIVE_OK);
    if (filter) pack_member(archive, "data", plain);
    for (; members && members->name; members++)
        pack_member(archive, members->name, text_of(members->content));
    cr_assert_eq(archive_write_free(archive), ARCHIVE_OK);
    keep(out.data);
    return buffer_text(&out);
}

Text zipped(const ZipMember *members) {
    return pack(NULL, (Text){0}, members);
}

Text compressed(Text plain, const char *filter) {
    return pack(filter, plain, NULL);
}

Text gzipped(Text plain) {
    z_stream stream = {.next_in = (const Bytef *)plain.data, .avail_in = (uInt)plain.length};
    cr_assert_eq(deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    stream.avail_out = (uInt)deflateBound(&stream, plain.length);
    char *packed = keep(malloc(stream.avail_out));
    stream.next_out = (Bytef *)packed;
    cr_assert_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    deflateEnd(&stream);
    return (Text){packed, stream.total_out};
}

Text encoded(const char *utf8, const char *encoding) {
    size_t left = strlen(utf8), room = 4 * left + 8;
    char *from = formatted("%s", utf8), *start = keep(malloc(room)), *to = start;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    cr_assert_eq(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    return (Text){start, (size_t)(to - start)};
}

Text repeated(const char *before, const char *middle, size_t times, const char *after) {
    Buffer out = {0};
    buffer_add_string(&out, before);
    const size_t start = out.length, wanted = times * strlen(middle);
    cr_assert(buffer_room(&out, wanted));
    buffer_add_string(&out, middle);
    for (size_t have; (have = out.length - start) < wanted;)
        buffer_add(&out, (Text){out.data + start, SMALLER(have, wanted - have)});
    buffer_add_string(&out, after);
    kept_string(&out);
    return buffer_text(&out);
}

Text joined(Text first, Text second) {
    Buffer both = {0};
    buffer_add(&both, first);
    buffer_add(&both, second);
    keep(both.data);
    return buffer_text(&both);
}
