/* Slow and obvious answers for labelled patterns. Every one-to-one map of the pattern's nodes is
 * tried, and those that fit are told apart by their sets of edges. Labels are compared as text. */
#pragma once

#include "pattern/parse.h"
#include "support/oracle.h"

/* A label is one letter, or 0 for none. */
typedef struct {
    Matrix matrix;
    char of_node[MATRIX_MAX_NODES];
    char of_edge[MATRIX_MAX_NODES][MATRIX_MAX_NODES]; /* symmetric if undirected */
} LabelledMatrix;

/* One of the first `kinds` letters from A, or at times none; always none for 0 kinds. */
char label_random(Random *random, unsigned kinds);

LabelledMatrix labelled_random(Random *random, unsigned node_count, double density, bool directed,
                               unsigned node_kinds, unsigned edge_kinds);
void labelled_set_edge(LabelledMatrix *network, node_id u, node_id v, char label);

/* As matrix_network, with the labels. */
Network labelled_network(const LabelledMatrix *network);

/* From any form that -p takes. */
NamedPattern named_pattern_of(const char *spec, bool directed);

/* As pattern_random, named "p". A part asks for anything, for one label, for either of two, or for
 * none. */
NamedPattern labelled_pattern_random(Random *random, unsigned node_count, unsigned extra_edges,
                                     bool directed, unsigned node_kinds, unsigned edge_kinds);

/* Whether the image is a copy that fits the labels as it is numbered. */
bool labelled_image_fits(const LabelledMatrix *network, const NamedPattern *pattern,
                         const node_id *image);

/* Every copy once, as an image that fits. The caller frees the list. */
CopyList labelled_copies(const LabelledMatrix *network, const NamedPattern *pattern);
uint64_t labelled_count(const LabelledMatrix *network, const NamedPattern *pattern);

/* Requires the images to fit, to be disjoint under the measure, and to leave room for no other. */
void labelled_check_packing(const LabelledMatrix *network, const NamedPattern *pattern,
                            ms_measure measure, const CopyList *copies);
