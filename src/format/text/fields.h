/* Splits a line into fields, as spreadsheets, R and pandas write them and as escape.h does.
 * Padding is trimmed. Within double quotes, "" or \" is a quote and \xHH or \uHHHH an
 * escaped character. */
#pragma once

#include "base/array.h"
#include "base/buffer.h"
#include "format/text/words.h"

/* As a separator, any run of spaces and tabs. */
enum { BLANKS = ' ' };

typedef struct {
    Text text;
    bool quoted; /* which tells the name "NA" from a missing value */
} Field;

/* Zeroed, it is empty. The fields point into the line or into `unquoted`. */
typedef struct {
    Field *items;
    size_t count, capacity;
    Buffer unquoted;
    Buffer open_row; /* the lines so far of a row whose quote is still open */
    unsigned open_lines;
    bool is_unclosed; /* the last failure was that of a quote which is not closed */
} Fields;

/* One line, all of whose quotes must close. */
MUST_USE bool fields_split(Fields *fields, Text line, char separator, ms_error *error);

/* The same for a table, where a quoted cell may hold line breaks: while `open_lines` is above 0
 * afterwards, the row is not complete and wants the next line. */
MUST_USE bool fields_split_row(Fields *fields, Text line, char separator, ms_error *error);

/* At the end of a table: false if a row is still open. */
MUST_USE bool fields_end_rows(Fields *fields, ms_error *error);

/* How many fields are not empty. */
size_t fields_filled(const Fields *fields);

/* How many there are, without the empty ones at the end. */
size_t fields_used_width(const Fields *fields);
void fields_free(Fields *fields);

/* Empty where the row is too short. */
static inline Text fields_at(const Fields *fields, size_t column) {
    return column < fields->count ? fields->items[column].text : (Text){"", 0};
}

/* R quotes its text, the header too, and writes a bare NA where a value is missing. */
static inline bool fields_start_quoted(const Fields *header) {
    return header->count && header->items[0].quoted;
}

static inline bool fields_is_bare_na(const Fields *row, size_t column) {
    return text_is(fields_at(row, column), "NA") && !row->items[column].quoted;
}

/* Without blanks, no-break spaces and zero-width spaces at either end. */
Text field_trim(Text text);

/* A number, with a decimal point or a decimal comma. */
MUST_USE bool field_to_real(Text text, double *value);

bool field_is_number(Text text);

/* Refuses a number such as "1,200" between commas, where no decimal comma is to be expected. */
MUST_USE bool field_check_ungrouped(Text text, char separator, ms_error *error);

/* Empty, NA, N/A, #N/A, NaN, null or None, in any letter case. */
bool field_is_missing(Text text);
