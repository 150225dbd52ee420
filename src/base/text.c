#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/c_locale.h"
#include <strings.h>

#include "base/numbers.h"

/* Both size arrays on the stack: any double written out in full, and any word worth a
 * suggestion. */
enum { LONGEST_NUMBER = 400, LONGEST_WORD = 40 };

bool text_is_any_case(Text text, const char *string) {
    return text.length == strlen(string) &&
           (text.length == 0 || strncasecmp(text.data, string, text.length) == 0);
}

int text_compare(Text a, Text b) {
    const size_t common = a.length < b.length ? a.length : b.length;
    const int order = common ? memcmp(a.data, b.data, common) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

bool text_starts_with(Text text, const char *prefix) {
    const Text start = text_of(prefix);
    return text.length >= start.length && text_equal((Text){text.data, start.length}, start);
}

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

Text text_trim(Text text) {
    while (text.length && is_blank(text.data[0])) text = text_after(text, 1);
    while (text.length && is_blank(text.data[text.length - 1])) text.length--;
    return text;
}

bool text_next_field(Text *rest, char separator, Text *field) {
    if (!rest->data) return false;
    const char *end = memchr(rest->data, separator, rest->length);
    *field = end ? (Text){rest->data, (size_t)(end - rest->data)} : *rest;
    *rest = end ? text_after(*rest, field->length + 1) : (Text){0};
    return true;
}

bool text_next_line(Text *rest, Text *line) {
    if (!rest->length) return false;
    *line = (Text){rest->data, 0};
    while (line->length < rest->length && rest->data[line->length] != '\n' &&
           rest->data[line->length] != '\r')
        line->length++;
    *rest = text_after(*rest, line->length);
    if (rest->length) *rest = text_after(*rest, text_starts_with(*rest, "\r\n") ? 2 : 1);
    return true;
}

/* Unix times have ten digits. Each step joins neighbouring groups of digits within one word. */
static inline bool eight_digits(const char *at, uint64_t *value) {
    const uint64_t ones = 0x0101010101010101U;
    uint64_t word = (load_four(at) | load_four(at + 4) << 32) ^ '0' * ones;
    if ((word | (word + 6 * ones)) & 0xf0 * ones) return false;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
    *value = (word * 10000 + (word >> 32)) & 0xffffffffU;
    return true;
}

bool text_to_count(Text text, uint64_t *value) {
    enum { DIGITS_THAT_FIT = 19 };
    uint64_t sum = 0;
    const bool is_long = text.length >= 8;
    if (is_long && !eight_digits(text.data, &sum)) return false;
    for (size_t i = is_long ? 8 : 0; i < text.length; i++) {
        const unsigned digit = (unsigned)(unsigned char)text.data[i] - '0';
        if (digit > 9) return false;
        if (i < DIGITS_THAT_FIT)
            sum = 10 * sum + digit;
        else if (__builtin_mul_overflow(sum, 10U, &sum) || __builtin_add_overflow(sum, digit, &sum))
            return false;
    }
    *value = sum;
    return text.length > 0;
}

/* Up to 15 digits and a point: both operands are exact, so the quotient is correctly rounded. */
static bool short_decimal(Text text, double *value) {
    uint64_t digits = 0, scale = 0;
    if (text.length > 15) return false;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '.' && !scale && i > 0) {
            scale = 1;
            continue;
        }
        if (text.data[i] < '0' || text.data[i] > '9') return false;
        digits = digits * 10 + (uint64_t)(text.data[i] - '0');
        scale *= 10;
    }
    *value = (double)digits / (double)(scale ? scale : 1);
    return true;
}

bool text_to_real(Text text, double *value) {
    if (text.length == 0 || text.length > LONGEST_NUMBER) return false;
    if (short_decimal(text, value)) return true;
    char copy[LONGEST_NUMBER + 1], *end;
    memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    if (strspn(copy, "0123456789+-.eE") != text.length) return false;
    const locale_t previous = use_c_numbers();
    *value = strtod(copy, &end);
    restore_locale(previous);
    return end == copy + text.length && isfinite(*value);
}

size_t text_utf8_length(Text text) {
    const unsigned char *bytes = (const unsigned char *)text.data;
    const unsigned lead = bytes[0];
    if (lead < 0x80) return 1;
    const size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || length > text.length) return 0;
    for (size_t i = 1; i < length; i++)
        if ((bytes[i] & 0xc0) != 0x80) return 0;
    const bool overlong = (lead == 0xe0 && bytes[1] < 0xa0) || (lead == 0xf0 && bytes[1] < 0x90);
    const bool no_scalar = (lead == 0xed && bytes[1] > 0x9f) || (lead == 0xf4 && bytes[1] > 0x8f);
    return overlong || no_scalar ? 0 : length;
}

ShownText text_shown(Text text) {
    ShownText shown = {{0}};
    size_t used = 0;
    while (text.length && used + 8 < sizeof shown.string) {
        const unsigned char lead = (unsigned char)text.data[0];
        const size_t length = text_utf8_length(text);
        const bool control = length == 0 || lead < 0x20 || lead == 0x7f ||
                             (lead == 0xc2 && (unsigned char)text.data[1] < 0xa0);
        if (control) {
            char *end = shown.string + used;
            used += (size_t)(lead == '\t' ? sprintf(end, "\\t") : sprintf(end, "\\x%02x", lead));
        } else {
            memcpy(shown.string + used, text.data, length);
            used += length;
        }
        text = text_after(text, control ? 1 : length);
    }
    if (text.length) memcpy(shown.string + used, "...", 4);
    return shown;
}

/* Insertions, deletions, replacements and swaps of neighbouring letters. */
static size_t edit_distance(Text a, Text b) {
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            int least = (int)(i + j);
            if (i && j) {
                least = cost[i - 1][j - 1] + (a.data[i - 1] != b.data[j - 1]);
                least = SMALLER(least, 1 + SMALLER(cost[i - 1][j], cost[i][j - 1]));
            }
            if (i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] && a.data[i - 2] == b.data[j - 1])
                least = SMALLER(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)least;
        }
    }
    return cost[a.length][b.length];
}

size_t text_distance(Text a, Text b) {
    const Text starts[] = {{a.data, SMALLER(a.length, LONGEST_WORD)},
                           {b.data, SMALLER(b.length, LONGEST_WORD)}};
    if (a.length == b.length && strncasecmp(a.data, b.data, a.length) == 0) return 0;
    return edit_distance(starts[0], starts[1]);
}

void suggestion_offer(Suggestion *suggestion, const char *known) {
    const Text typed = suggestion->typed, word = text_of(known);
    if (typed.length > LONGEST_WORD || word.length > LONGEST_WORD) return;
    const bool shortened = typed.length >= 3 && typed.length < word.length &&
                           memcmp(typed.data, known, typed.length) == 0;
    const size_t distance = shortened ? 1 : edit_distance(typed, word);
    if (distance > 1 + typed.length / 4) return;
    if (suggestion->best && suggestion->distance <= distance) return;
    suggestion->best = known;
    suggestion->distance = distance;
}
