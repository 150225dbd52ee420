/* Edits that arrive in bulk. Between the two calls that frame them, a tracker with more than one
 * thread measures its patterns, and where it pays deals them to lanes that have a thread each.
 *
 * It then *defers*: an edit returns once the graph has changed, and its counts come later. Until
 * the bulk has ended only the graph, the names and the patterns may be read. The counts are always
 * those of one thread. After a failure the tracker may only be freed. */
#pragma once

#include "tracker/tracker.h"

MUST_USE bool tracker_begin_bulk(Tracker *tracker, bool *defers, ms_error *error);

/* Every deferred change must have been taken. */
MUST_USE bool tracker_end_bulk(Tracker *tracker, ms_error *error);

/* The rest is for a tracker that defers. */

/* False for an edit that needs the bulk to end first. Any other changes one edge at most. */
bool tracker_can_defer(const Tracker *tracker, const Edit *edit);

/* How many changes have been deferred, for the tracker's life. */
uint64_t tracker_changes_deferred(const Tracker *tracker);

/* Whether a change must be taken before the next edit. */
bool tracker_is_far_ahead(const Tracker *tracker);

/* Takes the oldest deferred change if it is counted, and then gives all the values after it. */
bool tracker_take_change(Tracker *tracker, uint64_t *values);

/* After that has failed: waits until it can be done, or until the tracker's hook has done it. */
MUST_USE bool tracker_await_change(Tracker *tracker, ms_error *error);

/* How many threads have patterns. */
unsigned tracker_lane_count(const Tracker *tracker);
