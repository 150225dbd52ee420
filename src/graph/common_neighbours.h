/* Counts the neighbours that two nodes of an undirected graph share. */
#pragma once

#include "graph/adjacency.h"

/* Scratch space: a bit for each node, all zero between calls. */
typedef ARRAY(uint64_t) ScratchRow;

/* Call it whenever the nodes may have grown. False when memory ran out. */
MUST_USE static inline bool scratch_row_fit(ScratchRow *row, const Adjacency *adjacency) {
    return adjacency->row_words <= row->count || array_resize(row, adjacency->row_words);
}

uint32_t count_common_neighbours(const Adjacency *adjacency, Edge pair, ScratchRow *scratch);
