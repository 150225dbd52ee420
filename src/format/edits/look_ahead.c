#include "format/edits/look_ahead.h"

#include "base/numbers.h"
#include "format/text/separator.h"

/* As much as the head of a network's file. */
enum { AHEAD_BYTES = 1 << 18 };

/* More lines would judge an unknown header on more evidence, and keep a slow source waiting. */
enum { LIVE_LINES_AHEAD = 100 };

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

/* The bytes of the next line and of those that are wanted behind it. `*is_enough` if more bytes
 * would not change that. */
static size_t measure(const EditNotation *notation, EditSource *source, Text unread, bool has_ended,
                      bool *is_enough) {
    Text whole = {unread.data, SMALLER(unread.length, AHEAD_BYTES)}, line;
    const bool is_all = has_ended && unread.length <= AHEAD_BYTES;
    while (!is_all && whole.length && !is_line_end(whole.data[whole.length - 1])) whole.length--;
    *is_enough = has_ended || unread.length > AHEAD_BYTES;
    if (source->options.reads_ahead) return whole.length;
    Text rest = whole;
    for (size_t count = 0; text_next_line(&rest, &line); count++) {
        const bool says_nothing = count && (!field_trim(line).length || line_is_comment(line));
        if (count < LIVE_LINES_AHEAD &&
            (says_nothing || !notation_reads_alone(notation, source, line)))
            continue;
        *is_enough = true;
        return (size_t)(line.data + line.length - unread.data);
    }
    return whole.length;
}

static bool starts_document(Text text) {
    text = text_skip(text, " \t");
    return text_starts_with(text, "<?xml") || text_starts_with(text, "<gexf") ||
           text_starts_with(text, "<!");
}

/* Decodes until there is something new to measure: a further line, enough bytes, or the end. */
static DecodeStatus extend_by_line(Lines *lines) {
    ms_error ignored;
    for (;;) {
        const size_t before = lines_unread(lines).length;
        const DecodeStatus status = lines_extend(lines, &ignored);
        const Text unread = lines_unread(lines);
        if (status != DECODED_SOME || unread.length > AHEAD_BYTES + 1) return status;
        for (size_t i = before; i < unread.length; i++)
            if (is_line_end(unread.data[i])) return status;
    }
}

bool look_ahead(Lines *lines, const EditNotation *notation, EditSource *source, bool was_waiting,
                LookAhead *found) {
    for (DecodeStatus status = was_waiting ? extend_by_line(lines) : DECODED_SOME;
         status != DECODED_NONE_YET; status = extend_by_line(lines)) {
        Text unread = lines_unread(lines);
        unread = text_after(unread, lines->after_cr && text_starts_with(unread, "\n"));
        bool is_enough;
        const size_t length = measure(notation, source, unread, status == DECODED_ALL, &is_enough);
        *found = (LookAhead){unread.length - length,
                             status == DECODED_ALL && length == unread.length &&
                                 source->options.reads_ahead,
                             notation->kind == NOTATION_UNSETTLED && starts_document(unread)};
        if (is_enough || status == DECODE_FAILED) return true;
    }
    return false;
}
