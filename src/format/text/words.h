/* Finds words, digits and other runs of bytes in a text. It knows nothing of quotes or tables. */
#pragma once

#include "base/text.h"

bool text_has_digit(Text text);

/* Up to eight hexadecimal digits. */
MUST_USE bool text_to_hex(Text text, uint32_t *value);

/* Cuts the next run of bytes that are not white space off `rest`; false if there is none. */
bool text_next_word(Text *rest, Text *word);

/* Cuts the next word off `rest`, if that is a whole number. */
MUST_USE bool text_next_count(Text *rest, uint64_t *count);

/* Whether the text is one of the space-separated words, in any letter case. */
bool text_is_among(Text text, const char *words);
