#include "base/array.h"
#include "format/text/times.h"
#include "support/testing.h"

SUITE(format_times);

Test(format_times, times_are_exact_and_written_back) {
    const struct {
        const char *typed;
        Instant time;
        const char *written;
    } cases[] = {
        {"007", {7, 0}, "7"},
        {"1700000000123456789", {1700000000123456789, 0}, "1700000000123456789"},
        {"0.1", {0, 100000000}, "0.1"},
        {"-.25", {-1, 750000000}, "-0.25"},
        {"1e+05", {100000, 0}, "100000"},
        {"1.0000000019", {1, 1}, "1.000000001"},
        {"1970-01-02", {86400, 0}, "1970-01-02T00:00:00Z"},
        {"2024-02-29T12:30:00.5+01:00", {1709206200, 500000000}, "2024-02-29T11:30:00.5Z"},
        {"2024/2/29 11:30 UTC", {1709206200, 0}, "2024-02-29T11:30:00Z"},
        {"20240229T063000-0500", {1709206200, 0}, "2024-02-29T11:30:00Z"},
        {"1969-12-31T23:59:59Z", {-1, 0}, "1969-12-31T23:59:59Z"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Instant time;
        TimeNotation notation;
        ms_error error;
        assert_ok(time_parse(text_of(cases[i].typed), &time, &notation, &error));
        cr_expect(time.whole == cases[i].time.whole && time.billionths == cases[i].time.billionths,
                  "%s", cases[i].typed);
        Buffer out = {0};
        time_write(&out, time, notation);
        cr_expect_str_eq(buffer_string(&out), cases[i].written);
        buffer_free(&out);
    }
}

Test(format_times, other_times_are_refused) {
    const char *const bad[] = {NULL,
                               "",
                               "-",
                               "1e",
                               "1e99",
                               "noon",
                               "01/02/2024",
                               "2023-02-29",
                               "2024-13-01",
                               "2024-01-01T25:00",
                               "2024-01-01T10:00 CET"};
    Instant time;
    TimeNotation notation;
    ms_error error;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_fails(time_parse(text_of(bad[i]), &time, &notation, &error), MS_ERROR_INPUT,
                     "is not a time");
    assert_fails(time_parse(text_of("9000000000000000000"), &time, &notation, &error),
                 MS_ERROR_LIMIT, "larger unit");
}

Test(format_times, durations_take_units) {
    const struct {
        const char *typed;
        Instant span;
    } cases[] = {{"90", {90}},     {"90s", {90}},    {"1.5h", {5400}},         {"7d", {604800}},
                 {"2 min", {120}}, {"1w", {604800}}, {"250ms", {0, 250000000}}};
    Instant span;
    ms_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(duration_parse(text_of(cases[i].typed), &span, &error));
        cr_expect(span.whole == cases[i].span.whole && span.billionths == cases[i].span.billionths);
    }
    const char *const bad[] = {"", "0", "-5", "d", "3M", "1y", "4e18w"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_fails(duration_parse(text_of(bad[i]), &span, &error), MS_ERROR_USAGE, "90s or 7d");
}
