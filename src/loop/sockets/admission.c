#include "loop/sockets/admission.h"

#include <ctype.h>
#include <stdio.h>

#include "format/text/words.h"

/* A first line is judged by this much of it. */
enum { OPENING_BYTES_MAX = 2 * TOKEN_BYTES_MAX };

static Text first_line(Text text) {
    size_t length = 0;
    while (length < text.length && text.data[length] != '\n' && text.data[length] != '\r') length++;
    return (Text){text.data, length};
}

static bool token_of(Text text, Token *token) {
    *token = (Token){0};
    text = text_trim(text);
    if (!text.length || text.length > TOKEN_BYTES_MAX) return false;
    memcpy(token->bytes, text.data, text.length);
    token->length = text.length;
    return true;
}

bool token_read(const char *path, Token *token, ms_error *error) {
    FILE *file = fopen(path, "re");
    if (!file) return fail_errno(error, "cannot open %s", path);
    char bytes[OPENING_BYTES_MAX];
    const Text start = {bytes, fread(bytes, 1, sizeof bytes, file)};
    const bool done = !ferror(file) || fail_errno(error, "cannot read %s", path);
    fclose(file);
    return done && (token_of(first_line(start), token) ||
                    fail(error, MS_ERROR_INPUT,
                         "%s must hold a token of 1 to %d bytes on its first line, such as the "
                         "output of 'openssl rand -hex 16'",
                         path, TOKEN_BYTES_MAX));
}

static bool tokens_equal(const Token *a, const Token *b) {
    volatile size_t difference = a->length ^ b->length;
    for (size_t i = 0; i < TOKEN_BYTES_MAX; i++) difference |= (size_t)(a->bytes[i] ^ b->bytes[i]);
    return difference == 0;
}

/* A web page can make a browser post lines to a local port. A request too long to show its
 * version is known by its method and its path. */
static bool is_http_request(Text line, bool is_whole) {
    size_t method = 0;
    while (method < line.length && isupper((unsigned char)line.data[method])) method++;
    const Text rest = text_after(line, method);
    if (method < 3 || !text_starts_with(rest, " ")) return false;
    return is_whole ? text_holds(rest, " HTTP/")
                    : text_starts_with(rest, " /") || text_starts_with(rest, " http");
}

Admission admission_of(Text opening, const Token *token) {
    if (!opening.length) return ADMIT_LATER;
    const Text line = first_line(opening);
    const bool is_whole = line.length < opening.length;
    const bool may_matter = token->length || isupper((unsigned char)opening.data[0]);
    if (may_matter && !is_whole && line.length < OPENING_BYTES_MAX) return ADMIT_LATER;
    if (is_http_request(line, is_whole)) return REFUSE_HTTP;
    Token offered;
    const bool authentic =
        !token->length ||
        (text_starts_with(line, "auth ") && token_of(text_after(line, strlen("auth ")), &offered) &&
         tokens_equal(&offered, token));
    return authentic ? ADMIT : REFUSE_TOKEN;
}
