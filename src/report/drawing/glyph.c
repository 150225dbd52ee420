#include "report/drawing/glyph.h"

#include <math.h>

#include "pattern/catalog.h"
#include "pattern/notation.h"
#include "pattern/temporal_notation.h"
#include "report/drawing/figure.h"

static void draw_arrowhead(Buffer *out, Position from, Position to, double radius) {
    const double gap = hypot(to.x - from.x, to.y - from.y) - 2 * radius;
    mark_draw_arrowhead(out, position_towards(to, from, radius),
                        position_towards(to, from, radius + fmin(2.3 * radius, 0.45 * gap)));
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
        const Position step = position_towards(at[u], at[v], is_mutual ? 0.55 * radius : 0);
        const Position aside = {step.y - at[u].y, at[u].x - step.x};
        const Position from = {at[u].x + aside.x, at[u].y + aside.y},
                       to = {at[v].x + aside.x, at[v].y + aside.y};
        mark_draw_edge(out, mark, position_towards(from, to, radius),
                       position_towards(to, from, radius * (pattern->directed ? 1.6 : 1)));
        if (!pattern->directed) continue;
        buffer_printf(out, "<g fill=\"%s\">", mark_colour(mark));
        draw_arrowhead(out, from, to, radius);
        buffer_add_string(out, "</g>");
    }
    for (unsigned u = 0; u < pattern->node_count; u++)
        mark_draw_node(out, glyph->of_node[u], at[u], radius);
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
    const int side = (int)size * (glyph_is_crowded(glyph) ? 2 : 1);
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
