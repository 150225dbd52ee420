/* The charts of a stream's temporal counts. Their tracks have only names, such as M11, or M11_1h
 * where there are several deltas, so the motif and the delta are read from those. */
#pragma once

#include "report/drawing/line_chart.h"
#include "report/history.h"

/* Empty unless it is named as a default pattern, and nothing known of it says otherwise. */
Glyph temporal_track_glyph(const Track *track);

/* The heat maps of the last row, and charts like `model` with a panel for each motif and a line for
 * each delta. Running out of memory sticks in `out`. */
void temporal_tracks_draw(Buffer *out, const History *history, const LineChart *model);
