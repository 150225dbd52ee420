/* The records of an edit stream do not depend on how its bytes were cut. Fed a byte at a time, the
 * reader never takes its fast path, so this also holds that path against the slow one. A form feed
 * starts a new file, which inherits the layout of the one before. */
#include "base/numbers.h"
#include "format/edits/edit_reader.h"
#include "format/tables/line_writer.h"
#include "harness.h"

static RecordStatus drain(EditReader *reader, Buffer *records) {
    for (;;) {
        Edit edit;
        ms_error error = {0};
        const RecordStatus status = edit_reader_next(reader, &edit, &error);
        if (status == RECORD_NONE_YET || status == RECORD_END || status == RECORD_FAILED)
            return status;
        buffer_add_count(records, edit_reader_line(reader));
        if (status == RECORD_BAD) {
            require(error.status != MS_OK, "a bad record has an error");
            require_fit_for_a_terminal(error.message);
            buffer_add_string(records, error.message);
        } else if (status == RECORD_COMMAND || !edit.u.data) {
            buffer_add(records, edit.time);
            buffer_add(records, edit.u);
        } else {
            require(edit.u.length && is_utf8(edit.u) && is_utf8(edit.v), "names are UTF-8");
            require(is_utf8(edit.label) && (edit.op != MS_LABEL || !edit.v.data),
                    "labels are sound");
            edit_line_write(records, &edit);
        }
    }
}

static void read_file(const EditReaderOptions *options, Text bytes, size_t piece, Buffer *layout,
                      Buffer *records) {
    ms_error error;
    EditReader *reader =
        edit_reader_new(options, "input", &(ms_observer){.note = check_note}, &error);
    require(reader && edit_reader_inherit(reader, buffer_text(layout), &error),
            "the options are good");
    RecordStatus status = RECORD_NONE_YET;
    for (; bytes.length && status == RECORD_NONE_YET; bytes = text_after(bytes, piece)) {
        piece = SMALLER(piece, bytes.length);
        require(edit_reader_feed(reader, (Text){bytes.data, piece}, &error), "memory suffices");
        status = drain(reader, records);
    }
    edit_reader_end(reader);
    if (status == RECORD_NONE_YET) status = drain(reader, records);
    require(status != RECORD_NONE_YET, "an ended stream ends");
    buffer_add_count(records, status);
    buffer_replace(layout, edit_reader_layout(reader));
    edit_reader_free(reader);
}

static Buffer records_of(const EditReaderOptions *options, Text bytes, size_t piece) {
    Buffer records = {0}, layout = {0};
    for (Text file; text_next_field(&bytes, '\f', &file);)
        read_file(options, file, piece, &layout, &records);
    buffer_free(&layout);
    return records;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size) return 0;
    const EditReaderOptions options = {.read = options_of(data[0], size),
                                       .contact_flag = data[0] & 0x40 ? NULL : "--window",
                                       .commands = data[0] & 0x80,
                                       .is_endless = data[0] & 0x80,
                                       .reads_ahead = !(data[0] & 0x80) && size % 2,
                                       .uses_labels = size % 3,
                                       .sorts = !(data[0] & 0x80) && is_also_chosen(size, 5),
                                       .times.format =
                                           is_also_chosen(size, 6) ? "%d/%m/%Y %H" : NULL};
    const Text bytes = {(const char *)data + 1, size - 1};
    Buffer whole = records_of(&options, bytes, SIZE_MAX), cut = records_of(&options, bytes, 1);
    require(text_equal(buffer_text(&whole), buffer_text(&cut)), "the cuts do not matter");
    buffer_free(&whole);
    buffer_free(&cut);
    return 0;
}
