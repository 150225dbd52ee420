/* Counts along a stream: one panel for each pattern, each with its own vertical scale. */
#pragma once

#include "format/text/times.h"
#include "report/drawing/figure.h"
#include "report/drawing/glyph.h"
#include "report/drawing/series.h"

enum { PANEL_LINES_MAX = 3, PANELS_MAX = 1000 };

typedef enum { ALONG_EDITS, ALONG_TIME, ALONG_CALENDAR } Along;

typedef struct {
    Text pattern;
    const Series *lines[PANEL_LINES_MAX]; /* by style; each may be NULL or empty */
    Glyph glyph;
} Panel;

/* The edit after which the network is that of a stage. */
typedef struct {
    uint64_t seq;
    Text name;
} Boundary;

typedef struct {
    const char *slug, *title, *caption, *value_title;
    Along along;
    bool timed; /* the points have times, written like this: */
    TimeNotation notation;
    const Style *styles; /* later ones are drawn underneath */
    size_t style_count;
    bool names_lone_line; /* there is a legend even for one style */
    bool is_compact;      /* smaller panels, three in a row */
    ARRAY(Panel) panels;
    const Boundary *boundaries;
    size_t boundary_count;
    const Marks *marks; /* of the panels' glyphs */
} LineChart;

/* Draws nothing where there is no point. Running out of memory sticks in `out`. */
void line_chart_draw(Buffer *out, const LineChart *chart);
