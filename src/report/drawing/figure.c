#include "report/drawing/figure.h"

#include <math.h>

void figure_open(Buffer *out, const char *slug, const char *title, double height) {
    buffer_printf(out,
                  "<figure data-slug=\"%s\">\n<div class=\"bar\"><h3>%s</h3>"
                  "<button type=\"button\" class=\"save\">Save as SVG</button></div>\n"
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" "
                  "viewBox=\"0 0 %d %.0f\" role=\"img\" aria-label=\"%s\" fill=\"" INK "\" "
                  "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"#ffffff\"/>\n",
                  slug, title, FIGURE_WIDTH, height, FIGURE_WIDTH, height, title);
}

void figure_close(Buffer *out, const char *caption) {
    buffer_printf(out, "</svg>\n<figcaption>%s</figcaption>\n</figure>\n", caption);
}

void figure_legend(Buffer *out, const Style *styles, size_t count, bool boxes) {
    double x = 70;
    for (const Style *style = styles; style < styles + count; style++) {
        const int length = boxes ? 12 : 26;
        buffer_printf(out,
                      "<path d=\"M%.1f 14h%d\" stroke=\"%s\" stroke-width=\"%d\" "
                      "stroke-dasharray=\"%s\"/><text x=\"%.1f\" y=\"18\">%s</text>\n",
                      x, length, style->colour, boxes ? 12 : 2,
                      style->dashes ? style->dashes : "none", x + length + 6, style->name);
        x += length + 22 + 6 * (double)strlen(style->name);
    }
}

double figure_left_margin(const Scale *scale) {
    return 39 + CHARACTER_WIDTH * fmax(7, (double)scale_label_length(scale));
}

void figure_left_axis(Buffer *out, Frame frame, const Scale *scale, const char *title,
                      double edge) {
    buffer_add_string(out, "<g class=\"axis\" text-anchor=\"end\">");
    for (const Tick *tick = scale->ticks; tick < scale->ticks + scale->tick_count; tick++) {
        const double y = frame_y(frame, scale, tick->value);
        const bool negative = tick->label.string[0] == '-';
        buffer_printf(out,
                      "<path d=\"M%.1f %.1fH%.1f\" stroke=\"" FAINT "\"/>"
                      "<path d=\"M%.1f %.1fh-4\" stroke=\"" INK "\"/>"
                      "<text x=\"%.1f\" y=\"%.1f\">%s%s</text>",
                      frame.left, y, frame.right, frame.left, y, frame.left - 7, y + 4,
                      negative ? "−" : "", tick->label.string + negative);
    }
    buffer_printf(out,
                  "<path d=\"M%.1f %.1fV%.1f\" stroke=\"" INK "\"/>"
                  "<text class=\"title\" transform=\"translate(%.1f %.1f) rotate(-90)\" "
                  "text-anchor=\"middle\" font-size=\"13\">%s%s</text></g>\n",
                  frame.left, frame.top, frame.bottom, edge + 18, (frame.top + frame.bottom) / 2,
                  title, scale->unit);
}

void figure_bottom_axis(Buffer *out, Frame frame, const Scale *scale, const char *title) {
    buffer_add_string(out, "<g class=\"axis\" text-anchor=\"middle\">");
    for (const Tick *tick = scale->ticks; tick < scale->ticks + scale->tick_count; tick++) {
        const double x = frame_x(frame, scale, tick->value);
        buffer_printf(out,
                      "<path d=\"M%.1f %.1fv4\" stroke=\"" INK "\"/>"
                      "<text x=\"%.1f\" y=\"%.1f\">%s</text>",
                      x, frame.bottom, x, frame.bottom + 18, tick->label.string);
    }
    buffer_printf(out,
                  "<path d=\"M%.1f %.1fH%.1f\" stroke=\"" INK "\"/><text class=\"title\" "
                  "x=\"%.1f\" y=\"%.1f\" font-size=\"13\">%s%s</text></g>\n",
                  frame.left, frame.bottom, frame.right, (frame.left + frame.right) / 2,
                  frame.bottom + 37, title, scale->unit);
}
