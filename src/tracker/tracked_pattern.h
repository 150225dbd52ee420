/* Everything that is kept for one pattern: its F1, its bitmap if it has one, and its packings. */
#pragma once

#include "tracker/closed_forms.h"
#include "tracker/match/basic_shapes.h"
#include "tracker/packings/packing.h"

enum { PACKINGS_MAX = 2 };

typedef struct {
    const NamedPattern *pattern;
    Shape shape;
    bool stored;
    bool outgrown;    /* the bitmap lacks some copies through the last edge, and must be dropped */
    ClosedForm form;  /* FORM_NONE unless that alone keeps F1 */
    uint64_t through; /* copies through the last edge counted; UINT64_MAX if not known */
    uint64_t *f1;     /* NULL unless measured; this and `sizes` point into the tracker's values */
    unsigned packing_count;
    Packing *packings[PACKINGS_MAX];
    uint64_t *sizes;
    Bitmap bitmap;
    PlanSet plans;
} Motif;

/* `values` receives the chosen measures, in order. */
MUST_USE bool motif_init(Motif *motif, const NamedPattern *pattern, Workspace *workspace,
                         uint64_t *values, ms_error *error);
void motif_free(Motif *motif);

MUST_USE bool motif_count_by_search(Motif *motif, Workspace *workspace, const EdgeChange *change,
                                    ms_error *error);
MUST_USE bool motif_overflows(const Motif *motif, ms_error *error);

/* Updates F1 and the bitmap. */
MUST_USE static inline bool motif_count_change(Motif *motif, Workspace *workspace,
                                               const EdgeChange *change, ms_error *error) {
    if (motif->form == FORM_NONE) return motif_count_by_search(motif, workspace, change, error);
    motif->through = change->through[motif->form];
    if (change->inserted)
        return !__builtin_add_overflow(*motif->f1, motif->through, motif->f1) ||
               motif_overflows(motif, error);
    *motif->f1 -= motif->through;
    return true;
}

/* Call it once the packings have heard of the edge that outgrew the bitmap. */
MUST_USE bool motif_drop_bitmap(Motif *motif, Workspace *workspace, ms_error *error);

/* Creates the packings, empty, once the graph holds the starting network. */
MUST_USE bool motif_create_packings(Motif *motif, Workspace *workspace, ms_error *error);

/* The packing for MS_F2 or MS_F3, or NULL if that is not measured. */
Packing *motif_packing(const Motif *motif, const Workspace *workspace, ms_measure measure);
