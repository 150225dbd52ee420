/* The first rows of a delimited file, held in memory so that its layout can be judged. */
#pragma once

#include "base/names.h"
#include "format/text/time_rules.h"

/* More rows judge a layout on more evidence, and delay every file. */
enum { SAMPLE_ROWS = 1000 };

typedef struct {
    size_t first, count; /* its cells */
    uint64_t line;
    bool has_attributes; /* NetworkX's, which are not among its cells */
    bool before_gap;     /* an empty row follows */
} SampleRow;

typedef struct {
    char separator;
    bool whole;       /* the file has no further row */
    bool joins_times; /* blanks part its cells, and also a date from its clock */
    ARRAY(SampleRow) rows;
    ARRAY(Field) cells;
    ARRAY(name_id) cell_words;
    Names words;
    Fields comment; /* the last comment above the rows, which may be a header */
    Buffer comment_line;
} Sample;

/* Takes the rows of `head` but for comments and empty ones; a malformed row ends the sample, unless
 * such rows are skipped. `separator` is 0 if it is to be found. The caller frees the sample,
 * whatever happens. */
MUST_USE bool sample_take(Sample *sample, Text head, bool head_is_all, char separator,
                          const ms_read_options *options, const TimeRules *times, ms_error *error);
void sample_free(Sample *sample);

/* A view, not to be freed. */
static inline Fields sample_row(const Sample *sample, size_t row) {
    const SampleRow *taken = &sample->rows.items[row];
    return (Fields){.items = sample->cells.items + taken->first, .count = taken->count};
}

static inline Text sample_cell(const Sample *sample, size_t row, size_t column) {
    const Fields cells = sample_row(sample, row);
    return fields_at(&cells, column);
}

static inline size_t sample_filled(const Sample *sample, size_t row) {
    const Fields cells = sample_row(sample, row);
    return fields_filled(&cells);
}

/* Whether this cell's text is in that other column of a later row, which is no mere repeat. */
bool sample_recurs(const Sample *sample, size_t row, size_t column, size_t other_column);

/* Whether a cell of the row that is not a number is also among the header's. */
bool sample_shares_word(const Sample *sample, size_t header, size_t row);

/* The id of the cell's text among the sample's words; NO_NAME where the row is too short. */
static inline name_id sample_word(const Sample *sample, size_t row, size_t column) {
    const SampleRow *taken = &sample->rows.items[row];
    return column < taken->count ? sample->cell_words.items[taken->first + column] : NO_NAME;
}

/* How many cells most rows fill, from that one on. */
size_t sample_usual_width(const Sample *sample, size_t first_row);

/* Joins the dates and clocks of a row as those of the sample were. */
void sample_join_times(Fields *row, const TimeRules *times);

/* Whether the column counts up by one from 0 or 1, as the row index of pandas and R does. */
bool sample_counts_rows(const Sample *sample, size_t first_row, size_t column);

/* Whether a row is a comment that a spreadsheet has quoted, or has only empty cells. */
bool row_is_filler(const Fields *row);

/* The first line of a text that is neither blank nor a comment, trimmed; or an empty one. */
Text first_content_line(Text lines);
