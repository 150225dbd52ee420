#include "format/network/readers/gml_tokens.h"

#include <ctype.h>

#include "format/text/input_limits.h"
#include "format/text/surrogates.h"

enum { NO_BYTE = -1, LONGEST_ENTITY = 10 };

static inline int peek(GmlTokens *tokens, ms_error *error) {
    if (!tokens->piece.length &&
        !(tokens->file && text_file_piece(tokens->file, &tokens->piece, error)))
        return NO_BYTE;
    return (unsigned char)tokens->piece.data[0];
}

static inline void advance(GmlTokens *tokens) {
    const char byte = tokens->piece.data[0];
    tokens->line += byte == '\r' || (byte == '\n' && !tokens->after_cr);
    tokens->after_cr = byte == '\r';
    tokens->piece = text_after(tokens->piece, 1);
}

static inline void keep(GmlTokens *tokens, int byte) {
    if (tokens->text.length <= NAME_BYTES_MAX + LONGEST_ENTITY)
        buffer_add_byte(&tokens->text, (char)byte);
    advance(tokens);
}

/* GML writes the upper half of ISO 8859-1 by these names, which run from character 160. */
static const char LATIN_1_NAMES[] =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
    "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
    "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
    "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
    "oslash ugrave uacute ucirc uuml yacute thorn yuml";

/* 0 for one that is not known, which then stays as it is. */
static uint32_t entity_value(Text name) {
    static const char *const NAMES[] = {"quot", "amp", "lt", "gt", "apos"};
    static const char MARKS[] = "\"&<>'";
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (text_is(name, NAMES[i])) return (uint32_t)MARKS[i];
    uint32_t point = 160;
    for (Text rest = text_of(LATIN_1_NAMES), known;
         name.length && name.data[0] != '#' && text_next_word(&rest, &known); point++)
        if (text_equal(name, known)) return point;
    uint64_t decimal;
    if (text_starts_with(name, "#") && text_to_count(text_after(name, 1), &decimal))
        point = (uint32_t)decimal;
    else if (!(text_starts_with(name, "#x") || text_starts_with(name, "#X")) ||
             !text_to_hex(text_after(name, 2), &point))
        return 0;
    return is_character(point) ? point : 0;
}

static bool read_string(GmlTokens *tokens, ms_error *error) {
    Buffer *text = &tokens->text;
    size_t ampersand = SIZE_MAX;
    advance(tokens);
    for (int byte; (byte = peek(tokens, error)) != '"';) {
        if (byte == NO_BYTE || byte == 0)
            return !(tokens->file && tokens->file->failed) &&
                   fail(error, MS_ERROR_INPUT, "a string is not closed; is the file truncated?");
        const size_t at = text->length;
        keep(tokens, byte);
        if (byte == '&') ampersand = at;
        if (byte != ';' || ampersand >= at || at - ampersand > LONGEST_ENTITY) continue;
        const uint32_t point = entity_value((Text){text->data + ampersand + 1, at - ampersand - 1});
        if (point) {
            text->length = ampersand;
            utf8_add(text, point);
        }
        ampersand = SIZE_MAX;
    }
    advance(tokens);
    return true;
}

static int skip_blanks_and_comments(GmlTokens *tokens, ms_error *error) {
    for (bool comment = false;; advance(tokens)) {
        const int byte = peek(tokens, error);
        comment = byte == '#' || (comment && byte != '\n' && byte != '\r');
        if (byte == NO_BYTE || (!comment && !isspace(byte))) return byte;
    }
}

bool gml_next(GmlTokens *tokens, GmlToken *token, ms_error *error) {
    int byte = skip_blanks_and_comments(tokens, error);
    if (tokens->file) tokens->file->line = tokens->line;
    tokens->text.length = 0;
    *token = byte == NO_BYTE ? GML_END
             : byte == '['   ? GML_OPEN
             : byte == ']'   ? GML_CLOSE
             : byte == '"'   ? GML_STRING
                             : GML_WORD;
    if (*token == GML_OPEN || *token == GML_CLOSE) keep(tokens, byte);
    if (*token == GML_STRING && !read_string(tokens, error)) return false;
    for (; *token == GML_WORD && byte != NO_BYTE && !isspace(byte) && byte != '[' && byte != ']' &&
           byte != '"';
         byte = peek(tokens, error)) {
        if (!byte) return fail(error, MS_ERROR_INPUT, "a NUL byte: the file is damaged or binary");
        keep(tokens, byte);
    }
    if (tokens->file && tokens->file->failed) return false;
    return !tokens->text.failed || fail_memory(error);
}
