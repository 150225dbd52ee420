#include "report/drawing/glyph.h"

#include <math.h>

#include "pattern/catalog.h"
#include "report/drawing/figure.h"

static Position towards(Position from, Position to, double distance) {
    const double share = distance / fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
    return (Position){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* Each head is a path of its own, not a marker: markers need ids, and editors treat them badly. */
static void draw_arrowhead(Buffer *out, Position from, Position to, double radius) {
    const double gap = hypot(to.x - from.x, to.y - from.y) - 2 * radius;
    const Position tip = towards(to, from, radius);
    const Position base = towards(to, from, radius + fmin(2.3 * radius, 0.45 * gap));
    const Position wing = {(base.y - tip.y) * 0.42, (tip.x - base.x) * 0.42};
    buffer_printf(out, "<path class=\"arrow\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>", tip.x,
                  tip.y, base.x + wing.x, base.y + wing.y, base.x - wing.x, base.y - wing.y);
}

void glyph_draw(Buffer *out, const Pattern *pattern, Position centre, double side) {
    const unsigned count = pattern->node_count;
    if (count == 0) return;
    const double radius = side * (count <= 4 ? 0.075 : count <= 7 ? 0.062 : 0.045);
    /* Four nodes often sit in the very corners, and would crowd the next drawing. */
    const double reach = (side / 2 - radius - 1) * (count == 4 ? 0.88 : 1);
    NodePositions layout = layout_pattern(pattern);
    Position *at = layout.of;
    for (unsigned u = 0; u < count; u++)
        at[u] = (Position){centre.x + at[u].x * reach, centre.y + at[u].y * reach};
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

void glyph_cell(Buffer *out, const Pattern *pattern, GlyphSize side) {
    buffer_add_string(out, "<td class=\"drawing\">");
    if (pattern->node_count) {
        buffer_printf(out, "<svg width=\"%d\" height=\"%d\" role=\"img\" aria-label=\"", side,
                      side);
        EdgeListText room;
        buffer_add(out, pattern_edge_list(pattern, &room));
        buffer_add_string(out, "\">");
        glyph_draw(out, pattern, (Position){side / 2.0, side / 2.0}, side);
        buffer_add_string(out, "</svg>");
    }
    buffer_add_string(out, "</td>");
}

Pattern glyph_pattern_named(Text name) {
    Pattern pattern;
    const CatalogMatch match = catalog_find(name, &pattern);
    const bool known = match == CATALOG_NAME || match == CATALOG_PUBLISHED_ID;
    return known && pattern.node_count >= PATTERN_MIN_NODES ? pattern : (Pattern){0};
}
