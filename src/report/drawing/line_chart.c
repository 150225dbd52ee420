#include "report/drawing/line_chart.h"

#include <inttypes.h>
#include <math.h>

/* In pixels, but for the points, past which their dots would run together, and the characters. */
enum {
    PLOT_HEIGHT = 170,
    HEADING_HEIGHT = 38,
    STAGE_LABEL_HEIGHT = 16,
    AXIS_HEIGHT = 48,
    RIGHT_MARGIN = 30,
    HEADING_GLYPH = 24,
    MARKED_HEADING_GLYPH = 36,
    COMPACT_PLOT_HEIGHT = 90,
    DOTTED_POINTS_MAX = 30,
    STAGE_LABEL_CHARACTERS = 18,
    TICK_SPACING = 80,
};

typedef struct {
    double left, right, low, high;
} Extent;

static const Extent NO_EXTENT = {INFINITY, -INFINITY, INFINITY, -INFINITY};

static Extent extended(Extent extent, const Panel *panel) {
    for (size_t i = 0; i < PANEL_LINES_MAX; i++) {
        if (!panel->lines[i] || series_is_empty(panel->lines[i])) continue;
        const SeriesSlice all = series_outline(panel->lines[i]);
        extent = (Extent){fmin(extent.left, all.first.x), fmax(extent.right, all.last.x),
                          fmin(extent.low, (double)all.lowest.value),
                          fmax(extent.high, (double)all.highest.value)};
    }
    return extent;
}

static Scale value_scale(const Panel *panel) {
    const Extent extent = extended(NO_EXTENT, panel);
    const bool empty = extent.low > extent.high;
    return scale_linear((ScaleRequest){empty ? 0 : extent.low, empty ? 0 : extent.high, .steps = 5,
                                       .whole = true, .rounded = true});
}

/* With as many ticks as their labels leave room for. */
static Scale bottom_scale(const LineChart *chart, Extent extent, double width) {
    for (unsigned steps = (unsigned)fmax(2, width / TICK_SPACING * 1.6);; steps--) {
        const Scale scale =
            chart->along == ALONG_CALENDAR
                ? scale_calendar(extent.left, extent.right, steps)
                : scale_linear((ScaleRequest){extent.left, extent.right, steps,
                                              .whole = chart->along == ALONG_EDITS});
        const double label_width = CHARACTER_WIDTH * (double)scale_label_length(&scale);
        if (steps <= 2 || (label_width + 14) * (double)scale.tick_count <= width) return scale;
    }
}

static double heading_height(const LineChart *chart) {
    for (size_t i = 0; i < chart->panels.count; i++)
        if (chart->panels.items[i].glyph.events.count) return GLYPH_LARGE + 16;
    return HEADING_HEIGHT;
}

static void draw_heading(Buffer *out, const LineChart *chart, const Panel *panel, Frame frame,
                         double top) {
    const double side = panel->glyph.events.count          ? GLYPH_LARGE
                        : panel->glyph.used.of[NODE_MARKS] ? MARKED_HEADING_GLYPH
                                                           : HEADING_GLYPH;
    const double middle = top + heading_height(chart) / 2 - 1;
    const double indent = panel->glyph.shape.node_count ? side + 8 : 0;
    glyph_draw(out, &panel->glyph, (Position){frame.left + side / 2, middle}, side);
    buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"14\" font-weight=\"bold\">",
                  frame.left + indent, middle + 5);
    markup_shortened(out, panel->pattern, chart->is_compact ? 20 : 36);
    buffer_add_string(out, "</text>\n");
}

/* A label that would touch the one before it is left to the hover text. */
static void draw_boundaries(Buffer *out, const LineChart *chart, Frame frame, const Scale *along) {
    double taken = -INFINITY;
    for (size_t i = 0; i < chart->boundary_count; i++) {
        const Boundary *boundary = &chart->boundaries[i];
        const double x = frame_x(frame, along, (double)boundary->seq);
        if (x < frame.left - 0.5 || x > frame.right + 0.5) continue;
        buffer_printf(out,
                      "<path class=\"boundary\" d=\"M%.1f %.1fV%.1f\" stroke=\"" GREY
                      "\" stroke-dasharray=\"3 3\"><title>",
                      x, frame.top - 4, frame.bottom);
        markup_text(out, boundary->name);
        buffer_add_string(out, "</title></path>");
        const double half = 3.0 * (double)SMALLER(boundary->name.length, STAGE_LABEL_CHARACTERS);
        const double middle = fmin(fmax(x, frame.left + half - 20), frame.right - half + 24);
        if (middle - half < taken + 4) continue;
        taken = middle + half;
        buffer_printf(out,
                      "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"11\" "
                      "font-style=\"italic\">",
                      middle, frame.top - 9);
        markup_shortened(out, boundary->name, STAGE_LABEL_CHARACTERS);
        buffer_add_string(out, "</text>");
    }
}

/* For the page's script: "value seq [time]" for each point, exact where the drawing is rounded. */
static void add_readings(Buffer *out, const LineChart *chart, const PointList *points) {
    buffer_add_string(out, " data-readings=\"");
    for (const Point *point = points->items; point < points->items + points->count; point++) {
        buffer_printf(out, "%s%" PRIu64 " %" PRIu64, point == points->items ? "" : ";",
                      point->value, point->seq);
        if (!chart->timed) continue;
        buffer_add_byte(out, ' ');
        time_write(out, point->time, chart->notation);
    }
    buffer_add_byte(out, '"');
}

