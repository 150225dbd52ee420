#include "report/drawing/bar_chart.h"

#include <math.h>
#include <stdio.h>

/* In pixels, but for the last two. Bars get a log scale where the highest is that many times the
 * lowest, which a linear one would draw too short to read. */
enum {
    PLOT_HEIGHT = 220,
    TOP_MARGIN = 14,
    RIGHT_MARGIN = 16,
    WIDEST_GROUP = 150,
    WIDEST_BAR = 40,
    LARGEST_GLYPH = 46,
    LABEL_CHARACTERS = 20,
    LOG_SCALE_RATIO = 100,
};

static Scale value_scale(const BarChart *chart) {
    double low = 0, high = 0, least_positive = INFINITY;
    for (const BarGroup *group = chart->groups; group < chart->groups + chart->group_count;
         group++) {
        for (size_t i = 0; i < chart->style_count; i++) {
            low = fmin(low, group->values[i]);
            high = fmax(high, group->values[i] + fmax(0, group->spreads[i]));
            if (group->values[i] > 0) least_positive = fmin(least_positive, group->values[i]);
        }
    }
    if (!chart->is_signed && high > LOG_SCALE_RATIO * least_positive)
        return scale_logarithmic(least_positive, high);
    return scale_linear(
        (ScaleRequest){low, high, .steps = 7, .whole = !chart->is_signed, .rounded = true});
}

static void draw_bars(Buffer *out, const BarChart *chart, const BarGroup *group, Frame slot,
                      const Scale *scale) {
    const double count = (double)chart->style_count, base = frame_y(slot, scale, 0);
    const double width = fmin(WIDEST_BAR, 0.72 * (slot.right - slot.left) / count);
    for (size_t i = 0; i < chart->style_count; i++) {
        const double value = group->values[i], spread = group->spreads[i];
        const double middle = (slot.left + slot.right) / 2 + width * ((double)i - (count - 1) / 2);
        if (isnan(value)) {
            buffer_printf(out,
                          "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"10\" "
                          "fill=\"" GREY "\">NA</text>",
                          middle, base - 4);
            continue;
        }
        const double y = frame_y(slot, scale, value);
        buffer_printf(out,
                      "<rect class=\"value\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" "
                      "fill=\"%s\"/>",
                      middle - width / 2, fmin(y, base), width - 1, fabs(y - base),
                      value < 0 ? VERMILION : chart->styles[i].colour);
        if (!(spread > 0)) continue;
        buffer_printf(out,
                      "<path d=\"M%.1f %.1fh6h-3V%.1fh-3h6\" fill=\"none\" stroke=\"" INK "\"/>",
                      middle - 3.5, frame_y(slot, scale, value + spread),
                      frame_y(slot, scale, fmax(0, value - spread)));
    }
}

static void draw_label(Buffer *out, Text name, Position at, bool slanted) {
    buffer_printf(
        out, "<text transform=\"translate(%.1f %.1f)%s\" text-anchor=\"%s\" font-size=\"11\">",
        at.x + (slanted ? 4 : 0), at.y, slanted ? " rotate(-40)" : "", slanted ? "end" : "middle");
    markup_shortened(out, name, LABEL_CHARACTERS);
    buffer_add_string(out, "</text>");
}

static double longest_label(const BarChart *chart) {
    size_t longest = 0;
    for (size_t i = 0; i < chart->group_count; i++)
        longest = LARGER(longest, chart->groups[i].name.length);
    return 5.8 * (double)SMALLER(longest, LABEL_CHARACTERS);
}

void bar_chart_draw(Buffer *out, const BarChart *chart) {
    if (chart->group_count == 0) return;
    const Scale scale = value_scale(chart);
    const double left = figure_left_margin(&scale), count = (double)chart->group_count;
    MarkSet used = {0};
    for (size_t i = 0; i < chart->group_count; i++) glyph_add_marks(&chart->groups[i].glyph, &used);
    const double top = TOP_MARGIN + (chart->style_count > 1 ? LEGEND_HEIGHT : 0);
    const double pitch = fmin(WIDEST_GROUP, (FIGURE_WIDTH - left - RIGHT_MARGIN) / count);
    const Frame frame = {left, top, left + pitch * count, top + PLOT_HEIGHT};
    const double glyph = fmin(LARGEST_GLYPH, pitch - 9), label_top = frame.bottom + glyph + 22;
    const bool slanted = longest_label(chart) > pitch;
    const double bottom = label_top + (slanted ? 0.66 * longest_label(chart) : 0) + 8;
    char value_title[80];
    snprintf(value_title, sizeof value_title, "%s%s", chart->value_title,
             scale.logarithmic ? " (log scale)" : "");

    figure_open(out, chart->slug, chart->title,
                bottom + 22 + marks_draw_legend(NULL, chart->marks, used, 0));
    if (chart->style_count > 1) figure_legend(out, chart->styles, chart->style_count, true);
    figure_left_axis(out, frame, &scale, value_title, 0);
    for (size_t i = 0; i < chart->group_count; i++) {
        const BarGroup *group = &chart->groups[i];
        const double start = left + pitch * (double)i, middle = start + pitch / 2;
        buffer_add_string(out, "<g data-tip=\"");
        buffer_add(out, group->details);
        buffer_printf(out,
                      "\"><rect class=\"sensor\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" "
                      "height=\"%.1f\" fill=\"none\"/>",
                      start, top, pitch, bottom - top);
        draw_bars(out, chart, group, (Frame){start, top, start + pitch, frame.bottom}, &scale);
        glyph_draw(out, &group->glyph, (Position){middle, frame.bottom + 8 + glyph / 2}, glyph);
        draw_label(out, group->name, (Position){middle, label_top}, slanted);
        buffer_add_string(out, "</g>\n");
    }
    buffer_printf(
        out,
        "<path d=\"M%.1f %.1fH%.1f\" stroke=\"" INK "\"/><text class=\"title\" x=\"%.1f\" "
        "y=\"%.1f\" text-anchor=\"middle\" font-size=\"13\">Pattern</text>\n",
        left, frame_y(frame, &scale, 0), frame.right, (left + frame.right) / 2, bottom + 12);
    marks_draw_legend(out, chart->marks, used, bottom + 22);
    figure_close(out, chart->caption);
}
