/* A *view* is a lane with one labelled pattern. Its graph has the tracker's nodes, but only those
 * edges that by their labels and their ends' can be one of the pattern's, under ids of its own. To
 * the counter and the packings a relabelling is just deletions and insertions there, and no other
 * pattern sees it. */
#pragma once

#include "tracker/lanes/lane.h"

/* What an edge of the pattern asks for. */
typedef struct {
    LabelSet tail, edge, head;
} EdgeWanted;

/* While a node or an edge is relabelled: the bit that it had before, or will have after. */
typedef struct {
    bool is_on;
    Edge part; /* both ends are the same for a node */
    uint8_t other_bit;
} Relabelling;

/* Labels that the pattern does not tell apart get the same bit, so changing between them is free.
 */
typedef struct {
    uint8_t on_node, on_edge;
} BitsOfLabel;

typedef struct {
    Lane lane;
    TrackedPattern tracked;
    const NamedPattern *pattern;
    ARRAY(EdgeWanted) kinds;
    ARRAY(BitsOfLabel) of_label;
    LabelBits bits;
    Relabelling relabelling;
    uint64_t *published; /* set by the owner: where its counts go after each change */
} View;

/* Fills a zeroed view, which must stay at its address and be freed even on failure. */
MUST_USE bool view_init(View *view, const NamedPattern *pattern, const TrackerOptions *options,
                        const Kernels *kernels, ms_error *error);
void view_free(View *view);

/* Call it whenever the nodes or the labels may have grown. New nodes have no label. */
MUST_USE bool view_fit(View *view, uint32_t node_limit, const Labels *labels, ms_error *error);

/* Each takes any edge of the network, and ignores one that is not for the pattern. */
MUST_USE bool view_insert_edge(View *view, Edge ends, label_id label, ms_error *error);
MUST_USE bool view_delete_edge(View *view, Edge ends, label_id label, ms_error *error);
MUST_USE bool view_relabel_edge(View *view, Edge ends, label_id before, label_id after,
                                ms_error *error);

/* The labels are those of the network, and already have the node's new one. */
MUST_USE bool view_relabel_node(View *view, node_id node, const Graph *network,
                                const Labels *labels, ms_error *error);

void view_publish(const View *view);

/* Whether edges of the view's graph that have the pattern's shape are a copy. During a relabelling:
 * whether they are one on its other side. */
bool view_holds_copy(const View *view, const node_id *image);
