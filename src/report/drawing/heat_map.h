/* The 36 temporal motifs of three events in the grid of Paranjape, Benson and Leskovec (2017), each
 * drawn in a cell whose colour shows a value. */
#pragma once

#include "report/drawing/glyph.h"

enum { HEAT_MAP_SIDE = 6, HEAT_MAP_CELLS = HEAT_MAP_SIDE * HEAT_MAP_SIDE };

typedef struct {
    const char *name;
    Glyph glyph;
    double value;        /* NaN for no colour */
    const char *reading; /* the value as it is shown, or why there is none */
    Text details;        /* the hover text, as markup */
} HeatCell;

typedef struct {
    const char *slug, *title, *caption, *value_title; /* as markup */
    bool is_signed; /* colours run both ways from zero; otherwise a wide range gets a log scale */
    HeatCell cells[HEAT_MAP_CELLS]; /* row by row */
} HeatMap;

void heat_map_draw(Buffer *out, const HeatMap *map);
