/* Finds words, digits and other runs of bytes in a text. It knows nothing of quotes or tables. */
#pragma once

#include "base/text.h"

/* The text without its leading bytes that are among `bytes`. */
static inline Text text_skip(Text text, const char *bytes) {
    while (text.length && strchr(bytes, text.data[0])) text = text_after(text, 1);
    return text;
}

/* Cuts off `rest` all that comes before the first of the `stops`. */
static inline Text text_take_until(Text *rest, const char *stops) {
    Text taken = {rest->data, 0};
    while (taken.length < rest->length && !strchr(stops, rest->data[taken.length])) taken.length++;
    *rest = text_after(*rest, taken.length);
    return taken;
}

/* What follows the last such byte, as a file's name does its folders; all if there is none. */
static inline Text text_after_last(Text text, char byte) {
    const char *last = memrchr(text.data, byte, text.length);
    return last ? text_after(text, (size_t)(last + 1 - text.data)) : text;
}

static inline bool text_holds(Text text, const char *part) {
    return text.length && memmem(text.data, text.length, part, strlen(part));
}

bool text_has_digit(Text text);

/* Up to eight hexadecimal digits. */
MUST_USE bool text_to_hex(Text text, uint32_t *value);

/* Cuts the next run of bytes that are not white space off `rest`; false if there is none. */
bool text_next_word(Text *rest, Text *word);

/* Cuts the next word off `rest`, if that is a whole number. */
MUST_USE bool text_next_count(Text *rest, uint64_t *count);

/* Whether the text is one of the space-separated words, in any letter case. */
bool text_is_among(Text text, const char *words);
