#include "count/joins/pieces.h"

static const PatternEdge THIRD_EDGES[PIECE_SHAPES] = {{0, 0}, {0, 2}, {1, 3}, {2, 3}, {0, 3}};

static unsigned edge_count_of(PieceShape shape) {
    return shape == PIECE_WEDGE ? 2 : 3;
}

static uint8_t node_count_of(PieceShape shape) {
    return shape <= PIECE_TRIANGLE ? 3 : 4;
}

static PatternEdge edge_of(piece_kind kind, unsigned at) {
    const PatternEdge edge =
        at < 2 ? (PatternEdge){(uint8_t)at, (uint8_t)(at + 1)} : THIRD_EDGES[piece_shape(kind)];
    return kind >> at & 1 ? (PatternEdge){edge.v, edge.u} : edge;
}

bool piece_kind_occurs(piece_kind kind, bool directed) {
    return kind % PIECE_DIRECTIONS < (directed ? 1 << edge_count_of(piece_shape(kind)) : 1);
}

Pattern with_piece(const Pattern *part, const Piece *piece) {
    Pattern grown = *part;
    for (unsigned at = 0; at < edge_count_of(piece_shape(piece->kind)); at++) {
        const PatternEdge edge = edge_of(piece->kind, at);
        pattern_add_edge(&grown, piece->nodes[edge.u], piece->nodes[edge.v]);
    }
    return grown;
}

Pattern piece_pattern(piece_kind kind, bool directed) {
    const Piece piece = {kind, node_count_of(piece_shape(kind)), {0, 1, 2, 3}};
    return with_piece(&(Pattern){.node_count = piece.node_count, .directed = directed}, &piece);
}

typedef struct {
    const Pattern *whole, *part;
    NodeMask around[PATTERN_MAX_NODES]; /* in `whole` */
    PieceVisitor visit;
    void *context;
} PieceSearch;

/* Visits the piece with each choice of directions that the pattern has. */
static void visit_directions(const PieceSearch *search, PieceShape shape, const uint8_t *nodes) {
    Piece piece = {0, node_count_of(shape), {nodes[0], nodes[1], nodes[2], nodes[3]}};
    for (piece.kind = (piece_kind)(shape * PIECE_DIRECTIONS);
         piece_shape(piece.kind) == shape && piece_kind_occurs(piece.kind, search->whole->directed);
         piece.kind++) {
        bool fits = true;
        for (unsigned at = 0; fits && at < edge_count_of(shape); at++) {
            const PatternEdge edge = edge_of(piece.kind, at);
            fits = pattern_has_arc(at ? search->whole : search->part, nodes[edge.u], nodes[edge.v]);
        }
        if (fits) search->visit(search->context, &piece);
    }
}

static void visit_around_wedge(const PieceSearch *search, uint8_t *nodes) {
    const unsigned taken = 1U << nodes[0] | 1U << nodes[1] | 1U << nodes[2];
    visit_directions(search, PIECE_WEDGE, nodes);
    visit_directions(search, PIECE_TRIANGLE, nodes);
    for (PieceShape shape = PIECE_CLAW; shape < PIECE_SHAPES; shape++) {
        for (unsigned rest = search->around[nodes[THIRD_EDGES[shape].u]] & ~taken; rest;
             rest &= rest - 1) {
            nodes[3] = (uint8_t)lowest_bit(rest);
            visit_directions(search, shape, nodes);
        }
    }
}

void visit_pieces(const Pattern *whole, const Pattern *part, PieceVisitor visit, void *context) {
    PieceSearch search = {whole, part, .visit = visit, .context = context};
    for (unsigned node = 0; node < whole->node_count; node++)
        search.around[node] = pattern_neighbours(whole, node);
    for (uint8_t centre = 0; centre < whole->node_count; centre++) {
        for (unsigned firsts = pattern_neighbours(part, centre); firsts; firsts &= firsts - 1) {
            const uint8_t first = (uint8_t)lowest_bit(firsts);
            for (unsigned rest = search.around[centre] & ~(1U << first); rest; rest &= rest - 1)
                visit_around_wedge(&search,
                                   (uint8_t[]){first, centre, (uint8_t)lowest_bit(rest), 0});
        }
    }
}
