#include "report/drawing/glyph.h"

#include <math.h>

#include "pattern/catalog.h"
#include "pattern/notation.h"
#include "pattern/temporal_notation.h"
#include "report/drawing/figure.h"

static Position towards(Position from, Position to, double distance) {
    const double share = distance / fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
    return (Position){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* Each head is a path of its own, not a marker: markers need ids, and editors treat them badly. */
static void draw_head(Buffer *out, Position tip, Position base) {
    const Position wing = {(base.y - tip.y) * 0.42, (tip.x - base.x) * 0.42};
    buffer_printf(out, "<path class=\"arrow\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>", tip.x,
                  tip.y, base.x + wing.x, base.y + wing.y, base.x - wing.x, base.y - wing.y);
}

static void draw_arrowhead(Buffer *out, Position from, Position to, double radius) {
    const double gap = hypot(to.x - from.x, to.y - from.y) - 2 * radius;
    draw_head(out, towards(to, from, radius),
              towards(to, from, radius + fmin(2.3 * radius, 0.45 * gap)));
}

Glyph glyph_of(const Pattern *shape, const PatternLabels *labels, Marks *marks) {
    Glyph glyph = {*shape};
    if (!pattern_has_labels(labels)) return glyph;
    for (unsigned u = 0; u < shape->node_count; u++) {
        glyph.of_node[u] = marks_give(marks, NODE_MARKS, labels, labels->of_node[u]);
        glyph.used.of[NODE_MARKS] |= 1U << glyph.of_node[u];
    }
    PatternEdge edges[PATTERN_MAX_EDGES];
    for (unsigned i = 0, count = pattern_edges(shape, edges); i < count; i++) {
        const unsigned u = edges[i].u, v = edges[i].v;
        glyph.of_edge[u][v] = marks_give(marks, EDGE_MARKS, labels, labels->of_edge[u][v]);
        glyph.used.of[EDGE_MARKS] |= 1U << glyph.of_edge[u][v];
    }
    return glyph;
}

/* The two arcs of a mutual pair run side by side, since their labels may differ. */
static void draw_marked(Buffer *out, const Glyph *glyph, const Position *at, double radius) {
    const Pattern *pattern = &glyph->shape;
    PatternEdge edges[PATTERN_MAX_EDGES];
    buffer_add_string(out, "<g class=\"glyph\">");
    for (unsigned i = 0, count = pattern_edges(pattern, edges); i < count; i++) {
        const unsigned u = edges[i].u, v = edges[i].v;
        const mark_id mark = glyph->of_edge[u][v];
        const bool is_mutual = pattern->directed && pattern_has_arc(pattern, v, u);
        const Position step = towards(at[u], at[v], is_mutual ? 0.55 * radius : 0);
        const Position aside = {step.y - at[u].y, at[u].x - step.x};
        const Position from = {at[u].x + aside.x, at[u].y + aside.y},
                       to = {at[v].x + aside.x, at[v].y + aside.y};
        mark_draw_edge(out, mark, towards(from, to, radius),
                       towards(to, from, radius * (pattern->directed ? 1.6 : 1)));
        if (!pattern->directed) continue;
        buffer_printf(out, "<g fill=\"%s\">", mark_colour(mark));
        draw_arrowhead(out, from, to, radius);
        buffer_add_string(out, "</g>");
    }
    for (unsigned u = 0; u < pattern->node_count; u++)
        mark_draw_node(out, glyph->of_node[u], at[u], radius);
    buffer_add_string(out, "</g>");
}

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
        towards(from, to, (runs_right ? 1 : -1) * EVENT_SPACING * bend_of(events, event));
    const Position middle = {(from.x + to.x) / 2 - (step.y - from.y),
                             (from.y + to.y) / 2 + step.x - from.x};
    const Position pull = control_point(from, middle, to), start = towards(from, pull, gap);
    const Position end = towards(to, pull, gap + (glyph->shape.directed ? HEAD_LENGTH / 2 : 0));
    return (Curve){start, control_point(start, middle, end), end, towards(to, pull, gap),
                   towards(to, pull, gap + HEAD_LENGTH)};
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

static bool is_crowded(const Glyph *glyph) {
    return glyph->events.count > 3 || (glyph->events.count && glyph->shape.node_count > 3);
}

/* The room around the nodes. Two nodes lie level, so their curves have the whole height. */
static double event_margin(const Glyph *glyph) {
    double bend = 0;
    for (unsigned i = 0; glyph->shape.node_count > 2 && i < glyph->events.count; i++)
        bend = fmax(bend, bend_of(&glyph->events, i));
    return NUMBER_RADIUS + 1 + (is_crowded(glyph) ? EVENT_SPACING * fmax(bend, 0.5) : 0);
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
        if (glyph->shape.directed) draw_head(out, curve.tip, curve.base);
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

void glyph_draw(Buffer *out, const Glyph *glyph, Position centre, double side) {
    if (glyph->events.count) {
        glyph_draw_events(out, glyph, centre, side, (Pen){INK, BLUE, "#ffffff"});
        return;
    }
    const Pattern *pattern = &glyph->shape;
    const bool is_marked = glyph->used.of[NODE_MARKS];
    const unsigned count = pattern->node_count;
    if (count == 0) return;
    const double radius = side * (count <= 4 ? 0.075 : count <= 7 ? 0.062 : 0.045);
    /* Four nodes often sit in the very corners, and would crowd the next drawing. */
    const double reach = (side / 2 - radius * (is_marked ? 1.3 : 1) - 1) * (count == 4 ? 0.88 : 1);
    NodePositions layout = layout_pattern(pattern);
    Position *at = layout.of;
    for (unsigned u = 0; u < count; u++)
        at[u] = (Position){centre.x + at[u].x * reach, centre.y + at[u].y * reach};
    if (is_marked) {
        draw_marked(out, glyph, at, radius);
        return;
    }
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned edge_count = pattern_edges(pattern, edges);
    buffer_add_string(out, "<g class=\"glyph\" fill=\"" INK "\"><path fill=\"none\" stroke=\"" INK
                           "\" stroke-width=\"1.1\" d=\"");
    for (const PatternEdge *edge = edges; edge < edges + edge_count; edge++)
        buffer_printf(out, "M%.1f %.1fL%.1f %.1f", at[edge->u].x, at[edge->u].y, at[edge->v].x,
                      at[edge->v].y);
    buffer_add_string(out, "\"/>");
    for (unsigned i = 0; pattern->directed && i < edge_count; i++)
        draw_arrowhead(out, at[edges[i].u], at[edges[i].v], radius);
    buffer_add_string(out, "<g fill=\"" BLUE "\">");
    for (unsigned u = 0; u < count; u++)
        buffer_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", at[u].x, at[u].y,
                      radius);
    buffer_add_string(out, "</g></g>");
}

void glyph_cell(Buffer *out, const Glyph *glyph, GlyphSize size) {
    const Pattern *pattern = &glyph->shape;
    const int side = (int)size * (is_crowded(glyph) ? 2 : 1);
    buffer_add_string(out, "<td class=\"drawing\">");
    if (pattern->node_count) {
        buffer_printf(out, "<svg width=\"%d\" height=\"%d\" role=\"img\" aria-label=\"", side,
                      side);
        EdgeListText room;
        if (!glyph->events.count) buffer_add(out, pattern_edge_list(pattern, &room));
        for (unsigned i = 0; i < glyph->events.count; i++)
            buffer_printf(out, "%s%d%c%d", i ? "," : "", glyph->events.edges[i].u,
                          pattern->directed ? '>' : '-', glyph->events.edges[i].v);
        buffer_add_string(out, "\">");
        glyph_draw(out, glyph, (Position){side / 2.0, side / 2.0}, side);
        buffer_add_string(out, "</svg>");
    }
    buffer_add_string(out, "</td>");
}

Glyph glyph_named(Text name) {
    Pattern pattern = {0};
    const CatalogMatch match = catalog_find(name, &pattern);
    const bool known = match == CATALOG_NAME || match == CATALOG_PUBLISHED_ID;
    if (!known || pattern.node_count < PATTERN_MIN_NODES) pattern.node_count = 0;
    return (Glyph){pattern};
}

Glyph glyph_named_temporal(Text name) {
    Glyph glyph = {0};
    EdgeListText events;
    PatternLabels labels;
    const bool known = temporal_catalog_find(name, &events) &&
                       notation_parse_in_order(text_of(events.bytes), &glyph.shape, &labels,
                                               &glyph.events, &(ms_error){0});
    return known ? glyph : (Glyph){0};
}
