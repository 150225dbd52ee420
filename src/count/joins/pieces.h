/* A *piece* is a part of a pattern that is one of the four basic patterns: two or three connected
 * edges. Its nodes are numbered so that a join shares the edge between the first two. */
#pragma once

#include "pattern/pattern.h"

/* Every shape has the edges 0-1 and 1-2, and all but the wedge have a third. */
typedef enum {
    PIECE_WEDGE,
    PIECE_TRIANGLE,       /* 0-2 */
    PIECE_CLAW,           /* 1-3 */
    PIECE_PATH_BY_END,    /* 2-3 */
    PIECE_PATH_BY_MIDDLE, /* 0-3 */
    PIECE_SHAPES
} PieceShape;

/* A shape with the directions of its edges: 8 * shape, and a bit for each edge that is reversed. */
typedef uint8_t piece_kind;
enum { PIECE_DIRECTIONS = 8, PIECE_KINDS = PIECE_DIRECTIONS * PIECE_SHAPES, PIECE_NODES_MAX = 4 };

typedef struct {
    piece_kind kind;
    uint8_t node_count;
    uint8_t nodes[PIECE_NODES_MAX]; /* in the pattern's numbering */
} Piece;

static inline PieceShape piece_shape(piece_kind kind) {
    return (PieceShape)(kind / PIECE_DIRECTIONS);
}

/* Whether a pattern of such a network can have a piece of this kind. */
bool piece_kind_occurs(piece_kind kind, bool directed);

Pattern piece_pattern(piece_kind kind, bool directed);

/* The part with the piece's edges added. */
Pattern with_piece(const Pattern *part, const Piece *piece);

typedef void (*PieceVisitor)(void *context, const Piece *piece);

/* Visits the pieces of `whole` whose first edge lies in `part`, which has some of its edges. */
void visit_pieces(const Pattern *whole, const Pattern *part, PieceVisitor visit, void *context);
