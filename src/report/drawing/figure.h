/* What every chart shares: the frame, axes and legend. A chart's SVG carries all of its own
 * styling, so that it looks the same once it is saved from the page. */
#pragma once

#include "report/drawing/scale.h"

/* Okabe and Ito's colours, which stay apart under every common kind of colour blindness. */
#define BLUE "#0072b2"
#define VERMILION "#d55e00"
#define GREEN "#009e73"
#define PURPLE "#cc79a7"
#define ORANGE "#e69f00"
#define SKY "#56b4e9"
#define PALE "#b8b8b8"
#define INK "#222222"
#define GREY "#767676"
#define FAINT "#e6e6e6"

enum { FIGURE_WIDTH = 920, LEGEND_HEIGHT = 28 };

/* Of a digit in a label, for making room. */
#define CHARACTER_WIDTH 6.7

/* Where the data is drawn. */
typedef struct {
    double left, top, right, bottom;
} Frame;

typedef struct {
    const char *name;
    const char *colour;
    const char *dashes; /* of a line, as stroke-dasharray; NULL if solid */
} Style;

/* `slug` names the saved file. Neither it nor the title or caption is users' text. */
void figure_open(Buffer *out, const char *slug, const char *title, double height);
void figure_close(Buffer *out, const char *caption);

/* One row at the top of the figure, with a line or a box for each style. */
void figure_legend(Buffer *out, const Style *styles, size_t count, bool boxes);

/* The room that the left axis needs. */
double figure_left_margin(const Scale *scale);
void figure_left_axis(Buffer *out, Frame frame, const Scale *scale, const char *title, double edge);
void figure_bottom_axis(Buffer *out, Frame frame, const Scale *scale, const char *title);

static inline double frame_x(Frame frame, const Scale *scale, double value) {
    return frame.left + (frame.right - frame.left) * scale_fraction(scale, value);
}

static inline double frame_y(Frame frame, const Scale *scale, double value) {
    return frame.bottom - (frame.bottom - frame.top) * scale_fraction(scale, value);
}
