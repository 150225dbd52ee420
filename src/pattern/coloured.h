/* A *coloured* pattern has exactly one of a network's labels, or NO_LABEL, on each node and edge.
 * These are the classes and motifs of --by-label. Unused cells are zero. */
#pragma once

#include "pattern/pattern_labels.h"

typedef struct {
    Pattern shape;
    label_id of_node[PATTERN_MAX_NODES];
    label_id of_edge[PATTERN_MAX_NODES][PATTERN_MAX_NODES]; /* symmetric if undirected */
} ColouredPattern;

/* Visits each arc from u to v, and so an undirected edge twice. */
// NOLINTBEGIN(bugprone-macro-parentheses): declares variables
#define FOR_ARCS(u, v, shape)                                                                      \
    for (unsigned u = 0; u < (shape)->node_count; u++)                                             \
        for (unsigned v, heads = (shape)->out[u]; heads && (v = lowest_bit(heads), true);          \
             heads &= heads - 1)
// NOLINTEND(bugprone-macro-parentheses)

static inline void coloured_add_edge(ColouredPattern *pattern, unsigned u, unsigned v,
                                     label_id label) {
    pattern_add_edge(&pattern->shape, u, v);
    pattern->of_edge[u][v] = label;
    if (!pattern->shape.directed) pattern->of_edge[v][u] = label;
}

static inline bool coloured_equal(const ColouredPattern *a, const ColouredPattern *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* As pattern_renumbered. */
ColouredPattern coloured_renumbered(const ColouredPattern *pattern, const NodeMap *place);

/* Compares by text, as strcmp does, so NO_LABEL is the least. */
int label_order(const Labels *labels, label_id a, label_id b);

typedef struct {
    uint16_t words[1 + 2 * PATTERN_MAX_NODES + PATTERN_MAX_EDGES];
} PackedPattern;

/* The pattern in few bytes, kept in `room`. They are equal exactly when the patterns are. */
Text coloured_pack(const ColouredPattern *pattern, PackedPattern *room);
ColouredPattern coloured_unpack(Text packed);

/* Orders packed patterns of one size: by shape, read as mfinder reads it, then by the labels'
 * texts. */
int packed_order(const Labels *labels, Text a, Text b);

/* Whether any node, and any edge, of a network has a label. */
typedef struct {
    bool nodes, edges;
} LabelledParts;

static inline LabelledParts labelled_parts(const Labels *labels) {
    return (LabelledParts){label_list_is_used(&labels->of_node),
                           label_list_is_used(&labels->of_edge)};
}

/* The labels to ask for, to find exactly this pattern. Nothing is asked of a kind of part that has
 * no labels. Fails as pattern_labels_add does. */
MUST_USE bool coloured_labels(const ColouredPattern *pattern, const Labels *labels,
                              LabelledParts parts, PatternLabels *asked, ms_error *error);
