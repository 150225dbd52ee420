#include "format/text/json.h"

#include "format/text/fields.h"
#include "format/text/input_limits.h"
#include "format/text/surrogates.h"

static const char ESCAPES[] = "\"\\/bfnrt", ESCAPED[] = "\"\\/\b\f\n\r\t";

static bool take(Text *rest, char wanted) {
    *rest = text_trim(*rest);
    if (!rest->length || rest->data[0] != wanted) return false;
    *rest = text_after(*rest, 1);
    return true;
}

static bool take_unit(Text *rest, uint32_t *unit) {
    if (rest->length < 6 || !text_starts_with(*rest, "\\u") ||
        !text_to_hex((Text){rest->data + 2, 4}, unit))
        return false;
    *rest = text_after(*rest, 6);
    return true;
}

/* Half a surrogate pair and NUL are no part of any name, and become U+FFFD. */
static bool take_escape(Text *rest, uint32_t *point) {
    const char *simple =
        rest->length > 1 ? memchr(ESCAPES, rest->data[1], sizeof ESCAPES - 1) : NULL;
    if (simple) {
        *point = (unsigned char)ESCAPED[simple - ESCAPES];
        *rest = text_after(*rest, 2);
        return true;
    }
    if (!take_unit(rest, point)) return false;
    Text after = *rest;
    uint32_t low;
    if (is_high_surrogate(*point) && take_unit(&after, &low) && is_low_surrogate(low)) {
        *point = join_surrogates(*point, low);
        *rest = after;
    }
    if (!*point || !is_character(*point)) *point = 0xfffd;
    return true;
}

/* Decodes into `out`, if one is given. */
static bool take_string(Text *rest, Buffer *out) {
    if (!take(rest, '"')) return false;
    while (rest->length) {
        const char byte = rest->data[0];
        uint32_t point;
        if (byte == '\\') {
            if (!take_escape(rest, &point)) return false;
            if (out) utf8_add(out, point);
            continue;
        }
        *rest = text_after(*rest, 1);
        if (byte == '"') return true;
        if (out) buffer_add_byte(out, byte);
    }
    return false;
}

/* Python writes NaN and Infinity. */
static bool take_literal(Text *rest) {
    Text after = *rest;
    const Text word = text_take_until(&after, ",]} \t");
    double number;
    if (!text_to_real(word, &number) &&
        !text_is_among(word, "true false null nan infinity -infinity"))
        return false;
    *rest = after;
    return true;
}

static bool take_value(Text *rest, unsigned depth, bool *too_deep) {
    *too_deep = depth > NESTING_MAX;
    if (*too_deep) return false;
    const bool object = take(rest, '{');
    if (!object && !take(rest, '['))
        return text_starts_with(*rest, "\"") ? take_string(rest, NULL) : take_literal(rest);
    const char closer = object ? '}' : ']';
    if (take(rest, closer)) return true;
    do {
        if (object && !(take_string(rest, NULL) && take(rest, ':'))) return false;
        if (!take_value(rest, depth + 1, too_deep)) return false;
    } while (take(rest, ','));
    return take(rest, closer);
}

static bool cut_value(Text *rest, Text *value, bool *too_deep) {
    *value = *rest = text_trim(*rest);
    if (!take_value(rest, 1, too_deep)) return false;
    value->length = (size_t)(rest->data - value->data);
    return true;
}

bool json_take_value(Text *rest, Text *value, ms_error *error) {
    bool too_deep;
    if (cut_value(rest, value, &too_deep)) return true;
    if (too_deep)
        return fail(error, MS_ERROR_LIMIT, "JSON nested more than %d deep; flatten it",
                    NESTING_MAX);
    return fail(error, MS_ERROR_INPUT, "broken JSON at '%s'; write one whole object on each line",
                rest->length ? text_shown(*rest).string : "the end of the line");
}

bool json_whole_line(Text line, Text *value, ms_error *error) {
    return json_take_value(&line, value, error) &&
           (!text_trim(line).length ||
            fail(error, MS_ERROR_INPUT, "'%s' follows a JSON value; write one on each line",
                 text_shown(text_trim(line)).string));
}

bool json_next_member(Text *rest, Text *key, Text *value) {
    bool too_deep;
    return (take(rest, '{') || take(rest, ',')) && cut_value(rest, key, &too_deep) &&
           take(rest, ':') && cut_value(rest, value, &too_deep);
}

Text json_member(Text object, const char *key) {
    for (Text name, value; json_next_member(&object, &name, &value);)
        if (text_is((Text){name.data + 1, name.length - 2}, key)) return value;
    return (Text){0};
}

Text json_scalar(Text value, Buffer *room) {
    if (!value.length || text_is(value, "null") || strchr("[{", value.data[0])) return (Text){0};
    if (value.data[0] != '"') return value;
    room->length = 0;
    take_string(&value, room);
    return buffer_text(room);
}