typedef struct {
    Frame frame;
    Scale along, values;
} Plot;

static Position place(const Plot *plot, const Point *point) {
    return (Position){frame_x(plot->frame, &plot->along, point->x),
                      frame_y(plot->frame, &plot->values, (double)point->value)};
}

static void draw_line(Buffer *out, const LineChart *chart, const Plot *plot,
                      const PointList *points, size_t style_index) {
    const Style *style = &chart->styles[style_index];
    const Point *end = points->items + points->count;
    buffer_printf(out,
                  "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.4\" "
                  "stroke-linejoin=\"round\" stroke-dasharray=\"%s\" data-name=\"%s\" points=\"",
                  style->colour, style->dashes ? style->dashes : "none", style->name);
    for (const Point *point = points->items; point < end; point++)
        buffer_printf(out, "%.1f,%.1f ", place(plot, point).x, place(plot, point).y);
    buffer_add_byte(out, '"');
    add_readings(out, chart, points);
    buffer_add_string(out, "/>\n");
    /* The rings of later styles are wider, so that equal values do not hide each other. */
    for (const Point *point = points->items; points->count <= DOTTED_POINTS_MAX && point < end;
         point++)
        buffer_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\"/>",
                      place(plot, point).x, place(plot, point).y, 1.8 + 1.5 * (double)style_index,
                      style_index ? "none" : style->colour, style->colour);
}

static const char *along_title(const LineChart *chart) {
    if (chart->along == ALONG_EDITS) return "Edits applied";
    if (chart->along == ALONG_TIME) return "Time";
    return chart->notation == TIME_CALENDAR ? "Date (UTC)" : "Date (UTC, from Unix time)";
}

static void draw_panel(Buffer *out, const LineChart *chart, const Panel *panel, const Plot *plot,
                       Position corner) {
    const Frame frame = plot->frame;
    buffer_add_string(out, "<g class=\"panel\" data-pattern=\"");
    markup_text(out, panel->pattern);
    buffer_add_string(out, "\">\n");
    draw_heading(out, chart, panel, frame, corner.y);
    figure_left_axis(out, frame, &plot->values, chart->value_title, corner.x);
    figure_bottom_axis(out, frame, &plot->along, along_title(chart));
    draw_boundaries(out, chart, frame, &plot->along);
    PointList points = {0};
    for (size_t i = chart->style_count; i--;) {
        if (!panel->lines[i] || series_is_empty(panel->lines[i])) continue;
        if (series_points(panel->lines[i], &points))
            draw_line(out, chart, plot, &points, i);
        else
            out->failed = true;
    }
    array_free(&points);
    buffer_printf(out,
                  "<rect class=\"sensor\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" "
                  "fill=\"none\"/></g>\n",
                  frame.left - 6, frame.top - 6, frame.right - frame.left + 12,
                  frame.bottom - frame.top + 12);
}

void line_chart_draw(Buffer *out, const LineChart *chart) {
    const size_t count = chart->panels.count;
    const size_t columns = chart->is_compact ? 3 : count == 1 || count == 3 ? 1 : 2;
    Extent extent = NO_EXTENT;
    MarkSet used = {0};
    double margin = 0;
    for (size_t i = 0; i < count; i++) {
        const Scale values = value_scale(&chart->panels.items[i]);
        margin = fmax(margin, figure_left_margin(&values));
        extent = extended(extent, &chart->panels.items[i]);
        glyph_add_marks(&chart->panels.items[i].glyph, &used);
    }
    if (extent.left > extent.right) return;
    const bool has_legend = chart->style_count > 1 || chart->names_lone_line;
    const double top = has_legend ? LEGEND_HEIGHT : 0;
    const double heading = heading_height(chart) + (chart->boundary_count ? STAGE_LABEL_HEIGHT : 0);
    const double plot_height = chart->is_compact ? COMPACT_PLOT_HEIGHT
                               : count == 3      ? 0.7 * PLOT_HEIGHT
                                                 : PLOT_HEIGHT;
    const double width = FIGURE_WIDTH / (double)columns,
                 height = heading + plot_height + AXIS_HEIGHT;
    const size_t rows = (count + columns - 1) / columns;
    const double bottom = top + height * (double)rows;
    figure_open(out, chart->slug, chart->title,
                bottom + marks_draw_legend(NULL, chart->marks, used, 0));
    if (has_legend) figure_legend(out, chart->styles, chart->style_count, false);
    Plot plot = {.along = bottom_scale(chart, extent, width - margin - RIGHT_MARGIN)};
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / columns, column = i % columns;
        const Position corner = {width * (double)column, top + height * (double)row};
        plot.frame = (Frame){corner.x + margin, corner.y + heading, corner.x + width - RIGHT_MARGIN,
                             corner.y + heading + plot_height};
        plot.values = value_scale(&chart->panels.items[i]);
        draw_panel(out, chart, &chart->panels.items[i], &plot, corner);
    }
    marks_draw_legend(out, chart->marks, used, bottom);
    figure_close(out, chart->caption);
}
