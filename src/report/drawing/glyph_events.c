/* The drawing of a temporal pattern: its events as numbered curves. */
#include <math.h>

#include "report/drawing/glyph.h"

/* In pixels: the disc that holds an event's number, the distance between parallel events, and an
 * arrowhead. */
static const double NUMBER_RADIUS = 5, EVENT_SPACING = 12, HEAD_LENGTH = 6.5;

/* The first event runs from left to right at the bottom, so that the motifs of three nodes differ
 * only in their later arrows. */
static NodePositions event_layout(const Glyph *glyph) {
    const unsigned count = glyph->shape.node_count;
    if (count > 3) return layout_pattern(&glyph->shape);
    const PatternEdge first = glyph->events.edges[0];
    NodePositions layout = {{{0, -0.95}, {0, -0.95}, {0, -0.95}}};
    layout.of[first.u] = (Position){-1, count == 2 ? 0 : 0.72};
    layout.of[first.v] = (Position){1, count == 2 ? 0 : 0.72};
    return layout;
}

/* How many spacings the event's middle lies off the straight line. The events of one pair stand
 * side by side in their order. */
static double bend_of(const EdgeOrder *events, unsigned event) {
    const PatternEdge own = events->edges[event];
    double bend = 0;
    for (unsigned i = 0; i < events->count; i++) {
        const PatternEdge other = events->edges[i];
        if (i != event && (1U << own.u | 1U << own.v) == (1U << other.u | 1U << other.v))
            bend += i < event ? 0.5 : -0.5;
    }
    return bend;
}

/* A parabola, as SVG gives it. It stops short of the nodes, so that parallel arrowheads stay apart.
 */
typedef struct {
    Position start, control, end;
    Position tip, base; /* of its arrowhead */
} Curve;

/* The control point of the parabola through three points. */
static Position control_point(Position start, Position middle, Position end) {
    return (Position){2 * middle.x - (start.x + end.x) / 2, 2 * middle.y - (start.y + end.y) / 2};
}

static Curve curve_of(const Glyph *glyph, unsigned event, const Position *at, double gap) {
    const EdgeOrder *events = &glyph->events;
    const Position from = at[events->edges[event].u], to = at[events->edges[event].v];
    const bool runs_right = from.x < to.x || (from.x == to.x && from.y < to.y);
    const Position step =
        position_towards(from, to, (runs_right ? 1 : -1) * EVENT_SPACING * bend_of(events, event));
    const Position middle = {(from.x + to.x) / 2 - (step.y - from.y),
                             (from.y + to.y) / 2 + step.x - from.x};
    const Position pull = control_point(from, middle, to),
                   start = position_towards(from, pull, gap);
    const Position end =
        position_towards(to, pull, gap + (glyph->shape.directed ? HEAD_LENGTH / 2 : 0));
    return (Curve){start, control_point(start, middle, end), end, position_towards(to, pull, gap),
                   position_towards(to, pull, gap + HEAD_LENGTH)};
}

static Position along(const Curve *curve, double share) {
    const double a = (1 - share) * (1 - share), b = 2 * share * (1 - share), c = share * share;
    return (Position){a * curve->start.x + b * curve->control.x + c * curve->end.x,
                      a * curve->start.y + b * curve->control.y + c * curve->end.y};
}

/* The middle of its curve, unless another crosses there and could be taken for the one numbered. */
static Position number_place(const Curve *curves, unsigned count, unsigned event) {
    static const double SHARES[] = {0.5, 0.3, 0.7, 0.2};
    enum { SAMPLES = 24 };
    Position best = {0};
    double most_room = -1;
    for (size_t i = 0; i < COUNT_OF(SHARES) && most_room < NUMBER_RADIUS + 1; i++) {
        const Position place = along(&curves[event], SHARES[i]);
        double room = INFINITY;
        for (unsigned other = 0; other < count; other++)
            for (unsigned sample = 0; other != event && sample <= SAMPLES; sample++) {
                const Position point = along(&curves[other], (double)sample / SAMPLES);
                room = fmin(room, hypot(point.x - place.x, point.y - place.y));
            }
        if (room > most_room) best = place;
        most_room = fmax(most_room, room);
    }
    return best;
}

static void draw_disc(Buffer *out, Position centre, double radius, const char *colour) {
    buffer_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>", centre.x,
                  centre.y, radius, colour);
}

bool glyph_is_crowded(const Glyph *glyph) {
    return glyph->events.count > 3 || (glyph->events.count && glyph->shape.node_count > 3);
}

/* The room around the nodes. Two nodes lie level, so their curves have the whole height. */
static double event_margin(const Glyph *glyph) {
    double bend = 0;
    for (unsigned i = 0; glyph->shape.node_count > 2 && i < glyph->events.count; i++)
        bend = fmax(bend, bend_of(&glyph->events, i));
    return NUMBER_RADIUS + 1 + (glyph_is_crowded(glyph) ? EVENT_SPACING * fmax(bend, 0.5) : 0);
}

void glyph_draw_events(Buffer *out, const Glyph *glyph, Position centre, double side, Pen pen) {
    const EdgeOrder *events = &glyph->events;
    const double radius = fmin(4, side / 20), reach = side / 2 - event_margin(glyph);
    NodePositions layout = event_layout(glyph);
    Position *at = layout.of;
    for (unsigned u = 0; u < glyph->shape.node_count; u++)
        at[u] = (Position){centre.x + at[u].x * reach, centre.y + at[u].y * reach};
    buffer_printf(out, "<g class=\"glyph\" fill=\"%s\" font-size=\"10\" text-anchor=\"middle\">",
                  pen.ink);
    Curve curves[ORDERED_EDGES_MAX];
    for (unsigned i = 0; i < events->count; i++) {
        const Curve curve = curves[i] = curve_of(glyph, i, at, radius + 1.5);
        buffer_printf(out,
                      "<path class=\"event\" d=\"M%.1f %.1fQ%.1f %.1f %.1f %.1f\" fill=\"none\" "
                      "stroke=\"%s\" stroke-width=\"1.1\"/>",
                      curve.start.x, curve.start.y, curve.control.x, curve.control.y, curve.end.x,
                      curve.end.y, pen.ink);
        if (glyph->shape.directed) mark_draw_arrowhead(out, curve.tip, curve.base);
    }
    for (unsigned i = 0; i < events->count; i++) {
        const Position middle = number_place(curves, events->count, i);
        draw_disc(out, middle, NUMBER_RADIUS, pen.paper);
        buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\">%u</text>", middle.x, middle.y + 3.5,
                      i + 1);
    }
    for (unsigned u = 0; u < glyph->shape.node_count; u++)
        if (glyph->used.of[NODE_MARKS])
            mark_draw_node(out, glyph->of_node[u], at[u], radius + 0.5);
        else
            draw_disc(out, at[u], radius, pen.nodes);
    buffer_add_string(out, "</g>");
}
