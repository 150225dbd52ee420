/* Says early which patterns make the start or the edits slow. No count depends on it. */
#pragma once

#include "tracker/state.h"

/* Fewer keep the display moving where each edge is slow, and cost more where it is quick. */
enum { EDGES_BETWEEN_PROGRESS = 32 };

#define F1_REMEDY "--measures f2 needs no count of them"

/* Before the starting network's searched patterns are counted, on that many threads. True if it has
 * given a note. */
bool forecast_start(struct Tracker *tracker, unsigned threads);

/* Whenever the edges have passed `next_forecast`, which it moves on. */
void forecast_edits(struct Tracker *tracker);

/* The progress of one pass over the starting network. */
typedef struct {
    const char *task, *remedy;
    double began;
    bool has_spoken;
} StartWatch;

StartWatch start_watch(const char *task, const char *remedy);

/* Shows the share that is done. A pass that proves slow also gets one note, from the lane's times.
 */
void start_watch_show(StartWatch *watch, const Lane *lane, double share);
