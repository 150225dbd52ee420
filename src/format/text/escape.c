#include "format/text/escape.h"

#include <ctype.h>

#include "format/text/fields.h"

typedef struct {
    uint32_t point;
    size_t length;
    bool hidden; /* must be written as an escape */
} Character;

/* Controls, line and direction marks, and the byte-order mark, which readers drop. */
static bool is_hidden(uint32_t point) {
    return point < 0x20 || (point >= 0x7f && point < 0xa0) ||
           (point >= 0x2028 && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069) ||
           point == 0xfeff;
}

static Character first_character(Text text) {
    const size_t length = text_utf8_length(text);
    if (!length) return (Character){(unsigned char)text.data[0], 1, true};
    const uint32_t point = text_code_point(text, length);
    return (Character){point, length, is_hidden(point)};
}

/* Copies a text of ordinary ASCII, with no space, quote or backslash; else adds nothing. */
static inline bool add_if_plain(Buffer *out, Text text) {
    char *end = buffer_room(out, text.length);
    if (!end) return true;
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (byte <= '"' || byte > '~' || byte == '\\') return false;
        end[i] = (char)byte;
    }
    out->length += text.length;
    return true;
}

static bool needs_quotes(Text text) {
    if (field_trim(text).length != text.length) return true;
    while (text.length) {
        const Character character = first_character(text);
        if (character.hidden || character.point == '"') return true;
        text = text_after(text, character.length);
    }
    return false;
}

/* A backslash stays as it is, for pandas and R, unless it would be read as an escape. */
static void add_quoted(Buffer *out, Text text) {
    buffer_add_byte(out, '"');
    while (text.length) {
        const Character character = first_character(text);
        const bool like_escape = (text_starts_with(text, "\\x") || text_starts_with(text, "\\u")) &&
                                 text.length > 2 && isxdigit((unsigned char)text.data[2]);
        if (character.point == '"') buffer_add_byte(out, '"');
        if (character.hidden || like_escape)
            buffer_printf(out, character.point < 0x80 ? "\\x%02x" : "\\u%04x", character.point);
        else
            buffer_add(out, (Text){text.data, character.length});
        text = text_after(text, character.length);
    }
    buffer_add_byte(out, '"');
}

void escape_tsv(Buffer *out, Text text) {
    const bool like_missing = text.length == 0 || text_is(text, "NA");
    if (!like_missing && add_if_plain(out, text)) return;
    if (like_missing || needs_quotes(text))
        add_quoted(out, text);
    else
        buffer_add(out, text);
}

static bool is_special_word(Text text) {
    if (text_is(text, "+") || text_is(text, "-") || text_is(text, "~") ||
        text_starts_with(text, "label="))
        return true;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.data[i];
        if (!isalnum((unsigned char)byte) && strchr(" ,;|[{}", byte)) return true;
    }
    return text.length && strchr("#%*<>", text.data[0]);
}

void escape_word(Buffer *out, Text text) {
    (is_special_word(text) ? add_quoted : escape_tsv)(out, text);
}

void escape_json(Buffer *out, Text text) {
    buffer_add_byte(out, '"');
    if (add_if_plain(out, text)) text.length = 0;
    while (text.length) {
        const Character character = first_character(text);
        if (character.point == '"' || character.point == '\\') buffer_add_byte(out, '\\');
        if (character.hidden)
            buffer_printf(out, "\\u%04x", character.point);
        else
            buffer_add(out, (Text){text.data, character.length});
        text = text_after(text, character.length);
    }
    buffer_add_byte(out, '"');
}
