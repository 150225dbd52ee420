#include "format/text/time_rules.h"

#include <ctype.h>
#include <time.h>

#include "base/c_locale.h"
#include "base/numbers.h"

/* A time and a format are copied to the stack. */
enum { LONGEST_TIME = 127 };

/* The most words of a time that are joined, as in "Tue, 5 Mar 2024 10:00:00 +0100". */
enum { WORDS_JOINED = 7 };

static const int64_t PER_SECOND[] = {1, 1, 1000, 1000000, 1000000000};

bool time_rules_check(const TimeRules *rules, ms_error *error) {
    return !rules->format || !rules->unit ||
           fail(error, MS_ERROR_USAGE,
                "--time-unit is for numbers and --time-format for dates; give one of them");
}

const char *time_unit_name(TimeUnit unit) {
    static const char *const NAMES[] = {"", "s", "ms", "us", "ns"};
    return NAMES[unit];
}

Instant instant_from_unit(Instant time, TimeUnit unit) {
    const int64_t parts = PER_SECOND[unit], rest = (time.whole % parts + parts) % parts;
    return (Instant){(time.whole - rest) / parts,
                     (uint32_t)((rest * BILLIONTHS_PER_UNIT + time.billionths) / parts)};
}

Instant instant_to_unit(Instant time, TimeUnit unit) {
    const int64_t billionths = time.billionths * PER_SECOND[unit];
    int64_t whole;
    if (__builtin_mul_overflow(time.whole, PER_SECOND[unit], &whole) ||
        __builtin_add_overflow(whole, billionths / BILLIONTHS_PER_UNIT, &whole))
        return (Instant){time.whole < 0 ? -INSTANT_MAX : INSTANT_MAX, 0};
    return (Instant){whole, (uint32_t)(billionths % BILLIONTHS_PER_UNIT)};
}

void time_write_in(TimeUnit unit, Buffer *out, Instant time, TimeNotation notation) {
    time_write(out,
               unit > UNIT_SECOND && notation == TIME_NUMBER ? instant_to_unit(time, unit) : time,
               notation);
}

bool duration_parse_in(TimeUnit unit, Text text, Instant *duration, ms_error *error) {
    if (!duration_parse(text, duration, error)) return false;
    if (field_is_number(text)) *duration = instant_from_unit(*duration, unit);
    return instant_before((Instant){0}, *duration) ||
           fail(error, MS_ERROR_USAGE, "'%s' is less than a nanosecond; give a longer one",
                text_shown(text).string);
}

/* strptime knows no fraction of a second, so the format is cut at %f. */
static const char *scan_time(const char *text, const char *format, struct tm *date,
                             uint32_t *billionths) {
    const char *cut = format;
    while (*cut && !(cut[0] == '%' && cut[1] == 'f')) cut += cut[0] == '%' && cut[1] ? 2 : 1;
    if (!*cut) return strptime(text, format, date);
    char before[LONGEST_TIME + 1] = {0};
    memcpy(before, format, SMALLER((size_t)(cut - format), LONGEST_TIME));
    text = strptime(text, before, date);
    if (!text || !isdigit((unsigned char)*text)) return NULL;
    for (uint32_t worth = BILLIONTHS_PER_UNIT / 10; isdigit((unsigned char)*text); worth /= 10)
        *billionths += worth * (uint32_t)(*text++ - '0');
    return strptime(text, cut + 2, date);
}

static bool parse_in_format(const char *format, Text cell, Instant *time) {
    char text[LONGEST_TIME + 1] = {0};
    if (!cell.length || cell.length > LONGEST_TIME) return false;
    memcpy(text, cell.data, cell.length);
    struct tm date = {.tm_year = 70, .tm_mday = 1};
    *time = (Instant){0};
    const locale_t previous = use_c_numbers();
    const char *end = scan_time(text, format, &date, &time->billionths);
    restore_locale(previous);
    if (!end || *end) return false;
    /* strptime passes 31 February, which timegm then moves into March. */
    const int64_t offset = date.tm_gmtoff, seconds = date.tm_sec;
    const int month = date.tm_mon;
    date.tm_sec = 0;
    time->whole = timegm(&date) + seconds - offset;
    return date.tm_mon == month;
}

bool time_of_cell(const TimeRules *rules, Text cell, Instant *time, ms_error *error) {
    TimeNotation notation;
    if (!rules->format) return time_parse_in(rules->unit, cell, time, &notation, error);
    return parse_in_format(rules->format, cell, time) ||
           fail(error, MS_ERROR_INPUT,
                "'%s' is not a time in the --time-format '%s'; correct one of them",
                text_shown(cell).string, text_shown(text_of(rules->format)).string);
}

bool cell_is_time(const TimeRules *rules, Text cell, Instant *time) {
    return rules->format ? parse_in_format(rules->format, cell, time) : is_time(cell, time);
}

bool fields_join_time(Fields *row, size_t column, const TimeRules *rules) {
    if (column >= row->count) return false;
    Field *first = &row->items[column];
    size_t words = 1;
    const size_t most = !rules->format ? 2 : strchr(rules->format, ' ') ? WORDS_JOINED : 1;
    while (!first->quoted && words < most && column + words < row->count && !first[words].quoted)
        words++;
    for (; words > 1; words--) {
        const Text last = first[words - 1].text;
        const Text all = {first->text.data, (size_t)(last.data - first->text.data) + last.length};
        Instant time;
        if ((!rules->format && !memchr(last.data, ':', last.length)) ||
            !cell_is_time(rules, all, &time))
            continue;
        first->text = all;
        row->count -= words - 1;
        memmove(first + 1, first + words, (row->count - column - 1) * sizeof *first);
        return true;
    }
    return false;
}

TimeUnit likely_unix_unit(int64_t number) {
    for (TimeUnit unit = UNIT_SECOND; unit <= UNIT_NANOSECOND; unit++)
        if (number / PER_SECOND[unit] >= 631152000 && number / PER_SECOND[unit] < 2200000000)
            return unit;
    return UNIT_UNSAID;
}

const char *likely_digits_format(Text digits) {
    const char *format = digits.length == 8    ? "%Y%m%d"
                         : digits.length == 12 ? "%Y%m%d%H%M"
                         : digits.length == 14 ? "%Y%m%d%H%M%S"
                                               : NULL;
    uint64_t number;
    Instant time;
    return format && (text_starts_with(digits, "19") || text_starts_with(digits, "20")) &&
                   text_to_count(digits, &number) && parse_in_format(format, digits, &time)
               ? format
               : NULL;
}
