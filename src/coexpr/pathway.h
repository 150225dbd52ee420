/* One co-expression network for each stage, by the two cutoffs of Mukherjee et al. (2018).
 * Single precision only nominates pairs; double precision decides each, so the edges are the same
 * on any processor and any number of threads. The matrix of all correlations is never held. */
#pragma once

#include "base/cpu.h"
#include "base/observer.h"
#include "coexpr/stage.h"
#include "graph/ids.h"
#include "graph/labels.h"

typedef struct {
    double stringent, relaxed; /* 0 <= relaxed <= stringent */
    bool absolute, spearman;
    uint64_t most_edges; /* in any one stage; more is MS_ERROR_LIMIT */
    unsigned threads;
    CpuLevel cpu;
    bool is_signed;
} PathwayOptions;

enum { SIGN_POSITIVE = 1, SIGN_NEGATIVE };

typedef struct {
    EdgeList edges;  /* a node's id is its gene's in the matrix's names; in the order of the rows */
    LabelList signs; /* by edge; empty unless they are asked for */
    uint32_t constant_genes;
} StageNetwork;

typedef ARRAY(StageNetwork) Pathway;

/* Fills an empty pathway from the rows that choose_genes gave. On failure there is nothing to free.
 */
MUST_USE bool pathway_build(Pathway *pathway, const ExpressionMatrix *matrix, const IndexList *rows,
                            const StageList *stages, const PathwayOptions *options,
                            const ms_observer *observer, ms_error *error);
void pathway_free(Pathway *pathway);

/* Gives zeroed labels the texts of the two signs. */
MUST_USE bool pathway_name_signs(Labels *labels, ms_error *error);
