/* A pattern as a small SVG drawing: dots, lines and, if it is directed, arrowheads. The events of
 * a temporal pattern are numbered in their order, and curve apart where they join the same nodes.
 */
#pragma once

#include "report/drawing/marks.h"

typedef struct {
    Pattern shape; /* of no nodes if there is nothing to draw */
    MarkSet used;  /* empty if it has no labels */
    mark_id of_node[PATTERN_MAX_NODES], of_edge[PATTERN_MAX_NODES][PATTERN_MAX_NODES];
    EdgeOrder events; /* none unless it is temporal */
} Glyph;

Glyph glyph_of(const Pattern *shape, const PatternLabels *labels, Marks *marks);

/* Of the pattern that a name such as "triangle" stands for. */
Glyph glyph_named(Text name);

/* The same for a temporal pattern's name, such as "M24". */
Glyph glyph_named_temporal(Text name);

static inline void glyph_add_marks(const Glyph *glyph, MarkSet *used) {
    used->of[NODE_MARKS] |= glyph->used.of[NODE_MARKS];
    used->of[EDGE_MARKS] |= glyph->used.of[EDGE_MARKS];
}

/* Within a square of that side. */
void glyph_draw(Buffer *out, const Glyph *glyph, Position centre, double side);

typedef struct {
    const char *ink, *nodes, *paper;
} Pen;

/* The same for a temporal pattern, on paper that need not be white. */
void glyph_draw_events(Buffer *out, const Glyph *glyph, Position centre, double side, Pen pen);

/* Whether a temporal pattern needs more room than the motifs of three events. */
bool glyph_is_crowded(const Glyph *glyph);

/* The side of a drawing in a table. */
typedef enum { GLYPH_SMALL = 26, GLYPH_LARGE = 60 } GlyphSize;

/* A cell of an HTML table that holds the drawing. Many events get twice the size. */
void glyph_cell(Buffer *out, const Glyph *glyph, GlyphSize size);
