/* Places a pattern's nodes for drawing. The same pattern always gets the same places. */
#pragma once

#include "pattern/pattern.h"

typedef struct {
    double x, y;
} Position;

/* Centred on the origin, and just fitting the square from -1 to 1. */
typedef struct {
    Position of[PATTERN_MAX_NODES];
} NodePositions;

NodePositions layout_pattern(const Pattern *pattern);
