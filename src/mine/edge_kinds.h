/* The edges by which patterns grow. An edge's *kind* is its label and those of its ends. */
#pragma once

#include "graph/snapshot.h"

typedef struct {
    label_id tail, edge, head; /* if undirected, the tail's text is not above the head's */
    uint32_t count;
} EdgeKind;

typedef ARRAY(EdgeKind) EdgeKinds;

/* Fills an empty list with the kinds that have at least that many edges, the most common first. A
 * snapshot with no labels in use has one kind. False when memory ran out. */
MUST_USE bool edge_kinds_list(EdgeKinds *kinds, const Snapshot *snapshot, uint64_t least);
