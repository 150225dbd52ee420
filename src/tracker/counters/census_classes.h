/* The connected classes of a live census, and the class of every small adjacency matrix.
 *
 * A node's *code* has one digit for each node before it: one bit if undirected, else two, for the
 * arc from that node and the arc to it. A matrix is the codes one after another, so its lowest bit
 * is the arc from the first node to the second. */
#pragma once

#include "tracker/counters/counter.h"

/* Larger sets would need a table of 2^15 or 2^20 matrices. */
enum { CENSUS_UNDIRECTED_NODES_MAX = 5, CENSUS_DIRECTED_NODES_MAX = 4, MATRIX_COUNT = 1 << 12 };

/* A class for the matrices that are not connected. */
enum { DISCONNECTED = UINT8_MAX };

enum { FORTH = 1, BACK = 2, BOTH = 3 };

typedef struct {
    unsigned size, digit_bits;
    PatternList list; /* by rising mfinder id, each under its known name or else idN */
    uint8_t class_of[MATRIX_COUNT];
} LiveClasses;

static inline unsigned code_offset(const LiveClasses *classes, unsigned position) {
    return classes->digit_bits * position * (position - 1) / 2;
}

static inline unsigned matrix_count(const LiveClasses *classes) {
    return 1U << code_offset(classes, classes->size);
}

/* Lists those of the counter's task, and shows them to it. The caller frees `list` either way. */
MUST_USE bool live_classes_list(LiveClasses *classes, Counter *counter, ms_error *error);
