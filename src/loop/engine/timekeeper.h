/* Moves the window's clock by the times of the lines, and keeps a mistyped time from doing harm.
 * Start from one that has only its options. */
#pragma once

#include "base/observer.h"
#include "format/text/time_doubts.h"
#include "tracker/window.h"

typedef struct {
    Instant max_jump; /* 0 for no limit */
    bool runs_on;     /* the clock follows real time, in seconds, while no line has a later time */
    SpanUnits units;
} ClockOptions;

typedef struct {
    ClockOptions options;
    TimeNotation notation; /* of the last time */
    bool has_moved;        /* the clock, since the owner last cleared this */
    uint64_t late_times;

    double now;      /* set by the owner: clock_seconds, of late */
    Instant heard;   /* the latest time of a line, */
    double heard_at; /* and `now` when it came */

    bool has_first;
    Instant first; /* of the times of this run */

    bool is_confirmed; /* a time has come that lay near the clock */
    unsigned times_far_behind;
    double widest_warned_jump;
    bool warned_of_no_time, warned_of_far_behind;
} Timekeeper;

/* Once the window has its first or its stored clock. */
void timekeeper_start(Timekeeper *keeper, const Window *window, double now);

/* For the line after `seq`, whose time may be absent. False makes it a bad line, and leaves the
 * clock as it was. */
MUST_USE bool timekeeper_take(Timekeeper *keeper, Window *window, Text time, uint64_t seq,
                              const ms_observer *observer, ms_error *error);

/* At the end of a run: warns if the window or delta was longer than all of it, perhaps for want of
 * a unit.
 */
void timekeeper_review(const Timekeeper *keeper, const Window *window, const ms_observer *observer);

/* The clock_seconds at which a running clock reaches the next expiry; infinite for never. */
double timekeeper_next_expiry(const Timekeeper *keeper, const Window *window);

/* Moves the clock to that expiry and no further, so that few later lines are late. */
void timekeeper_reach_expiry(Timekeeper *keeper, Window *window);
