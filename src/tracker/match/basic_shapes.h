/* Recognises the patterns that have closed forms and packings of their own. */
#pragma once

#include "pattern/pattern.h"

/* All but the first are undirected. */
typedef enum { SHAPE_GENERAL, SHAPE_STAR, SHAPE_TRIANGLE, SHAPE_PATH4 } ShapeKind;

typedef struct {
    ShapeKind kind;
    unsigned leaves; /* of a star; a wedge has two */
    NodeMap nodes;   /* the pattern's nodes: a star's centre first, a path's from end to end */
} BasicShape;

BasicShape basic_shape_of(const Pattern *pattern);

static inline bool basic_shape_is_tree(const BasicShape *shape) {
    return shape->kind == SHAPE_STAR || shape->kind == SHAPE_PATH4;
}
