/* Numbers patterns up to isomorphism. A zeroed index is empty. */
#pragma once

#include "base/array.h"
#include "base/map.h"
#include "pattern/pattern.h"

#define NO_PATTERN UINT32_MAX

typedef struct {
    Pattern pattern;   /* as first added */
    Pattern canonical; /* of no nodes until it is needed */
    NodeMap place;     /* each node's number in `canonical` */

} IndexEntry;

typedef struct {
    ARRAY(IndexEntry) entries;
    Map by_degrees, by_nodes; /* the second has every entry, under its node vector */
} PatternIndex;

/* The number of an isomorphic pattern, or NO_PATTERN. `place`, if given, receives an isomorphism:
 * each node's number in that entry's pattern. */
uint32_t pattern_index_find(PatternIndex *index, const Pattern *pattern, NodeMap *place);

/* Gives a pattern that was not found the next number. False when memory ran out. */
MUST_USE bool pattern_index_add(PatternIndex *index, const Pattern *pattern);
void pattern_index_free(PatternIndex *index);
