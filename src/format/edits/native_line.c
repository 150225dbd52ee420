#include "format/edits/native_line.h"

#include <ctype.h>

#include "format/edits/label_field.h"

/* After this many lines that could be contacts, and no other, there is a warning. */
enum { LINES_TO_DOUBT = 20 };

bool native_line_detect(Text line, char *separator) {
    size_t length = 0;
    while (length < line.length && !strchr(" \t,;", line.data[length])) length++;
    Text word = {line.data, length};
    if (length > 2 && word.data[0] == '"' && word.data[length - 1] == '"')
        word = (Text){word.data + 1, length - 2};
    while (length < line.length && line.data[length] == ' ') length++;
    *separator = BLANKS;
    if (length < line.length && strchr("\t,;", line.data[length])) *separator = line.data[length];
    /* Tabs allow spaces within names only where they part every field. */
    if (*separator == '\t') {
        const Text rest = field_trim(text_after(line, length));
        if (!memchr(rest.data, '\t', rest.length) || !memchr(rest.data, ' ', rest.length))
            *separator = BLANKS;
    }
    ms_op op;
    return op_parse(field_trim(word), &op);
}

Text time_of_field(Buffer *room, Text field) {
    if (field_is_missing(field)) return (Text){0};
    const char *comma = memchr(field.data, ',', field.length);
    if (!comma || !field_is_number(field)) return field;
    buffer_replace(room, field);
    if (room->failed) return field;
    room->data[comma - field.data] = '.';
    return buffer_text(room);
}

/* A name may start with #, so in a name's place only a lone # starts a comment. */
static void drop_comment_and_empty_cells(Fields *row) {
    for (size_t i = 1; i < row->count; i++) {
        const Text text = row->items[i].text;
        if (!row->items[i].quoted && text_starts_with(text, "#") &&
            (i > 2 || text.length == 1 || text.data[1] == ' '))
            row->count = i;
    }
    while (row->count > 1 && !row->items[row->count - 1].text.length &&
           !row->items[row->count - 1].quoted)
        row->count--;
}

/* `+ a,b` and `+ a, b` are more likely edges than names with a comma. */
static bool mixes_separators(const Fields *row) {
    const Field u = row->items[1];
    if (u.quoted || !u.text.length) return false;
    if (row->count > 2) return u.text.data[u.text.length - 1] == ',';
    return memchr(u.text.data, ',', u.text.length) || memchr(u.text.data, ';', u.text.length);
}

/* `a b` is more likely an edge that lacks its operation than the addition of the node b. */
static bool lacks_operation(const EditSource *source, Text op) {
    return op.length == 1 && isalpha((unsigned char)op.data[0]) && !source->saw_letter &&
           (source->saw_line || islower((unsigned char)op.data[0]));
}

static bool refuse(Text line, const char *fault, ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "'%s' %s; write '+ u v [time] [label=X]', with quotes around a name that holds a "
                "space or a comma, or name the columns with --columns",
                text_shown(line).string, fault);
}

void native_lines_doubt(EditSource *source) {
    if (source->lines_like_contacts > 1)
        observer_note(&source->observer,
                      "warning: %s: a line such as 'a b 5' is read as an operation and two nodes, "
                      "the second a number; --columns op,u,v confirms that, and --columns u,v,time "
                      "makes the letter a node",
                      source->name);
    source->lines_like_contacts = 0;
}

static void count_if_like_contact(EditSource *source, bool is_lettered, const Edit *edit) {
    const bool is_alike = is_lettered && edit->v.data && !edit->time.data &&
                          field_is_number(edit->v) && !field_is_number(edit->u);
    source->lines_like_contacts = is_alike && (source->lines_like_contacts || !source->saw_line)
                                      ? source->lines_like_contacts + 1
                                      : 0;
    if (source->lines_like_contacts == LINES_TO_DOUBT) native_lines_doubt(source);
}

/* Whether the row has the shape `= u LABEL [time]`. */
static bool check_labelling(const Fields *row, Text line, const Edit *edit, ms_error *error) {
    const bool has_label = row->count > 2 && (row->items[2].text.length || row->items[2].quoted);
    return (has_label && row->count <= 4 && !edit->label.data &&
            (row->items[2].quoted || !text_starts_with(row->items[2].text, "label="))) ||
           fail(
               error, MS_ERROR_INPUT,
               "'%s' does not label one node; write '= u LABEL [time]', with quotes around a label "
               "that holds a space, or \"\" for none",
               text_shown(line).string);
}

bool native_line_read(EditSource *source, Text line, char separator, ms_error *error) {
    Fields *row = &source->row;
    Text fields = line;
    const Text label = label_field_cut(&fields, separator, 3);
    if (!fields_split(row, fields, separator, error)) return false;
    drop_comment_and_empty_cells(row);
    if (separator == BLANKS) fields_join_time(row, 3, &source->options.times);
    Edit edit = {.u = fields_at(row, 1)};
    if (!op_of_cell(fields_at(row, 0), &edit.op, error) ||
        !label_field_read(label, separator, &source->label_row, &edit.label, error) ||
        (edit.op == MS_LABEL && !check_labelling(row, line, &edit, error)))
        return false;
    if (row->count < 2) return refuse(line, "names no node", error);
    const Text op = fields_at(row, 0);
    if (row->count == 2 && lacks_operation(source, op))
        return refuse(line, "has no operation", error);
    if (row->count > 4) return refuse(line, "has too many fields", error);
    if (separator == BLANKS && mixes_separators(row))
        return refuse(line, "mixes separators", error);
    if (row->count > 2 && (row->items[2].text.length || row->items[2].quoted))
        edit.v = row->items[2].text;
    if (edit.op == MS_LABEL)
        edit = (Edit){MS_LABEL, edit.u, .label = edit.v.length ? edit.v : text_of("")};
    if (!edit.v.data && edit.op == MS_TOGGLE) return refuse(line, "toggles no edge", error);
    edit.time = time_of_field(&source->scratch, fields_at(row, 3));
    Instant time;
    if (edit.time.data && !time_of_cell(&source->options.times, edit.time, &time, error))
        return fail_within(error, "in '%s'", text_shown(line).string);
    if (!source_queue(source, edit, UNSTATED, error)) return false;
    const bool is_lettered = op.length == 1 && isalpha((unsigned char)op.data[0]);
    if (!source->saw_line || source->lines_like_contacts)
        count_if_like_contact(source, is_lettered, &edit);
    source->saw_letter |= is_lettered;
    source->saw_line = true;
    return true;
}

char separator_after_sign(Text line) {
    const size_t length = line.length && strchr("+-~=@", line.data[0])                 ? 1
                          : text_starts_with(line, "−") || text_starts_with(line, "–") ? strlen("−")
                                                                                       : 0;
    if (!length || length == line.length || !strchr(" \t,;", line.data[length])) return 0;
    return line.data[length];
}

bool clock_line_read(EditSource *source, Text line, ms_error *error) {
    Fields *row = &source->row;
    const char after = separator_after_sign(line);
    if (!fields_split(row, line, (char)(after == '\t' ? BLANKS : after), error)) return false;
    drop_comment_and_empty_cells(row);
    fields_join_time(row, 1, &source->options.times);
    const Text time = time_of_field(&source->scratch, fields_at(row, row->count - 1));
    if (fields_filled(row) != 2 || !time.data)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' does not give one time; write '@ TIME', or put quotes around the name @",
                    text_shown(line).string);
    Instant instant;
    return time_of_cell(&source->options.times, time, &instant, error) &&
           source_queue_clock(source, time, error);
}
