/* Lines that start with their operation: `+ u v [time]`, `del,u,v`, `R u`, `= u LABEL`. */
#pragma once

#include "format/edits/edit_source.h"
#include "format/files/plain_word.h"

/* Whether the line starts with an operation; if so, also gives the separator that follows it. */
bool native_line_detect(Text line, char *separator);

MUST_USE bool native_line_read(EditSource *source, Text line, char separator, ms_error *error);

/* For a line whose first field is one of the signs + - ~ = @: the byte that follows it. Else 0. */
char separator_after_sign(Text line);

/* `@ TIME`. */
MUST_USE bool clock_line_read(EditSource *source, Text line, ms_error *error);

/* The time in a field, with a decimal comma made a point in `room`; absent if it is missing. */
Text time_of_field(Buffer *room, Text field);

/* Warns if the lines so far could as well be contacts whose first nodes are named a, d and so on.
 * native_line_read does so itself once it has seen enough of them. */
void native_lines_doubt(EditSource *source);

/* The fast twin of native_line_read, for `+ u v` with plain names, single spaces or tabs, and a
 * whole-number time or none. Returns the line's LF, or NULL for any other line.
 * Precondition: `at` is as lines_peek gives it. */
static inline const char *native_line_scan(const char *at, size_t longest_name, Edit *edit) {
    const unsigned code = (unsigned char)at[0];
    const char gap = at[1];
    if (!((code == '+') | (code == '-') | (code == '~')) || (gap != ' ' && gap != '\t'))
        return NULL;
    const char *u = at + 2, *u_end = plain_word_end(u, 0);
    if (*u_end != gap || u_end == u || *u == ';') return NULL;
    const char *v = u_end + 1, *end = plain_word_end(v, 0);
    if (end == v || (size_t)(end - u) > longest_name) return NULL;
    *edit = (Edit){.op = (ms_op)((code == '-') * MS_DELETE + (code == '~') * MS_TOGGLE),
                   .u = {u, (size_t)(u_end - u)},
                   .v = {v, (size_t)(end - v)}};
    if (*end == gap) {
        const char *time = ++end;
        while (*end >= '0' && *end <= '9') end++;
        if (end == time || end - time > 18) return NULL;
        edit->time = (Text){time, (size_t)(end - time)};
    }
    return newline_at(end);
}
