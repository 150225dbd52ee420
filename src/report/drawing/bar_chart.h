/* A few bars for each of some patterns, with each pattern drawn below its bars. */
#pragma once

#include "report/drawing/figure.h"
#include "report/drawing/glyph.h"

enum { BAR_GROUPS_MAX = 21, GROUP_BARS_MAX = 2 };

typedef struct {
    Text name;
    Glyph glyph;
    double values[GROUP_BARS_MAX];  /* by style; NaN for no bar */
    double spreads[GROUP_BARS_MAX]; /* half of an error bar, if positive */
    Text details;                   /* the hover text, as markup */
} BarGroup;

typedef struct {
    const char *slug, *title, *caption, *value_title;
    bool is_signed; /* bars run both ways from zero; otherwise a wide range gets a log scale */
    Style styles[GROUP_BARS_MAX];
    size_t style_count;
    BarGroup groups[BAR_GROUPS_MAX];
    size_t group_count;
    const Marks *marks; /* of the groups' glyphs */
} BarChart;

void bar_chart_draw(Buffer *out, const BarChart *chart);
