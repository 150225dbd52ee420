/* Everything that a tracker and its window need to go on, as plain data for a store to keep. Node
 * ids are dense, and copies use each pattern's own numbering, never a canonical one. */
#pragma once

#include "tracker/temporal/temporal_image.h"
#include "tracker/window.h"

typedef struct {
    Network network;          /* the edges that can expire come last, least recently seen first */
    ARRAY(Instant) last_seen; /* for those last edges */
    bool clock_started;
    Instant clock;
    ARRAY(CopyList) packings; /* one for each F2 or F3, in the quantities' order */
    TemporalImage temporal;
} TrackerImage;

MUST_USE bool tracker_save(const Tracker *tracker, const Window *window, TrackerImage *image,
                           ms_error *error);

/* Also fills the window, which has only its width and delta. Consumes the image, even on failure. A
 * packing that does not fit the network is MS_ERROR_INPUT. An image with no packings gets new ones,
 * and one with no temporal counts starts them at 0. The image settles `events_only`, and may add
 * `by_node`. */
MUST_USE Tracker *tracker_restore(const TrackerOptions *options, const PatternList *patterns,
                                  TrackerImage *image, Window *window, ms_error *error);

void tracker_image_free(TrackerImage *image);
