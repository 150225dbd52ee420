/* The sliding window: a stage ahead of the tracker. Once the expiries that are due have been
 * applied, the tracker holds no listed edge that is as old as the window is wide. */
#pragma once

#include "base/instant.h"
#include "base/list.h"
#include "tracker/tracker.h"

typedef struct {
    Instant last_seen;
    bool listed;
} WindowEntry;

/* Hears of each node that is about to be forgotten. */
typedef struct {
    void (*call)(void *context, Text node);
    void *context;
} ForgettingListener;

/* Start from `(Window){.width = ...}`. With a width of 0 no edge expires. */
typedef struct {
    Instant width;
    Instant delta; /* the longest of the tracker's temporal patterns; 0 if it has none */
    bool clock_started;
    Instant clock;
    List newest_first;
    edge_id oldest;             /* meaningful unless that list is empty */
    ARRAY(ListLinks) links;     /* by the tracker's edge id */
    ARRAY(WindowEntry) entries; /* the same */
    Buffer expiry_names;        /* has room for the names of any listed edge */
    ForgettingListener listener;
} Window;

static inline bool window_is_on(const Window *window) {
    return window->width.whole || window->width.billionths;
}

static inline bool window_has_events(const Window *window) {
    return window->delta.whole || window->delta.billionths;
}

static inline bool window_has_clock(const Window *window) {
    return window_is_on(window) || window_has_events(window);
}

/* With that width, for a tracker of those options. */
Window window_for(Instant width, const TrackerOptions *options);

/* Under temporal patterns: refuses an edit that could be an event and has no time, or a toggle
 * where no edges are kept. */
MUST_USE bool window_admit(const Tracker *tracker, const Edit *edit, bool has_time,
                           ms_error *error);

/* Moves the clock. False, leaving it where it is, if `now` lies before it. */
bool window_advance(Window *window, Instant now);

/* For a clock that was wrong. Edges last seen after `now` count as seen then. */
void window_set_back(Window *window, Instant now);

/* The deletion that has fallen due first by the clock, if any, for the caller to give to
 * window_apply. Its names stay valid through that, until the next call of this function. */
bool window_next_expiry(Window *window, const Tracker *tracker, Edit *expiry, Instant *due);

/* window_apply, for a window that is on. */
MUST_USE bool window_apply_timed(Window *window, Tracker *tracker, const Edit *edit,
                                 EditOutcome *outcome, ms_error *error);

/* The same, for one that has events. */
MUST_USE bool window_apply_with_events(Window *window, Tracker *tracker, const Edit *edit,
                                       EditOutcome *outcome, ms_error *error);

/* Takes the place of tracker_apply, for every edit of the tracker. An edge that is inserted, or
 * inserted again, is last seen at the clock's time; before the clock has started, it stays. Under
 * temporal patterns it is also an event at that time. */
MUST_USE static inline bool window_apply(Window *window, Tracker *tracker, const Edit *edit,
                                         EditOutcome *outcome, ms_error *error) {
    if (window_has_events(window))
        return window_apply_with_events(window, tracker, edit, outcome, error);
    return window_is_on(window) ? window_apply_timed(window, tracker, edit, outcome, error)
                                : tracker_apply(tracker, edit, outcome, error);
}

/* Makes the edge the most recently seen. */
MUST_USE bool window_see(Window *window, const Tracker *tracker, edge_id edge, Instant seen,
                         ms_error *error);

void window_free(Window *window);

static inline bool window_lists(const Window *window, edge_id edge) {
    return edge < window->entries.count && window->entries.items[edge].listed;
}

/* From the oldest listed edge to the newest, and then LIST_END. */
static inline edge_id window_oldest(const Window *window) {
    return list_first(window->newest_first) == LIST_END ? LIST_END : window->oldest;
}

static inline edge_id window_newer(const Window *window, edge_id edge) {
    return window->links.items[edge].previous;
}

/* When the oldest edge will expire; false if no edge can. */
static inline bool window_next_due(const Window *window, Instant *due) {
    if (window_oldest(window) == LIST_END) return false;
    *due = instant_add(window->entries.items[window->oldest].last_seen, window->width);
    return true;
}
