/* The rows of a search's result: their numbering, order, names and scores. */
#pragma once

#include "mine/mine.h"

/* Renumbers the pattern, and its copies with it, outwards from its node of highest degree.
 * Isomorphic patterns become equal. */
void motif_renumber(Motif *motif);

/* Sorts the motifs, and drops all after the first `top` unless that is 0. */
void motifs_rank(MineResult *result, uint64_t top);

/* Gives the final motifs their names and `size_z`. */
void motifs_describe(MineResult *result);
