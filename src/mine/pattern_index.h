/* Numbers patterns up to isomorphism. A zeroed index is empty, and ignores labels. */
#pragma once

#include "base/names.h"
#include "pattern/coloured.h"

#define NO_PATTERN UINT32_MAX

typedef struct {
    Pattern pattern;   /* as first added */
    Pattern canonical; /* of no nodes until it is needed */
    NodeMap place;     /* each node's number in `canonical`, or in the labelled form */
} IndexEntry;

typedef struct {
    ARRAY(IndexEntry) entries;
    bool by_label; /* set before the first is added */
    Names forms;   /* under by_label, and then alone: the packed canonical forms, by number */
    Map by_degrees, by_nodes; /* the second has every entry, under its node vector */
} PatternIndex;

/* The number of an isomorphic pattern, or NO_PATTERN. `place`, if given, receives an isomorphism:
 * each node's number in that entry's pattern. */
uint32_t pattern_index_find(PatternIndex *index, const ColouredPattern *pattern, NodeMap *place);

/* Gives a pattern that was not found the next number. False when memory ran out. */
MUST_USE bool pattern_index_add(PatternIndex *index, const ColouredPattern *pattern);

/* The pattern of that number, as it was added. */
ColouredPattern pattern_index_at(const PatternIndex *index, uint32_t number);
void pattern_index_free(PatternIndex *index);
