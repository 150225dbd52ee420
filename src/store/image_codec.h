/* A tracker and its window as one blob, the snapshot:
 *
 *   nodes        how many, then each name
 *   edges        how many, then u and v of each
 *   window       how many last-seen times, then each; 1 or 0 for whether the clock runs; the clock
 *   packings     how many, then for each its width, how many node ids, and those */
#pragma once

#include "base/buffer.h"
#include "tracker/window.h"

MUST_USE bool image_encode(const Tracker *tracker, const Window *window, Buffer *out,
                           ms_error *error);
MUST_USE Tracker *image_decode(Text blob, const TrackerOptions *options,
                               const PatternList *patterns, Window *window, ms_error *error);
