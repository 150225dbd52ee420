#include "format/edits/label_field.h"

#define KEY "label="

static bool parts_fields(char byte, char separator) {
    return byte == separator || (separator == BLANKS && byte == '\t') ||
           (!separator && strchr(" \t,;", byte));
}

/* Past the quotes that open at `at`. */
static size_t skip_quoted(Text line, size_t at) {
    for (at++; at < line.length; at++) {
        const bool is_escape = (line.data[at] == '\\' || line.data[at] == '"') &&
                               at + 1 < line.length && line.data[at + 1] == '"';
        if (!is_escape && line.data[at] == '"') break;
        at += is_escape;
    }
    return at;
}

Text label_field_cut(Text *line, char separator, size_t least) {
    if (!line->length || !memchr(line->data, '=', line->length)) return (Text){0};
    for (size_t at = 0, end = 0, fields = 0; at < line->length; at++) {
        const char byte = line->data[at];
        if (byte == ' ' || (parts_fields(byte, separator) && (!separator || separator == BLANKS)))
            continue;
        const Text rest = text_after(*line, at);
        if (fields >= least && text_starts_with(text_after(rest, byte == '"'), KEY)) {
            line->length = end;
            return rest;
        }
        if (byte == '#' && (fields >= least || text_starts_with(rest, "# "))) break;
        if (byte == '"') at = skip_quoted(*line, at);
        while (at < line->length && !parts_fields(line->data[at], separator)) at++;
        end = at;
        fields++;
    }
    return (Text){0};
}

bool label_field_read(Text field, char separator, Fields *room, Text *label, ms_error *error) {
    *label = (Text){0};
    if (!field.data) return true;
    const bool is_enclosed = field.data[0] == '"';
    const Text rest = is_enclosed ? field : text_after(field, strlen(KEY));
    if (!fields_split(room, rest, separator, error)) return false;
    *label = text_after(fields_at(room, 0), is_enclosed ? strlen(KEY) : 0);
    if (!is_enclosed && (!room->count || (!label->length && !room->items[0].quoted)))
        return fail(error, MS_ERROR_INPUT,
                    "nothing follows label=; give a label, or write label=\"\" to remove one");
    if (!label->length) *label = text_of("");
    for (size_t i = 1; i < room->count && !text_starts_with(room->items[i].text, "#"); i++)
        if (room->items[i].text.length)
            return fail(error, MS_ERROR_INPUT,
                        "'%s' has more than a label; put it last, after the time, with quotes "
                        "around one that holds a space or a comma",
                        text_shown(field).string);
    return true;
}
