/* What --time-unit and --time-format say of a stream's times. Under a unit every Instant counts
 * seconds, so numbers, dates and durations agree. Zeroed, it says nothing. */
#pragma once

#include "format/text/fields.h"
#include "format/text/times.h"

/* As the flag's choices. */
typedef enum {
    UNIT_UNSAID,
    UNIT_SECOND,
    UNIT_MILLISECOND,
    UNIT_MICROSECOND,
    UNIT_NANOSECOND
} TimeUnit;

typedef struct {
    TimeUnit unit;
    const char *format; /* for strptime, with %f for a fraction of a second; or NULL */
} TimeRules;

/* Refuses rules that contradict each other. */
MUST_USE bool time_rules_check(const TimeRules *rules, ms_error *error);

const char *time_unit_name(TimeUnit unit);

/* From a number of that unit to seconds, rounded down to the nanosecond, and back. */
Instant instant_from_unit(Instant time, TimeUnit unit);
Instant instant_to_unit(Instant time, TimeUnit unit);

/* time_parse, for a time that is a number or ISO 8601. */
MUST_USE static inline bool time_parse_in(TimeUnit unit, Text text, Instant *time,
                                          TimeNotation *notation, ms_error *error) {
    if (!time_parse(text, time, notation, error)) return false;
    if (unit > UNIT_SECOND && *notation == TIME_NUMBER) *time = instant_from_unit(*time, unit);
    return true;
}

void time_write_in(TimeUnit unit, Buffer *out, Instant time, TimeNotation notation);

/* duration_parse, where a bare number counts that unit. */
MUST_USE bool duration_parse_in(TimeUnit unit, Text text, Instant *duration, ms_error *error);

/* A cell as the file has it: in the format if there is one, and else a number or ISO 8601. */
MUST_USE bool time_of_cell(const TimeRules *rules, Text cell, Instant *time, ms_error *error);
bool cell_is_time(const TimeRules *rules, Text cell, Instant *time);

/* In a row that was split at blanks: joins the field with the next ones if together they are one
 * time, such as a date and a clock. Returns whether it did. */
bool fields_join_time(Fields *row, size_t column, const TimeRules *rules);

/* The unit in which that number is a Unix time from 1990 to 2039, or UNIT_UNSAID. */
TimeUnit likely_unix_unit(int64_t number);

/* The --time-format under which those digits are a date of 1900 to 2099, or NULL. */
const char *likely_digits_format(Text digits);
