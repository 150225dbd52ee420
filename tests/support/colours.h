/* Labelled networks and coloured patterns for tests, and their classes by trying every numbering.
 */
#pragma once

#include "pattern/coloured.h"
#include "support/snapshots.h"

enum { COLOURED_MAX_NODES = 48 };

typedef struct {
    Matrix matrix;
    Network network;
    label_id of_edge[COLOURED_MAX_NODES][COLOURED_MAX_NODES];
} ColouredNetwork;

/* Labels with the ids 1 to `count`, whose texts are in another order. */
void add_numbered_labels(Labels *labels, unsigned count);

/* Each node gets one of `node_kinds` labels, and each edge one of `edge_kinds`. The first of either
 * is NO_LABEL. Free the result and its network. */
ColouredNetwork *coloured_network(Random *random, const Matrix *matrix, unsigned node_kinds,
                                  unsigned edge_kinds);
void coloured_network_free(ColouredNetwork *coloured);

/* With its labels in use. */
Snapshot coloured_snapshot(const ColouredNetwork *coloured);

/* The subgraph that those nodes induce, numbered in their order. */
ColouredPattern coloured_induced(const ColouredNetwork *coloured, const node_id *nodes,
                                 unsigned size);

/* Steps to the next permutation in lexical order; false after the last. */
bool next_numbering(NodeMap *place, unsigned size);

/* The renumbering with the least bytes. */
ColouredPattern brute_canonical(const ColouredPattern *pattern);
