/* Users' text as one field: it never splits a row or steers a terminal, and fields.h or json.h
 * reads it back the same. A byte that is not UTF-8 is written as its Latin-1 character. */
#pragma once

#include "base/buffer.h"

/* Plain text is left alone; anything else is quoted as pandas and R expect, with controls as \xHH
 * or \uHHHH. */
void escape_tsv(Buffer *out, Text text);

/* For a file with no header, whose separator a reader must detect: also quotes a text that holds a
 * space or any separator, or that could pass for a comment or an operation. */
void escape_word(Buffer *out, Text text);

/* A JSON string with its quotes. */
void escape_json(Buffer *out, Text text);
