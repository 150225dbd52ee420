/* A tracker's temporal counter, for the files of this folder alone. */
#pragma once

#include "tracker/state.h"
#include "tracker/temporal/temporal_image.h"

/* Adds the counter, if the options ask for one, and its quantities after all others. */
MUST_USE bool events_start(struct Tracker *tracker, ms_error *error);

/* For a tracker that has just started. */
MUST_USE bool events_restore(struct Tracker *tracker, const TemporalImage *image, ms_error *error);
