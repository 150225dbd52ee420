/* The edges of a GEXF document as spells. An edge is there only while both its nodes are. The
 * values of a dynamic attribute relabel a node or an edge, each at its start. */
#pragma once

#include "format/edits/edit_source.h"
#include "format/edits/gexf.h"

/* Both bounds belong to it. The words are NO_NAME where it is open. */
typedef struct {
    Instant from, until;
    name_id start, end;
} Lifespan;

typedef ARRAY(Lifespan) Lifespans;

/* Start from gexf_open on the first member of a zeroed one. */
typedef struct {
    Gexf document;
    Buffer how;
    Lifespans of_nodes;      /* each node's in order, and apart from each other */
    ARRAY(size_t) node_ends; /* by node: where its lifespans end */
    Lifespans of_edge, clipped;
    size_t next_edge, next_label;
} GexfEdits;

/* Once the document's `xml` has had all of it. */
MUST_USE bool gexf_edits_begin(GexfEdits *edits, EditSource *source, ms_error *error);

static inline bool gexf_edits_remain(const GexfEdits *edits) {
    return edits->next_edge < edits->document.edges.count;
}

/* Queues the spells of one more edge, and sets the source's line to the edge's. */
MUST_USE bool gexf_edits_next(GexfEdits *edits, EditSource *source, ms_error *error);
void gexf_edits_free(GexfEdits *edits);
