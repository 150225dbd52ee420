#include "format/files/text_file.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "format/text/input_limits.h"

/* The head, from which a format is detected, has at least these bytes and lines, within the
 * maximum. A larger one gives more evidence, and waits longer for a slow pipe. */
enum { HEAD_BYTES = 1 << 18, HEAD_LINES = 8, HEAD_BYTES_MAX = 8 << 20 };

/* Enough to show what is wrong, without a broken file filling the screen. */
enum { ROWS_WARNED_OF = 100 };

enum { TAR_MARK_AT = 257 };

bool text_file_blame(TextFile *file, ms_error *error) {
    if (file->failed) return false;
    file->failed = true;
    return file->line ? fail_within(error, "%s:%" PRIu64, file->name, file->line)
                      : fail_within(error, "%s", file->name);
}

bool text_file_reject(TextFile *file, ms_error *error) {
    if (file->failed || !file->skips_bad_rows || error->status != MS_ERROR_INPUT)
        return text_file_blame(file, error);
    if (file->skipped < ROWS_WARNED_OF)
        observer_note(file->observer, "warning: skipped %s:%" PRIu64 ": %s", file->name, file->line,
                      error->message);
    if (file->skipped++ == ROWS_WARNED_OF)
        observer_note(file->observer, "warning: further bad rows are only counted");
    return true;
}

void text_file_describe_skipped(const TextFile *file, Buffer *out) {
    if (file->skipped)
        buffer_printf(out, "; skipped %" PRIu64 " bad row%s", file->skipped, plural(file->skipped));
}

static bool read_more(TextFile *file, ms_error *error) {
    char room[INPUT_CHUNK_BYTES];
    Text chunk;
    if (!input_file_read(&file->input, room, &chunk, file->observer, file->name, error))
        return false;
    file->lines.decoder.ended = !chunk.length;
    return decoder_feed(&file->lines.decoder, chunk, error);
}

/* False at the end, and on failure. */
static bool extend(TextFile *file, ms_error *error) {
    for (;;) {
        const DecodeStatus status = lines_extend(&file->lines, error);
        if (status == DECODED_SOME || status == DECODED_ALL) return status == DECODED_SOME;
        if (status == DECODE_FAILED || !read_more(file, error)) return text_file_blame(file, error);
    }
}

/* Text has no NUL, nor both control bytes and broken UTF-8 in any number. */
static bool looks_binary(const TextFile *file) {
    const size_t length = SMALLER(file->head.length, 4096);
    size_t controls = 0;
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)file->head.data[i];
        if (!byte) return true;
        controls += byte < '\t' || (byte > '\r' && byte < ' ' && byte != '\033');
    }
    return file->lines.decoder.saw_legacy_byte && controls > 1 + length / 64;
}

/* The head does not depend on how a pipe cut the bytes: it ends at the first line end that has
 * enough bytes and lines before it. */
static bool read_head(TextFile *file, ms_error *error) {
    size_t length = 0, line_ends = 0;
    for (bool enough = false; !enough && !file->head_is_all;) {
        file->head_is_all = !extend(file, error);
        for (const Text text = lines_unread(&file->lines); !enough && length < text.length;) {
            const char byte = text.data[length++];
            const bool ends_line = byte == '\n' || byte == '\r';
            line_ends += ends_line;
            enough = length == HEAD_BYTES_MAX ||
                     (ends_line && length >= HEAD_BYTES && line_ends >= HEAD_LINES);
        }
    }
    file->head = (Text){lines_unread(&file->lines).data, length};
    if (!file->failed && looks_binary(file)) {
        const bool is_tar =
            length > TAR_MARK_AT && text_starts_with(text_after(file->head, TAR_MARK_AT), "ustar");
        error_set(error, MS_ERROR_INPUT, "this is %s",
                  is_tar ? "a tar archive; take the file out with tar -xf"
                         : "binary, not text; unpack it, or export it as text");
        text_file_blame(file, error);
    }
    return !file->failed || text_file_close(file);
}

static bool open_source(TextFile *file, Text bytes, ms_error *error) {
    if (bytes.data) {
        file->lines.decoder.ended = true;
        return decoder_feed(&file->lines.decoder, bytes, error);
    }
    if (!input_file_open(&file->input, file->name, error)) return false;
    file->name = file->input.name;
    file->lines.decoder.unpacker.lent = input_file_lend(&file->input);
    return true;
}

bool text_file_open_as(TextFile *file, const char *path, Text bytes, const ms_read_options *options,
                       const ms_observer *observer, ms_error *error) {
    *file = (TextFile){.name = path,
                       .lines.longest = FILE_LINE_BYTES_MAX,
                       .input.descriptor = -1,
                       .observer = observer};
    file->failed =
        !decoder_prepare(&file->lines.decoder, options, error) || !open_source(file, bytes, error);
    return file->failed ? text_file_close(file) : read_head(file, error);
}

bool text_file_open(TextFile *file, const char *path, ms_error *error) {
    return text_file_open_as(file, path, (Text){0}, &(ms_read_options){0}, NULL, error);
}

bool text_file_line(TextFile *file, Text *line, ms_error *error) {
    while (!file->failed) {
        const LineStatus status = lines_next(&file->lines, line, error);
        if (status == LINE_END) break;
        if (status == LINE_NONE_YET && read_more(file, error)) continue;
        file->line = file->lines.number;
        if (status == LINE_BAD && text_file_reject(file, error)) continue;
        return status == LINE_READY || text_file_blame(file, error);
    }
    return false;
}

bool text_file_content_line(TextFile *file, Text *line, ms_error *error) {
    while (text_file_line(file, line, error)) {
        *line = field_trim(*line);
        if (line->length && !line_is_comment(*line)) return true;
    }
    return false;
}

bool text_file_split(TextFile *file, Text line, char separator, ms_error *error) {
    const uint64_t first = file->line;
    bool done = fields_split_row(&file->row, line, separator, error);
    while (done && file->row.open_lines) {
        done = text_file_line(file, &line, error)
                   ? fields_split_row(&file->row, line, separator, error)
                   : !file->failed && fields_end_rows(&file->row, error);
    }
    const bool spanned = file->line > first;
    file->line = first;
    if (done) return true;
    file->row.count = 0;
    return text_file_reject(file, error) &&
           (!spanned ||
            lines_put_back(&file->lines, buffer_text(&file->row.open_row), first, error) ||
            text_file_blame(file, error));
}

bool text_file_row(TextFile *file, char separator, ms_error *error) {
    for (Text line;
         text_file_line(file, &line, error) && text_file_split(file, line, separator, error);)
        if (fields_at(&file->row, 0).length || fields_filled(&file->row)) return true;
    return false;
}

bool text_file_piece(TextFile *file, Text *piece, ms_error *error) {
    while (!file->failed && !lines_unread(&file->lines).length)
        if (!extend(file, error)) return false;
    *piece = lines_unread(&file->lines);
    file->lines.at += piece->length;
    return !file->failed;
}

bool text_file_close(TextFile *file) {
    input_file_close(&file->input);
    if (file->input.size) observer_progress(file->observer, file->name, 1);
    lines_free(&file->lines);
    fields_free(&file->row);
    return !file->failed;
}
