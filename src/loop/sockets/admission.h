/* Judges the first line of a connection before anything reads it as an edit. */
#pragma once

#include "base/text.h"

enum { TOKEN_BYTES_MAX = 256 };

/* Padded with zeros, so that comparing takes the same time whatever is compared. */
typedef struct {
    unsigned char bytes[TOKEN_BYTES_MAX];
    size_t length; /* 0 where none is asked for */
} Token;

/* The file's first line. */
MUST_USE bool token_read(const char *path, Token *token, ms_error *error);

typedef enum { ADMIT, ADMIT_LATER, REFUSE_HTTP, REFUSE_TOKEN } Admission;

/* `opening` is all that the client has sent so far. */
Admission admission_of(Text opening, const Token *token);
