/* A pattern as a small SVG drawing: dots, lines and, if it is directed, arrowheads. */
#pragma once

#include "report/drawing/layout.h"

/* Within a square of that side. A pattern of no nodes draws nothing. */
void glyph_draw(Buffer *out, const Pattern *pattern, Position centre, double side);

/* The side of a drawing in a table. */
typedef enum { GLYPH_SMALL = 26, GLYPH_LARGE = 60 } GlyphSize;

/* A cell of an HTML table that holds the drawing. */
void glyph_cell(Buffer *out, const Pattern *pattern, GlyphSize side);

/* The pattern that a name such as "triangle" stands for, else one of no nodes. */
Pattern glyph_pattern_named(Text name);
