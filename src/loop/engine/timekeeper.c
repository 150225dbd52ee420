#include "loop/engine/timekeeper.h"

#include <inttypes.h>
#include <math.h>
#include <time.h>

/* Without --max-jump, a time this many windows from the clock gets a warning. Fewer would warn of
 * ordinary pauses, and more would pass a wrong digit. */
enum { SUSPECT_WINDOWS = 1000 };

/* It takes this many times, all far behind an unconfirmed clock, to show that the clock is wrong
 * and not they. */
enum { TIMES_TO_SET_BACK = 3 };

void timekeeper_start(Timekeeper *keeper, const Window *window, double now) {
    keeper->heard = window->clock;
    keeper->now = keeper->heard_at = now;
}

/* To the millisecond. */
static Instant instant_of_seconds(double seconds) {
    const int64_t milliseconds = (int64_t)(1000 * fmax(seconds, 0));
    return (Instant){milliseconds / 1000, (uint32_t)(milliseconds % 1000) * 1000000};
}

static Instant running_time(const Timekeeper *keeper, const Window *window) {
    if (!keeper->options.runs_on) return window->clock;
    const Instant ran =
        instant_add(keeper->heard, instant_of_seconds(keeper->now - keeper->heard_at));
    return instant_before(ran, window->clock) || ran.whole > INSTANT_MAX ? window->clock : ran;
}

static void hear(Timekeeper *keeper, Instant time) {
    keeper->heard = time;
    keeper->heard_at = keeper->now;
}

static void take_no_time(Timekeeper *keeper, Window *window, uint64_t seq,
                         const ms_observer *observer) {
    if (keeper->options.runs_on) {
        struct timespec unix_time;
        if (!window->clock_started && timespec_get(&unix_time, TIME_UTC))
            hear(keeper,
                 instant_of_seconds((double)unix_time.tv_sec + 1e-9 * (double)unix_time.tv_nsec));
        keeper->has_moved |= window_advance(window, running_time(keeper, window));
    } else if (!keeper->warned_of_no_time && window_is_on(window)) {
        observer_note(observer,
                      "warning: the edit after seq %" PRIu64
                      " has no time; under --window such edits count as the latest time seen",
                      seq);
        keeper->warned_of_no_time = true;
    }
}

static ShownText clock_shown(const Timekeeper *keeper, const Window *window) {
    Buffer text = {0};
    time_write_in(keeper->options.units.unit, &text, window->clock, keeper->notation);
    const ShownText shown = text_shown(buffer_text(&text));
    buffer_free(&text);
    return shown;
}

static bool limit_jump(Timekeeper *keeper, Window *window, Text written, Instant time,
                       const ms_observer *observer, ms_error *error) {
    const Instant limit = keeper->options.max_jump;
    if (instant_before(instant_add(running_time(keeper, window), limit), time))
        return fail(error, MS_ERROR_INPUT,
                    "the time %s is more than --max-jump ahead of the clock, %s; correct it, or "
                    "raise --max-jump",
                    text_shown(written).string, clock_shown(keeper, window).string);
    keeper->is_confirmed |= !instant_before(instant_add(time, limit), window->clock);
    if (keeper->is_confirmed || ++keeper->times_far_behind < TIMES_TO_SET_BACK) return true;
    observer_note(observer,
                  "warning: the clock, %s, is more than --max-jump ahead of %d times in a row, so "
                  "it is taken as mistyped and set back to %s",
                  clock_shown(keeper, window).string, TIMES_TO_SET_BACK,
                  text_shown(written).string);
    window_set_back(window, time);
    hear(keeper, time);
    return true;
}

/* A log with regular pauses gets one warning, and another only for a much wider jump. */
static void warn_of_jump(Timekeeper *keeper, const Window *window, Text written, Instant time,
                         uint64_t seq, const ms_observer *observer) {
    const double windows = instant_span(running_time(keeper, window), time) /
                           instant_span((Instant){0}, window->width);
    if (windows > fmax(SUSPECT_WINDOWS, 2 * keeper->widest_warned_jump)) {
        keeper->widest_warned_jump = windows;
        observer_note(
            observer,
            "warning: after seq %" PRIu64
            " the time jumps by %.0f windows, from %s to %s. If that is mistyped, nothing will "
            "expire until the times reach it; --max-jump keeps such lines out",
            seq, windows, clock_shown(keeper, window).string, text_shown(written).string);
    } else if (windows < -SUSPECT_WINDOWS && !keeper->warned_of_far_behind) {
        keeper->warned_of_far_behind = true;
        observer_note(observer,
                      "warning: after seq %" PRIu64
                      " the time %s is %.0f windows behind the clock, %s, so nothing expires. If "
                      "the clock was mistyped, run again with --max-jump",
                      seq, text_shown(written).string, -windows,
                      clock_shown(keeper, window).string);
    }
}

void timekeeper_review(const Timekeeper *keeper, const Window *window,
                       const ms_observer *observer) {
    if (keeper->has_first && keeper->notation == TIME_NUMBER)
        doubt_extent(&keeper->options.units, keeper->first, window->clock, observer);
}

bool timekeeper_take(Timekeeper *keeper, Window *window, Text time, uint64_t seq,
                     const ms_observer *observer, ms_error *error) {
    if (!time.data) {
        take_no_time(keeper, window, seq, observer);
        return true;
    }
    Instant instant;
    TimeNotation notation;
    if (!time_parse_in(keeper->options.units.unit, time, &instant, &notation, error)) return false;
    const bool is_limited = instant_before((Instant){0}, keeper->options.max_jump);
    if (window->clock_started && is_limited &&
        !limit_jump(keeper, window, time, instant, observer, error))
        return false;
    keeper->notation = notation;
    if (!window->clock_started) {
        if (notation == TIME_NUMBER)
            doubt_first_time(&keeper->options.units, time, instant, observer);
        keeper->has_first = true;
        keeper->first = instant;
    }
    const bool is_near = !keeper->options.runs_on &&
                         llabs(instant.whole - window->clock.whole) < window->width.whole;
    if (window->clock_started && !is_limited && !is_near && window_is_on(window))
        warn_of_jump(keeper, window, time, instant, seq, observer);
    if (!window->clock_started || !instant_before(instant, keeper->heard)) hear(keeper, instant);
    if (window_advance(window, instant))
        keeper->has_moved = true;
    else if (keeper->late_times++ == 0)
        observer_note(observer,
                      "warning: time goes backwards to %s after seq %" PRIu64
                      "; such times count as the latest time seen, unless --sort puts the files in "
                      "order first",
                      text_shown(time).string, seq);
    return true;
}

double timekeeper_next_expiry(const Timekeeper *keeper, const Window *window) {
    Instant due;
    if (!keeper->options.runs_on || !window_next_due(window, &due) || due.whole > INSTANT_MAX)
        return INFINITY;
    return instant_before(window->clock, due) ? keeper->heard_at + instant_span(keeper->heard, due)
                                              : 0;
}

void timekeeper_reach_expiry(Timekeeper *keeper, Window *window) {
    Instant due;
    keeper->has_moved |= window_next_due(window, &due) && window_advance(window, due);
}
