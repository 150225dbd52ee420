/* The edges among the neighbours of one node, the *centre*, as a list and as a bit matrix. Its
 * columns are the neighbours from some place of the centre's row on, and its rows the last of
 * those. It holds the edges with an end among the rows. */
#pragma once

#include "base/bits.h"
#include "host/host.h"

/* A neighbour's column. */
typedef uint32_t local_id;

/* With the centre, a triangle. */
typedef struct {
    local_id lower, higher;
    place_id place; /* in the host's row of the lower end */
} LocalEdge;

typedef struct {
    const Host *host;
    const place_id *upper; /* by node: where its neighbours above itself begin */
    const node_id *nodes;  /* by column */
    local_id column_count, first_row;
    local_id *column_after; /* by node: its column plus one, or 0 if it has none */
    LocalEdge *edges;       /* in order of their ends */
    size_t edge_count;
    uint64_t *bits;
    size_t row_words;
    uint64_t *spare_row; /* scratch for the caller */
} Neighbourhood;

/* With room for a matrix of `words`. False when memory ran out. Free it in any case. */
MUST_USE bool neighbourhood_init(Neighbourhood *around, const Host *host, const place_id *upper,
                                 size_t words);
void neighbourhood_free(Neighbourhood *around);

/* Numbers the columns, from a place of the centre's row on. There are no edges yet. */
void neighbourhood_open(Neighbourhood *around, node_id centre, place_id first_column);

/* Finds the edges, at the cost of the upper neighbours of every column. */
void neighbourhood_fill(Neighbourhood *around, local_id first_row);
void neighbourhood_close(Neighbourhood *around);

static inline uint64_t *neighbourhood_row(const Neighbourhood *around, local_id column) {
    return around->bits + (column - around->first_row) * around->row_words;
}

ALWAYS_INLINE uint64_t count_shared_bits(const uint64_t *a, const uint64_t *b, size_t words) {
    uint64_t count = 0;
    for (size_t word = 0; word < words; word++) count += count_bits(a[word] & b[word]);
    return count;
}

/* The columns that are joined to both ends of an edge between two rows. */
ALWAYS_INLINE uint64_t neighbourhood_support(const Neighbourhood *around, LocalEdge edge) {
    return count_shared_bits(neighbourhood_row(around, edge.lower),
                             neighbourhood_row(around, edge.higher), around->row_words);
}
