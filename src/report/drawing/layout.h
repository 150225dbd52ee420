/* Places a pattern's nodes for drawing. The same pattern always gets the same places. */
#pragma once

#include <math.h>

#include "pattern/pattern.h"

typedef struct {
    double x, y;
} Position;

static inline Position position_towards(Position from, Position to, double distance) {
    const double share = distance / fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
    return (Position){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* Centred on the origin, and just fitting the square from -1 to 1. */
typedef struct {
    Position of[PATTERN_MAX_NODES];
} NodePositions;

NodePositions layout_pattern(const Pattern *pattern);
