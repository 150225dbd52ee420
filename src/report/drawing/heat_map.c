#include "report/drawing/heat_map.h"

#include <math.h>
#include <stdio.h>

#include "report/drawing/figure.h"

/* In pixels, but for the last two. Colours get a log scale where the highest value is that many
 * times the lowest, since a linear one would leave most cells equally pale. */
enum {
    GRID_LEFT = 66,
    GRID_TOP = 46,
    CELL_WIDTH = 120,
    CELL_HEIGHT = 104,
    CELL_GLYPH = 78,
    GRID_RIGHT = GRID_LEFT + HEAT_MAP_SIDE * CELL_WIDTH,
    GRID_BOTTOM = GRID_TOP + HEAT_MAP_SIDE * CELL_HEIGHT,
    BAR_LEFT = GRID_RIGHT + 38,
    BAR_TOP = GRID_TOP + CELL_HEIGHT + 10,
    BAR_WIDTH = 16,
    BAR_BAND = 6,
    BAR_BANDS = 60,
    RAMP_STOPS = 5,
    LOG_SCALE_RATIO = 100,
};

typedef struct {
    double red, green, blue;
} Colour;

/* From the low end of a scale to its high end. They darken steadily away from zero, so they need no
 * eye for colour, and stay light enough for black to stand out on them by 6 to 1. */
static const Colour RISING[RAMP_STOPS] = {
    {255, 253, 232}, {214, 238, 204}, {152, 214, 206}, {98, 182, 222}, {72, 140, 214}};
static const Colour DIVERGING[RAMP_STOPS] = {
    {224, 110, 38}, {244, 182, 134}, {247, 247, 247}, {150, 200, 232}, {62, 146, 210}};

static Colour colour_at(const HeatMap *map, double fraction) {
    const double along = fmin(1, fmax(0, fraction)) * (RAMP_STOPS - 1);
    const size_t stop = SMALLER((size_t)along, RAMP_STOPS - 2);
    const Colour *low = (map->is_signed ? DIVERGING : RISING) + stop, *high = low + 1;
    const double share = along - (double)stop;
    return (Colour){low->red + share * (high->red - low->red),
                    low->green + share * (high->green - low->green),
                    low->blue + share * (high->blue - low->blue)};
}

typedef struct {
    char string[sizeof "#rrggbb"];
} ColourCode;

static ColourCode code_of(Colour colour) {
    ColourCode code;
    snprintf(code.string, sizeof code.string, "#%02x%02x%02x", (uint8_t)lround(colour.red),
             (uint8_t)lround(colour.green), (uint8_t)lround(colour.blue));
    return code;
}

static Scale colour_scale(const HeatMap *map) {
    double high = 0, least_positive = INFINITY;
    for (const HeatCell *cell = map->cells; cell < map->cells + HEAT_MAP_CELLS; cell++) {
        high = fmax(high, fabs(cell->value));
        if (cell->value > 0) least_positive = fmin(least_positive, cell->value);
    }
    if (!map->is_signed && high > LOG_SCALE_RATIO * least_positive)
        return scale_logarithmic(least_positive, high);
    return scale_linear((ScaleRequest){map->is_signed ? -fmax(high, 1) : 0, fmax(high, 1),
                                       .steps = 8, .whole = !map->is_signed, .rounded = true});
}

static void draw_cell(Buffer *out, const HeatMap *map, const Scale *scale, const HeatCell *cell,
                      Position corner) {
    const bool is_blank = isnan(cell->value);
    const Colour colour =
        is_blank ? (Colour){255, 255, 255} : colour_at(map, scale_fraction(scale, cell->value));
    const ColourCode paper = code_of(colour);
    const char *ink = is_blank ? GREY : "#000000";
    const double middle = corner.x + CELL_WIDTH / 2.0;
    char box[96];
    snprintf(box, sizeof box, "x=\"%.0f\" y=\"%.0f\" width=\"%d\" height=\"%d\" rx=\"3\"",
             corner.x + 1, corner.y + 1, CELL_WIDTH - 2, CELL_HEIGHT - 2);
    buffer_printf(out, "<g class=\"cell\" data-cell=\"%s\" fill=\"%s\" data-tip=\"", cell->name,
                  ink);
    buffer_add(out, cell->details);
    buffer_printf(out, "\"><rect class=\"value\" %s fill=\"%s\"%s/>", box, paper.string,
                  is_blank ? " stroke=\"" FAINT "\"" : "");
    buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"11\">%s</text>", corner.x + 7,
                  corner.y + 16, cell->name);
    glyph_draw_events(out, &cell->glyph, (Position){middle, corner.y + 5 + CELL_GLYPH / 2.0},
                      CELL_GLYPH, (Pen){ink, ink, paper.string});
    const bool negative = cell->reading[0] == '-';
    buffer_printf(out,
                  "<text class=\"reading\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" "
                  "font-size=\"%.1f\" font-weight=\"%s\">%s%s</text>"
                  "<rect class=\"sensor\" %s fill=\"none\"/></g>\n",
                  middle, corner.y + CELL_HEIGHT - 8,
                  fmin(13, 1.45 * CELL_WIDTH / (double)strlen(cell->reading)),
                  is_blank ? "normal" : "bold", negative ? "−" : "", cell->reading + negative, box);
}

