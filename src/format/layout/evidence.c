#include "format/layout/evidence.h"

#include <ctype.h>
#include <math.h>

#include "base/numbers.h"
#include "format/columns/vocabulary.h"

bool evidence_open(Evidence *evidence, const Sample *sample, size_t first_row,
                   const TimeRules *times, ms_error *error) {
    first_row = SMALLER(first_row, sample->rows.count);
    *evidence = (Evidence){sample, times, first_row, sample->rows.count - first_row};
    evidence->by_word[0] = allocate(2 * (size_t)sample->words.count, sizeof(uint32_t));
    if (!evidence->by_word[0] || !map_reserve(&evidence->last_by_edge, evidence->rows + 1))
        return fail_memory(error);
    evidence->by_word[1] = evidence->by_word[0] + sample->words.count;
    return true;
}

void evidence_close(Evidence *evidence) {
    free(evidence->by_word[0]);
    map_free(&evidence->last_by_edge);
}

static Text cell_at(const Evidence *evidence, size_t row, size_t column) {
    return sample_cell(evidence->sample, evidence->first_row + row, column);
}

/* NO_NAME for a missing cell. */
static name_id word_at(const Evidence *evidence, size_t row, size_t column) {
    return field_is_missing(cell_at(evidence, row, column))
               ? NO_NAME
               : sample_word(evidence->sample, evidence->first_row + row, column);
}

static void clear_column(Evidence *evidence, uint32_t *by_word, size_t column) {
    for (size_t row = 0; row < evidence->rows; row++) {
        const name_id word = sample_word(evidence->sample, evidence->first_row + row, column);
        if (word != NO_NAME) by_word[word] = 0;
    }
}

/* Three numbers between slashes, dashes or points, of which the first or the last is a year. */
static bool looks_like_date(Text cell) {
    size_t digits[3] = {0}, part = 0, at = 0;
    char mark = 0;
    for (; at < cell.length; at++) {
        const char byte = cell.data[at];
        if (isdigit((unsigned char)byte)) {
            digits[part]++;
        } else if (part < 2 && strchr("/-.", byte) && (!mark || byte == mark)) {
            mark = byte;
            part++;
        } else {
            break;
        }
    }
    const bool year_first = digits[0] == 4 && digits[2] - 1 < 2;
    const bool year_last = digits[0] - 1 < 2 && (digits[2] == 4 || (digits[2] == 2 && mark == '/'));
    return (year_first || year_last) && digits[1] - 1 < 2 &&
           (at == cell.length || strchr(" T", cell.data[at]));
}

/* Only what starts as one is tried, since a failed parse writes a message. */
static bool read_time(const Evidence *evidence, Text cell, Instant *time) {
    if (evidence->times->format && cell_is_time(evidence->times, cell, time)) return true;
    return cell.length && strchr("0123456789+-.", cell.data[0]) && is_time(cell, time);
}

static void add_cell(const Evidence *evidence, Text cell, ColumnProfile *profile) {
    uint64_t count;
    double value = 1;
    Instant time;
    ms_op op;
    const bool whole = text_to_count(cell, &count), number = field_to_real(cell, &value);

    profile->filled++;
    profile->bytes += cell.length;
    profile->whole_numbers += whole;
    profile->numbers += whole || number;
    profile->fractions += number && value != floor(value);
    profile->zeros += number && value == 0;
    profile->with_point += !whole && memchr(cell.data, '.', cell.length);
    profile->with_digits += text_has_digit(cell);
    profile->dates += looks_like_date(cell) ||
                      (evidence->times->format && cell_is_time(evidence->times, cell, &time));
    profile->unix_times +=
        number && value > 0 && value < 0x1p62 && likely_unix_unit((int64_t)value);
    if (number || !op_parse(cell, &op) || op == MS_LABEL) return;
    profile->operations++;
    profile->deletions += op != MS_INSERT;
    profile->letters += cell.length == 1 && isalpha((unsigned char)cell.data[0]);
}

