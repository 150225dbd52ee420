/* The rows of a search's result: their numbering, order, names and scores. */
#pragma once

#include "pattern/copies.h"
#include "pattern/parse.h"

typedef struct {
    NamedPattern pattern; /* its known name, else m1, m2, ... by position */
    uint64_t frequency;
    double size_z;   /* against the other motifs of the result; NaN if all are equally frequent */
    bool maximal;    /* false if the search for one more copy had to be abandoned */
    CopyList copies; /* filled under keep_packings */
} Motif;

typedef struct {
    ARRAY(Motif) motifs;                      /* the most frequent first */
    uint64_t min_frequency, beam;             /* as used */
    uint64_t candidates;                      /* patterns that were packed */
    uint64_t completed;                       /* those of them that inherited too few copies */
    uint64_t packed_copies, inherited_copies; /* summed over the candidates */
    bool cut_by_beam, cut_by_memory; /* candidates were left untried, so motifs may be missing */
    bool cut_by_top;                 /* only the likeliest candidates got the standard packing */
} MineResult;

/* Renumbers the pattern, and its copies with it, outwards from its node of highest degree.
 * Isomorphic patterns become equal. */
void motif_renumber(Motif *motif);

/* Sorts the motifs, and drops all after the first `top` unless that is 0. */
void motifs_rank(MineResult *result, uint64_t top);

/* Gives the final motifs their names and `size_z`. */
void motifs_describe(MineResult *result);
