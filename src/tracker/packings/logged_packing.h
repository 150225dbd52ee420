/* A packing as a log has last told it, kept apart so that an edit's many moves can be given as
 * their net change. Start from a zeroed one with `by_nodes` and `shape` set. */
#pragma once

#include "base/map.h"
#include "tracker/match/basic_shapes.h"
#include "tracker/packings/packing.h"

typedef struct {
    bool by_nodes;
    BasicShape shape;
    EdgeList touched; /* since the last update; the owner adds each edge that it deletes */
    CopyList copies;  /* by slot; an unused one starts with NO_NODE */
    ARRAY(uint32_t) unused;
    Map slots;             /* by the key of each element */
    EdgeList loose;        /* edges of stars, from their centres, that are yet to be grouped */
    CopyList ended, begun; /* by the last update */
} LoggedPacking;

/* Makes it equal to the packing, which from then on notes what it touches. The packing may be a new
 * one. All three are false when memory ran out. */
MUST_USE bool logged_packing_update(LoggedPacking *logged, Packing *packing);
MUST_USE bool logged_packing_note_deletion(LoggedPacking *logged, Edge ends);
MUST_USE bool logged_packing_list(const LoggedPacking *logged, CopyList *copies);
void logged_packing_free(LoggedPacking *logged);