const ColumnProfile *evidence_column(Evidence *evidence, size_t column) {
    if (column >= COLUMNS_SEARCHED) return &evidence->columns[COLUMNS_SEARCHED];
    ColumnProfile *profile = &evidence->columns[column];
    if (evidence->profiled >> column & 1) return profile;
    evidence->profiled |= (uint64_t)1 << column;
    Instant last = EARLIEST_TIME, time;
    profile->rises = true;
    for (size_t row = 0; row < evidence->rows; row++) {
        const name_id word = word_at(evidence, row, column);
        if (word == NO_NAME) continue;
        add_cell(evidence, cell_at(evidence, row, column), profile);
        profile->distinct += !evidence->by_word[0][word]++;
        profile->rises = profile->rises &&
                         read_time(evidence, cell_at(evidence, row, column), &time) &&
                         !instant_before(time, last);
        if (profile->rises) last = time;
    }
    profile->rises = profile->rises && profile->distinct > 1;
    clear_column(evidence, evidence->by_word[0], column);
    return profile;
}

static bool is_ordered(const Evidence *evidence, size_t first, size_t second) {
    for (size_t row = 0; row < evidence->rows; row++) {
        Instant earlier, later;
        if (word_at(evidence, row, first) != NO_NAME && word_at(evidence, row, second) != NO_NAME &&
            (!read_time(evidence, cell_at(evidence, row, first), &earlier) ||
             !read_time(evidence, cell_at(evidence, row, second), &later) ||
             instant_before(later, earlier)))
            return false;
    }
    return true;
}

PairProfile evidence_pair(Evidence *evidence, size_t first, size_t second) {
    const size_t columns[] = {first, second};
    PairProfile pair = {0};
    name_id words[SAMPLE_ROWS][2];
    for (size_t row = 0; row < evidence->rows; row++) {
        for (size_t side = 0; side < 2; side++) {
            words[row][side] = word_at(evidence, row, columns[side]);
            if (words[row][side] != NO_NAME) evidence->by_word[side][words[row][side]]++;
        }
    }
    for (size_t row = 0; row < evidence->rows; row++) {
        for (size_t side = 0; side < 2; side++)
            pair.shared[side] +=
                words[row][side] != NO_NAME && evidence->by_word[!side][words[row][side]];
        if (words[row][0] == NO_NAME || words[row][1] == NO_NAME) continue;
        pair.rows++;
        pair.loops += words[row][0] == words[row][1];
        pair.chance_loops += (double)evidence->by_word[1][words[row][0]] / (double)evidence->rows;
    }
    for (size_t side = 0; side < 2; side++)
        clear_column(evidence, evidence->by_word[side], columns[side]);
    pair.is_ordered = pair.rows > pair.loops && is_ordered(evidence, first, second);
    return pair;
}

Alternation evidence_alternation(Evidence *evidence, const Columns *ends, size_t column) {
    Alternation found = {0};
    map_clear(&evidence->last_by_edge);
    for (size_t row = 0; row < evidence->rows; row++) {
        const name_id u = word_at(evidence, row, ends->at[ROLE_U]),
                      v = word_at(evidence, row, ends->at[ROLE_V]);
        const name_id word = word_at(evidence, row, column);
        const uint64_t key = (uint64_t)SMALLER(u, v) << 32 | LARGER(u, v);
        const uint32_t last = map_get(&evidence->last_by_edge, key);
        if (word == NO_NAME || !map_put(&evidence->last_by_edge, key, word) || last == MAP_ABSENT)
            continue;
        found.repeats++;
        found.changes += last != word;
    }
    return found;
}

bool evidence_describes(Evidence *evidence, const Columns *ends, const Columns *others) {
    size_t repeats = 0, conflicts = 0;
    for (size_t row = 0; row < evidence->rows; row++) {
        for (Role end = ROLE_U; end <= ROLE_V; end++) {
            const name_id node = word_at(evidence, row, ends->at[end]),
                          cell = word_at(evidence, row, others->at[end]);
            if (node == NO_NAME || cell == NO_NAME) continue;
            uint32_t *known = &evidence->by_word[0][node];
            repeats += *known != 0;
            conflicts += *known && *known != cell + 1;
            *known = cell + 1;
        }
    }
    for (Role end = ROLE_U; end <= ROLE_V; end++)
        clear_column(evidence, evidence->by_word[0], ends->at[end]);
    return 4 * repeats >= evidence->rows && 20 * conflicts <= repeats;
}
