/* A tracker and its window as one blob, the snapshot:
 *
 *   nodes        how many, then each name
 *   edges        how many, then u and v of each
 *   window       how many last-seen times, then each; 1 or 0 for whether the clock runs; the clock
 *   packings     how many, then for each its width, how many node ids, and those
 *   labels       their texts, those of the nodes and edges, and the roster; left out if they would
 * be last and are none temporal     only with such patterns: 1 if the tracker has only events, plus
 * 2 for counts by node; nodes and events, as nodes and edges above; each event's time; labels; how
 * many counts, and each; the same by node */
#pragma once

#include "base/buffer.h"
#include "tracker/image.h"

MUST_USE bool image_encode(const Tracker *tracker, const Window *window, Buffer *out,
                           ms_error *error);

/* On failure there is nothing to free. */
MUST_USE bool image_decode(Text blob, bool directed, TrackerImage *image, ms_error *error);
