/* A borrowed run of bytes, not NUL-terminated, and the parsing helpers that work on one. */
#pragma once

#include <endian.h>
#include <string.h>

#include "base/cpu.h"
#include "base/error.h"

typedef ms_text Text;

static inline Text text_of(const char *string) {
    return (Text){string, string ? strlen(string) : 0};
}

static inline bool text_equal(Text a, Text b) {
    /* Names tend to differ at their ends, so the last byte usually spares the call. */
    return a.length == b.length &&
           (a.length == 0 || (a.data[a.length - 1] == b.data[a.length - 1] &&
                              memcmp(a.data, b.data, a.length) == 0));
}

static inline bool text_is(Text text, const char *string) {
    return text_equal(text, text_of(string));
}

/* The text without its first `count` bytes, which it must have. */
static inline Text text_after(Text text, size_t count) {
    return (Text){text.data + count, text.length - count};
}

ALWAYS_INLINE uint64_t load_four(const char *at) {
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return le32toh(word);
}

/* A text of 1 to 8 bytes as one word, first byte lowest. Names vary in length from row to row, so
 * it takes overlapping loads that suit any length instead of branching on it. */
ALWAYS_INLINE uint64_t short_word(Text text) {
    static const char ZEROS[4];
    const unsigned char *bytes = (const unsigned char *)text.data;
    const size_t last = text.length - 1, is_long = text.length >= 4, rest = (last - 3) * is_long;
    const char *const choices[] = {ZEROS, text.data}, *fours = choices[is_long];
    return load_four(fours) | load_four(fours + rest) << 8 * rest | bytes[0] |
           (uint64_t)bytes[last / 2] << 8 * (last / 2) | (uint64_t)bytes[last] << 8 * last;
}

/* As mempcpy, but with no call for a short text. May overwrite 8 bytes. */
ALWAYS_INLINE char *copy_bytes(char *at, Text text) {
    if (text.length - 1 >= 8) return mempcpy(at, text.data, text.length);
    const uint64_t word = htole64(short_word(text));
    memcpy(at, &word, sizeof word);
    return at + text.length;
}

/* As strcmp. */
int text_compare(Text a, Text b);

bool text_is_any_case(Text text, const char *string);
bool text_starts_with(Text text, const char *prefix);

/* Without leading and trailing spaces, tabs, CRs and LFs. */
Text text_trim(Text text);

/* Cuts the next field off `rest`; false once the last one, which may be empty, has been taken. */
bool text_next_field(Text *rest, char separator, Text *field);

/* Cuts the next line off a text that is all in memory; false when none is left. */
bool text_next_line(Text *rest, Text *line);

/* Decimal digits only; false on anything else or on overflow. */
MUST_USE bool text_to_count(Text text, uint64_t *value);

/* A finite decimal number with an optional sign and exponent; no hex, "inf" or "nan". */
MUST_USE bool text_to_real(Text text, double *value);

/* The length of the well-formed UTF-8 character at the start of a non-empty text, or 0. */
size_t text_utf8_length(Text text);

/* That character, given its length. */
static inline uint32_t text_code_point(Text text, size_t length) {
    uint32_t point = (unsigned char)text.data[0] & (length == 1 ? 0xffU : 0x7fU >> length);
    for (size_t i = 1; i < length; i++) point = point << 6 | ((unsigned char)text.data[i] & 0x3fU);
    return point;
}

/* Users' text made safe for a message: shortened, with control bytes spelled out.
 * Use as `"'%s'", text_shown(name).string`. */
typedef struct {
    char string[96];
} ShownText;
ShownText text_shown(Text text);

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

/* The typing mistakes that set the starts of two texts apart; 0 if they differ only in case. */
size_t text_distance(Text a, Text b);

/* Finds the known word nearest to a mistyped one: offer each, then read `best` (NULL if none). */
typedef struct {
    Text typed;
    const char *best;
    size_t distance;
} Suggestion;
void suggestion_offer(Suggestion *suggestion, const char *known);
