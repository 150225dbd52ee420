#include "format/layout/sample.h"

#include "base/numbers.h"
#include "format/columns/attributes.h"
#include "format/text/separator.h"

/* The sample of a wide table ends at this many cells, though not before these rows. More would give
 * more evidence, for more memory. */
enum { SAMPLE_CELLS = 1 << 18, SAMPLE_LEAST_ROWS = 4 };

/* Two rows are compared cell against cell, so more would cost their square. */
enum { COLUMNS_COMPARED = 64 };

bool row_is_filler(const Fields *row) {
    const Text first = fields_at(row, 0);
    if (first.length && !text_starts_with(first, "# ")) return false;
    return fields_filled(row) == (first.length > 0);
}

static bool keep_row(Sample *sample, const Fields *row, uint64_t line, bool has_attributes) {
    if (!array_push(&sample->rows,
                    (SampleRow){sample->cells.count, row->count, line, has_attributes}))
        return false;
    for (size_t i = 0; i < row->count; i++) {
        const name_id word = names_intern(&sample->words, row->items[i].text);
        if (word == NO_NAME || !array_push(&sample->cell_words, word) ||
            !array_push(&sample->cells, row->items[i]))
            return false;
    }
    return true;
}

static bool is_full(const Sample *sample) {
    return sample->rows.count == SAMPLE_ROWS ||
           (sample->rows.count >= SAMPLE_LEAST_ROWS && sample->cells.count >= SAMPLE_CELLS);
}

void sample_join_times(Fields *row, const TimeRules *times) {
    for (size_t column = 0; column < SMALLER(row->count, COLUMNS_COMPARED); column++)
        fields_join_time(row, column, times);
}

typedef struct {
    const ms_read_options *options;
    const TimeRules *times;
    Fields row;
    bool keeps_times_apart;
} Sampling;

/* Under a header that is as wide as the parted row, the date and the clock are two columns. */
static bool join_times(Sample *sample, Sampling *sampling, Text line, ms_error *error) {
    Fields *row = &sampling->row;
    const size_t parted = row->count, rows = sample->rows.count;
    if (sample->separator != BLANKS || sampling->keeps_times_apart) return true;
    sample_join_times(row, sampling->times);
    if (row->count == parted || sample->joins_times) return true;
    sampling->keeps_times_apart = rows && sample->rows.items[rows - 1].count == parted;
    sample->joins_times = !sampling->keeps_times_apart;
    return sample->joins_times || fields_split(row, line, BLANKS, error);
}

/* False only when memory ran out. */
static bool take_rows(Sample *sample, Text head, Sampling *sampling, ms_error *error) {
    Fields *row = &sampling->row;
    uint64_t number = 0, first_line = 0;
    for (Text line; !is_full(sample) && text_next_line(&head, &line);) {
        number++;
        if (!row->open_lines && line_is_comment_under(sampling->options, line)) {
            if (!sample->rows.count)
                buffer_replace(&sample->comment_line, text_after(field_trim(line), 1));
            continue;
        }
        if (!row->open_lines) first_line = number;
        const bool has_attributes = cut_attributes(&line).data != NULL;
        if (!fields_split_row(row, line, sample->separator, error) ||
            !join_times(sample, sampling, line, error)) {
            sample->whole = false;
            if (error->status == MS_ERROR_INPUT && sampling->options->on_error == MS_ON_ERROR_SKIP)
                continue;
            return error->status != MS_ERROR_MEMORY;
        }
        if (row->open_lines) continue;
        if (!row_is_filler(row)) {
            if (!keep_row(sample, row, first_line, has_attributes)) return fail_memory(error);
        } else if (sample->rows.count) {
            sample->rows.items[sample->rows.count - 1].before_gap = true;
        }
    }
    sample->whole = sample->whole && !head.length;
    return true;
}

bool sample_take(Sample *sample, Text head, bool head_is_all, char separator,
                 const ms_read_options *options, const TimeRules *times, ms_error *error) {
    if (!separator) separator = separator_detect_under(options, head);
    *sample = (Sample){.separator = separator, .whole = head_is_all};
    Sampling sampling = {options, times};
    const bool done = take_rows(sample, head, &sampling, error);
    fields_free(&sampling.row);
    if (!done) return false;
    for (size_t i = 0; i < sample->cells.count; i++)
        sample->cells.items[i].text = names_text(&sample->words, sample->cell_words.items[i]);
    if (sample->comment_line.failed) return fail_memory(error);
    if (fields_split(&sample->comment, buffer_text(&sample->comment_line), separator, error))
        return true;
    sample->comment.count = 0;
    return error->status != MS_ERROR_MEMORY;
}

void sample_free(Sample *sample) {
    array_free(&sample->rows);
    array_free(&sample->cells);
    array_free(&sample->cell_words);
    names_free(&sample->words);
    fields_free(&sample->comment);
    buffer_free(&sample->comment_line);
}

bool sample_recurs(const Sample *sample, size_t row, size_t column, size_t other_column) {
    if (!sample_cell(sample, row, column).length) return false;
    const SampleRow *own = &sample->rows.items[row];
    const name_id *words = sample->cell_words.items;
    for (size_t later = row + 1; later < sample->rows.count; later++) {
        const SampleRow *other = &sample->rows.items[later];
        if (sample_word(sample, later, other_column) == sample_word(sample, row, column) &&
            (other->count != own->count ||
             memcmp(words + other->first, words + own->first, own->count * sizeof *words) != 0))
            return true;
    }
    return false;
}

bool sample_shares_word(const Sample *sample, size_t header, size_t row) {
    const Fields cells = sample_row(sample, row);
    for (size_t i = 0; i < SMALLER(cells.count, COLUMNS_COMPARED); i++) {
        if (!cells.items[i].text.length || field_is_number(cells.items[i].text)) continue;
        for (size_t j = 0; j < SMALLER(sample->rows.items[header].count, COLUMNS_COMPARED); j++)
            if (sample_word(sample, header, j) == sample_word(sample, row, i)) return true;
    }
    return false;
}

/* The majority vote of Boyer and Moore, in one pass. With no majority it gives some row's width. */
size_t sample_usual_width(const Sample *sample, size_t first_row) {
    size_t leader = 0, lead = 0;
    for (size_t row = first_row; row < sample->rows.count; row++) {
        const size_t filled = sample_filled(sample, row);
        if (!lead) leader = filled;
        lead = filled == leader ? lead + 1 : lead - 1;
    }
    return leader;
}

bool sample_counts_rows(const Sample *sample, size_t first_row, size_t column) {
    uint64_t start = 0, index;
    for (size_t row = first_row; row < sample->rows.count; row++) {
        if (!text_to_count(sample_cell(sample, row, column), &index)) return false;
        if (row == first_row) start = index;
        if (start > 1 || index != start + row - first_row) return false;
    }
    return first_row < sample->rows.count;
}

Text first_content_line(Text lines) {
    for (Text line; text_next_line(&lines, &line);)
        if (field_trim(line).length && !line_is_comment(line)) return field_trim(line);
    return (Text){"", 0};
}
