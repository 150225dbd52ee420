#include "format/text/fields.h"

#include <ctype.h>

#include "format/text/input_limits.h"
#include "format/text/surrogates.h"

/* A number with a decimal comma is copied to the stack. A row whose quote stays open is given up at
 * the second size, before it has taken in the rest of the file. */
enum { LONGEST_COMMA_NUMBER = 64, OPEN_ROW_BYTES_MAX = 1 << 20 };

typedef enum { QUOTE_CLOSED, QUOTE_OPEN, QUOTE_STRAY } QuoteEnd;

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static size_t wide_space_length(const char *at, size_t room) {
    if (room >= 2 && memcmp(at, "\xc2\xa0", 2) == 0) return 2;
    return room >= 3 && memcmp(at, "\xe2\x80\x8b", 3) == 0 ? 3 : 0;
}

static inline const char *skip_padding(const char *at, const char *end, char separator) {
    while (at < end) {
        size_t length = *at == ' ' || (*at == '\t' && separator != '\t');
        if (*at & 0x80) length = wide_space_length(at, (size_t)(end - at));
        if (!length) break;
        at += length;
    }
    return at;
}

static inline Text trim_end(const char *start, const char *end) {
    while (end > start) {
        size_t length = is_blank(end[-1]);
        for (size_t wide = 2; end[-1] & 0x80 && wide <= 3 && wide <= (size_t)(end - start); wide++)
            if (wide_space_length(end - wide, wide) == wide) length = wide;
        if (!length) break;
        end -= length;
    }
    return (Text){start, (size_t)(end - start)};
}

Text field_trim(Text text) {
    const char *end = text.data + text.length;
    return trim_end(skip_padding(text.data, end, BLANKS), end);
}

static inline const char *find_separator(const char *at, const char *end, char separator) {
    const char other = (char)(separator == BLANKS ? '\t' : separator);
    while (at < end && *at != separator && *at != other) at++;
    return at;
}

/* Only what escape.h may write is an escape, so a name stays UTF-8 and `C:\xe1` stays itself.
 * Returns its length, or 0. */
static size_t read_escape(Text text, uint32_t *point) {
    if (text.length < 4 || text.data[0] != '\\') return 0;
    const size_t length = text.data[1] == 'x' ? 4 : 6;
    if (length > text.length || !text_to_hex((Text){text.data + 2, length - 2}, point)) return 0;
    if (length == 4) return *point && *point < 0x80 ? length : 0;
    return text.data[1] == 'u' && *point >= 0x80 && is_character(*point) ? length : 0;
}

/* Unquotes the field whose quote is at `*cursor` into room that the caller has reserved, and on
 * success moves the cursor to the separator after it. */
static QuoteEnd unquote(Buffer *out, const char **cursor, const char *end, char separator,
                        bool backslashed, Text *text) {
    const size_t start = out->length;
    for (const char *at = *cursor + 1; at < end; at++) {
        uint32_t point;
        const size_t escaped = read_escape((Text){at, (size_t)(end - at)}, &point);
        if (escaped) {
            utf8_add(out, point);
            at += escaped - 1;
        } else if (at + 1 < end && at[1] == '"' && *at == (backslashed ? '\\' : '"')) {
            buffer_add_byte(out, *++at);
        } else if (*at != '"') {
            buffer_add_byte(out, *at);
        } else {
            const char *next = separator == BLANKS ? at + 1 : skip_padding(at + 1, end, separator);
            if (next < end && !(separator == BLANKS ? is_blank(*next) : *next == separator))
                return QUOTE_STRAY;
            *text = text_after(buffer_text(out), start);
            *cursor = next;
            return QUOTE_CLOSED;
        }
    }
    return QUOTE_OPEN;
}

/* Doubled quotes are the standard; R's write.table puts a backslash before them instead. */
static QuoteEnd take_quoted(Buffer *out, const char **cursor, const char *end, char separator,
                            Text *text) {
    const size_t start = out->length;
    const QuoteEnd standard = unquote(out, cursor, end, separator, false, text);
    if (standard == QUOTE_CLOSED) return standard;
    out->length = start;
    if (unquote(out, cursor, end, separator, true, text) == QUOTE_CLOSED) return QUOTE_CLOSED;
    out->length = start;
    return standard;
}

static bool fail_open_quote(Fields *fields, Text row, ms_error *error) {
    fields->is_unclosed = true;
    return fail(error, MS_ERROR_INPUT, "a quote in '%s' is not closed; close it or remove it",
                text_shown(row).string);
}

