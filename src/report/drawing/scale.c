#include "report/drawing/scale.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "base/array.h"
#include "base/numbers.h"

enum { MINUTE = 60, HOUR = 3600, DAY = 86400, MONTH = 2629746, LOG_STEPS = 6 };

/* Ticks closer than this share of their value would be lost to rounding. */
static const double FINEST_SPAN = 1e-13;

/* The least of 1, 2 and 5 times a power of ten that is not below `least`. */
static double round_step(double least) {
    const double power = pow(10, floor(log10(least))), ratio = least / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static Figures power_of_ten(int exponent) {
    static const char *const RAISED[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const int size = abs(exponent) % 100;
    Figures figures;
    snprintf(figures.string, sizeof figures.string, "10%s%s%s", exponent < 0 ? "⁻" : "",
             size > 9 ? RAISED[size / 10] : "", RAISED[size % 10]);
    return figures;
}

static void add_tick(Scale *scale, double value, Figures label) {
    if (scale->tick_count < TICKS_MAX) scale->ticks[scale->tick_count++] = (Tick){value, label};
}

/* Millions and above are labelled in a unit, unless the ticks are too close to gain by it. */
static void add_linear_ticks(Scale *scale, double step) {
    const double largest = fmax(fabs(scale->low), fabs(scale->high));
    int exponent = largest < 1e6 ? 0 : (int)log10(largest) / 3 * 3;
    while (exponent && step < pow(10, exponent - 3)) exponent = exponent > 6 ? exponent - 3 : 0;
    const double unit = pow(10, exponent);
    if (exponent)
        snprintf(scale->unit, sizeof scale->unit, " (×%.12s)", power_of_ten(exponent).string);
    const int decimals = (int)fmax(0, ceil(-log10(step / unit) - 1e-9));
    const double first = ceil(scale->low / step - 1e-9), last = floor(scale->high / step + 1e-9);
    for (int i = 0; i < TICKS_MAX && first + i <= last; i++) {
        char digits[40];
        snprintf(digits, sizeof digits, "%.*f", decimals, (first + i) * step / unit);
        add_tick(scale, (first + i) * step, figures_grouped(text_of(digits)));
    }
}

Scale scale_linear(ScaleRequest request) {
    Scale scale = {.low = request.low, .high = request.high};
    const double least_span = fmax(fabs(scale.low), fabs(scale.high)) * FINEST_SPAN;
    if (scale.high - scale.low <= least_span) {
        const double margin = fmax(1, least_span);
        scale.low = scale.low >= 0 ? fmax(0, scale.low - margin) : scale.low - margin;
        scale.high += margin;
    }
    const double step = round_step(fmax((scale.high - scale.low) / request.steps, request.whole));
    if (request.rounded) {
        scale.low = floor(scale.low / step) * step;
        scale.high = ceil(scale.high / step) * step;
    }
    add_linear_ticks(&scale, step);
    return scale;
}

Scale scale_logarithmic(double low, double high) {
    const int first = (int)ceil(log10(low)) - 1, last = (int)ceil(log10(high));
    const int step = (last - first + LOG_STEPS - 1) / LOG_STEPS;
    Scale scale = {.low = pow(10, first), .high = pow(10, last), .logarithmic = true};
    for (int exponent = last; exponent >= first; exponent -= step)
        add_tick(&scale, pow(10, exponent), power_of_ten(exponent));
    return scale;
}

static void add_date_tick(Scale *scale, time_t seconds, double step) {
    struct tm date;
    if ((double)seconds < scale->low || !gmtime_r(&seconds, &date)) return;
    Figures label = {{0}};
    const size_t room = sizeof label.string;
    if (step >= 12.0 * MONTH)
        strftime(label.string, room, "%Y", &date);
    else if (step >= MONTH)
        strftime(label.string, room, "%b %Y", &date);
    else if (step >= DAY)
        strftime(label.string, room, "%Y-%m-%d", &date);
    else if (step >= HOUR)
        strftime(label.string, room, "%d %b %H:%M", &date);
    else
        strftime(label.string, room, "%H:%M:%S", &date);
    add_tick(scale, (double)seconds, label);
}

static void add_month_ticks(Scale *scale, int months) {
    const time_t start = (time_t)scale->low;
    struct tm date;
    if (!gmtime_r(&start, &date)) return;
    for (int month = ((date.tm_year + 1900) * 12 + date.tm_mon) / months * months;;
         month += months) {
        const time_t seconds =
            timegm(&(struct tm){.tm_year = month / 12 - 1900, .tm_mon = month % 12, .tm_mday = 1});
        if ((double)seconds > scale->high) return;
        add_date_tick(scale, seconds, (double)months * MONTH);
    }
}

Scale scale_calendar(double low, double high, unsigned steps) {
    static const int STEPS[] = {
        1,           2,           5,        15,       30,        MINUTE,    2 * MINUTE, 5 * MINUTE,
        15 * MINUTE, 30 * MINUTE, HOUR,     3 * HOUR, 6 * HOUR,  12 * HOUR, DAY,        2 * DAY,
        4 * DAY,     7 * DAY,     14 * DAY, MONTH,    2 * MONTH, 3 * MONTH, 6 * MONTH};
    Scale scale = {.low = low, .high = fmax(high, low + 1)};
    const double least = (scale.high - scale.low) / steps;
    size_t choice = 0;
    while (choice < COUNT_OF(STEPS) && STEPS[choice] < least) choice++;
    if (choice == COUNT_OF(STEPS)) {
        add_month_ticks(&scale, 12 * (int)round_step(fmax(1, least / (12.0 * MONTH))));
    } else if (STEPS[choice] >= MONTH) {
        add_month_ticks(&scale, STEPS[choice] / MONTH);
    } else {
        const time_t step = STEPS[choice];
        for (time_t at = (time_t)low / step * step; (double)at <= scale.high; at += step)
            add_date_tick(&scale, at, (double)step);
    }
    return scale;
}

double scale_fraction(const Scale *scale, double value) {
    if (!scale->logarithmic) return (value - scale->low) / (scale->high - scale->low);
    return log(fmax(value, scale->low) / scale->low) / log(scale->high / scale->low);
}

size_t scale_label_length(const Scale *scale) {
    size_t longest = 0;
    for (size_t i = 0; i < scale->tick_count; i++)
        longest = LARGER(longest, strlen(scale->ticks[i].label.string));
    return scale->logarithmic ? 4 : longest;
}
