/* The rows of a search's result: their numbering, order, names and scores. */
#pragma once

#include "pattern/catalog.h"
#include "pattern/coloured.h"
#include "pattern/copies.h"

typedef struct {
    struct {
        Pattern shape;
        PatternName name; /* its known name, else m1, m2, ... by position; by label, as in ffl_7 */
    } pattern;
    uint64_t frequency;
    double size_z;   /* against the other motifs of the result; NaN if all are equally frequent */
    bool maximal;    /* false if the search for one more copy had to be abandoned */
    CopyList copies; /* filled under keep_packings */
    Buffer labelled; /* by label, the packed coloured pattern; otherwise empty */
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

/* Each node's number in a motif's row: outwards from its node of highest degree, and then by the
 * labels, unless those are NULL. Isomorphic patterns become equal. */
NodeMap motif_numbering(const ColouredPattern *pattern, const Labels *labels);

/* Gives the motif the pattern in that numbering, and renumbers its copies. False when memory ran
 * out. */
MUST_USE bool motif_set_pattern(Motif *motif, const ColouredPattern *pattern, const Labels *labels);

static inline ColouredPattern motif_pattern(const Motif *motif) {
    return motif->labelled.length ? coloured_unpack(buffer_text(&motif->labelled))
                                  : (ColouredPattern){motif->pattern.shape};
}

void motif_free(Motif *motif);

/* Sorts the motifs, and drops all after the first `top` unless that is 0. */
void motifs_rank(MineResult *result, uint64_t top, const Labels *labels);

/* Gives the final motifs their names and `size_z`. */
void motifs_describe(MineResult *result);