/* `*open` tells a failure that a further line may resolve. A field such as `"big" gene` is taken as
 * it stands, unless it spans lines: then its quote is stray, and has joined several rows. */
static bool split(Fields *fields, Text line, char separator, bool *open, ms_error *error) {
    const char *at = line.data, *end = at + line.length;
    fields->count = fields->unquoted.length = 0;
    *open = fields->is_unclosed = false;
    for (;; at++) {
        at = skip_padding(at, end, separator);
        if (at == end && separator == BLANKS) return true;
        Field field = {0};
        const char *quote = at + (end - at > 1 && at[0] == '='); /* Excel's ="007" */
        if (quote < end && *quote == '"') {
            if (!buffer_room(&fields->unquoted, (size_t)(end - at))) return fail_memory(error);
            const QuoteEnd how =
                take_quoted(&fields->unquoted, &quote, end, separator, &field.text);
            *open = how == QUOTE_OPEN;
            field.quoted = how == QUOTE_CLOSED;
            if (*open || (!field.quoted && fields->open_lines))
                return fail_open_quote(fields, line, error);
        }
        const char *next = field.quoted ? quote : find_separator(at, end, separator);
        if (!field.quoted) field.text = trim_end(at, next);
        if (fields->count == COLUMNS_MAX)
            return fail(error, MS_ERROR_LIMIT, "more than %d columns; check the line ends",
                        COLUMNS_MAX);
        if (!array_push(fields, field)) return fail_memory(error);
        at = next;
        if (at == end) return true;
    }
}

bool fields_split(Fields *fields, Text line, char separator, ms_error *error) {
    bool open;
    return split(fields, line, separator, &open, error);
}

bool fields_split_row(Fields *fields, Text line, char separator, ms_error *error) {
    Buffer *row = &fields->open_row;
    if (fields->open_lines) {
        buffer_add_byte(row, '\n');
        buffer_add(row, line);
        line = buffer_text(row);
    }
    bool open;
    const bool done = split(fields, line, separator, &open, error);
    const bool goes_on = open && separator != BLANKS && fields->open_lines + 1 < ROW_LINES_MAX &&
                         line.length < OPEN_ROW_BYTES_MAX;
    if (goes_on && !fields->open_lines) {
        row->length = 0;
        buffer_add(row, line);
    }
    fields->open_lines = goes_on ? fields->open_lines + 1 : 0;
    return row->failed ? fail_memory(error) : done || goes_on;
}

bool fields_end_rows(Fields *fields, ms_error *error) {
    if (!fields->open_lines) return true;
    fields->open_lines = 0;
    return fail_open_quote(fields, buffer_text(&fields->open_row), error);
}

size_t fields_filled(const Fields *fields) {
    size_t filled = 0;
    for (size_t i = 0; i < fields->count; i++) filled += fields->items[i].text.length > 0;
    return filled;
}

size_t fields_used_width(const Fields *fields) {
    size_t width = fields->count;
    while (width && !fields->items[width - 1].text.length) width--;
    return width;
}

void fields_free(Fields *fields) {
    array_free(fields);
    buffer_free(&fields->unquoted);
    buffer_free(&fields->open_row);
}

bool field_to_real(Text text, double *value) {
    if (text_to_real(text, value)) return true;
    const char *comma = text.length ? memchr(text.data, ',', text.length) : NULL;
    if (!comma || text.length > LONGEST_COMMA_NUMBER) return false;
    char copy[LONGEST_COMMA_NUMBER];
    memcpy(copy, text.data, text.length);
    copy[comma - text.data] = '.';
    return text_to_real((Text){copy, text.length}, value);
}

bool field_is_number(Text text) {
    double value;
    return field_to_real(text, &value);
}

bool field_check_ungrouped(Text text, char separator, ms_error *error) {
    return separator != ',' || text.length < 5 || text.data[text.length - 4] != ',' ||
           text.data[text.data[0] == '-'] == '0' || !field_is_number(text) ||
           fail(error, MS_ERROR_INPUT,
                "the comma in '%s' may mark thousands or decimals; save the numbers without it",
                text_shown(text).string);
}

bool field_is_missing(Text text) {
    return text.length == 0 || (!isdigit((unsigned char)text.data[0]) &&
                                text_is_among(text, "na n/a #n/a nan null none"));
}
