/* What the rows of a sample show about one column, or about two. It decides nothing. */
#pragma once

#include "format/columns/header_roles.h"
#include "format/layout/sample.h"

/* Cells such as NA count as not filled. */
typedef struct {
    size_t filled, distinct, bytes;
    size_t numbers, whole_numbers, with_point, with_digits, zeros, fractions;
    size_t dates;      /* in any order of day, month and year, or in --time-format */
    size_t unix_times; /* numbers that are such times since 1990, in any unit */
    size_t operations, deletions, letters; /* the last are operations of one letter */
    bool rises; /* its cells are times that never fall, and are not all one */
} ColumnProfile;

typedef struct {
    size_t rows;         /* that fill both */
    size_t shared[2];    /* the cells of each whose text is also in the other */
    size_t loops;        /* rows whose two cells are equal */
    double chance_loops; /* as many as there would be if the columns were unrelated */
    bool is_ordered;     /* both hold times or numbers, and the first is never the greater */
} PairProfile;

typedef struct {
    size_t repeats; /* rows whose edge an earlier row had */
    size_t changes; /* those of them whose cell differs from that of the edge's last row */
} Alternation;

typedef struct {
    const Sample *sample;
    const TimeRules *times;
    size_t first_row, rows;
    ColumnProfile columns[COLUMNS_SEARCHED + 1]; /* the last stands for those beyond */
    uint64_t profiled;
    uint32_t *by_word[2]; /* all zero between calls */
    Map last_by_edge;
} Evidence;

/* Of the rows from `first_row` on. The caller closes it, whatever happens. */
MUST_USE bool evidence_open(Evidence *evidence, const Sample *sample, size_t first_row,
                            const TimeRules *times, ms_error *error);
void evidence_close(Evidence *evidence);

const ColumnProfile *evidence_column(Evidence *evidence, size_t column);
PairProfile evidence_pair(Evidence *evidence, size_t first, size_t second);
Alternation evidence_alternation(Evidence *evidence, const Columns *ends, size_t column);

/* Whether a node has the same cell in `others` wherever it comes again in `ends`, so that those
 * columns only describe the nodes. */
bool evidence_describes(Evidence *evidence, const Columns *ends, const Columns *others);

static inline bool holds_numbers(const ColumnProfile *column) {
    return column->filled && column->numbers == column->filled;
}

static inline bool holds_dates(const ColumnProfile *column) {
    return 10 * column->dates > 9 * column->filled;
}

/* Whether the cells are times by their form alone. */
static inline bool holds_times(const ColumnProfile *column) {
    return holds_dates(column) || 10 * column->unix_times > 9 * column->filled;
}