static void draw_event_label(Buffer *out, PatternEdge event, double x, double y) {
    buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\">%c→%c</text>", x, y, 'a' + event.u,
                  'a' + event.v);
}

/* The motifs of a row share their second event, and those of a column their third. */
static void draw_axes(Buffer *out, const HeatMap *map) {
    buffer_printf(out,
                  "<g class=\"axis\" text-anchor=\"middle\" font-size=\"13\">"
                  "<text class=\"title\" x=\"%d\" y=\"18\">Third event</text><text class=\"title\" "
                  "transform=\"translate(18 %d) rotate(-90)\">Second event</text>",
                  (GRID_LEFT + GRID_RIGHT) / 2, (GRID_TOP + GRID_BOTTOM) / 2);
    for (size_t i = 0; i < HEAT_MAP_SIDE; i++) {
        const double middle = (double)i + 0.5;
        draw_event_label(out, map->cells[i * HEAT_MAP_SIDE].glyph.events.edges[1], GRID_LEFT - 21,
                         GRID_TOP + middle * CELL_HEIGHT + 4);
        draw_event_label(out, map->cells[i].glyph.events.edges[2], GRID_LEFT + middle * CELL_WIDTH,
                         GRID_TOP - 8);
    }
    buffer_add_string(out, "</g>\n");
}

/* Which node of a drawing is which letter of the axes. */
static void draw_key(Buffer *out) {
    buffer_printf(out,
                  "<g transform=\"translate(%d %d)\" text-anchor=\"middle\" font-size=\"13\">"
                  "<text y=\"14\">Nodes</text><path d=\"M-20 82h40M-24 74L-5 44M24 74L5 44\" "
                  "stroke=\"" PALE "\"/><text x=\"-28\" y=\"87\">a</text>"
                  "<text x=\"28\" y=\"87\">b</text><text y=\"40\">c</text></g>\n",
                  (GRID_RIGHT + FIGURE_WIDTH) / 2, GRID_TOP);
}

/* In bands, since a gradient needs an id, which the charts of one page would have to share out. */
static void draw_colour_bar(Buffer *out, const HeatMap *map, const Scale *scale) {
    const Frame bar = {BAR_LEFT, BAR_TOP, BAR_LEFT + BAR_WIDTH, BAR_TOP + BAR_BANDS * BAR_BAND};
    buffer_add_string(out, "<g class=\"colours\"><g shape-rendering=\"crispEdges\">");
    for (int band = 0; band < BAR_BANDS; band++)
        buffer_printf(out, "<path d=\"M%d %dh%dv%dH%dz\" fill=\"%s\"/>", BAR_LEFT,
                      BAR_TOP + band * BAR_BAND, BAR_WIDTH, BAR_BAND, BAR_LEFT,
                      code_of(colour_at(map, 1 - (band + 0.5) / BAR_BANDS)).string);
    buffer_add_string(out, "</g>");
    for (const Tick *tick = scale->ticks; tick < scale->ticks + scale->tick_count; tick++) {
        const double y = frame_y(bar, scale, tick->value);
        const bool negative = tick->label.string[0] == '-';
        buffer_printf(out,
                      "<path d=\"M%.1f %.1fh4\" stroke=\"" INK "\"/>"
                      "<text x=\"%.1f\" y=\"%.1f\">%s%s</text>",
                      bar.right, y, bar.right + 7, y + 4, negative ? "−" : "",
                      tick->label.string + negative);
    }
    buffer_printf(out,
                  "<text class=\"title\" transform=\"translate(%d %.1f) rotate(-90)\" "
                  "text-anchor=\"middle\" font-size=\"13\">%s%s%s</text></g>\n",
                  BAR_LEFT - 9, (bar.top + bar.bottom) / 2, map->value_title, scale->unit,
                  scale->logarithmic ? " (log scale)" : "");
}

void heat_map_draw(Buffer *out, const HeatMap *map) {
    const Scale scale = colour_scale(map);
    figure_open(out, map->slug, map->title, GRID_BOTTOM + 8);
    draw_axes(out, map);
    for (size_t i = 0; i < HEAT_MAP_CELLS; i++) {
        const size_t row = i / HEAT_MAP_SIDE, column = i % HEAT_MAP_SIDE;
        draw_cell(out, map, &scale, &map->cells[i],
                  (Position){GRID_LEFT + (double)column * CELL_WIDTH,
                             GRID_TOP + (double)row * CELL_HEIGHT});
    }
    draw_key(out);
    draw_colour_bar(out, map, &scale);
    figure_close(out, map->caption);
}
