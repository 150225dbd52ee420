/* One thread's tree of the codes that it has met. A path from the root spells a labelled subgraph,
 * one member at a time, and its leaf gathers that subgraph's count. So nauty sees each path once.
 */
#pragma once

#include "by_label/class_counts.h"
#include "by_label/links.h"

typedef uint32_t step_id;
#define NO_STEP UINT32_MAX

typedef struct {
    LinkCode code;
    uint64_t count;
    step_id before; /* NO_STEP for a first member */
    uint32_t mark;  /* of a leaf: 0 until it is classified, then its class + 2; else the walker's */
} CodeStep;

/* Set the members up to `most_steps`, and zero the others. */
typedef struct {
    const LinkKinds *kinds;
    unsigned size;
    ClassCounts *table;
    size_t most_steps;
    /* With these, by class, the table is closed: it is only read, and other classes are ignored. */
    uint64_t *counts;
    ARRAY(CodeStep) steps;
    Map ids; /* by a hash of the code and the step before */
    LinkCode path[PATTERN_MAX_NODES];
    step_id trail[PATTERN_MAX_NODES]; /* the steps of the path, */
    unsigned followed;                /* for this many members */
} CodeCache;

/* The most that a step costs, with the slack of growing. */
enum { STEP_BYTES = 2 * sizeof(CodeStep) + 4 * sizeof(MapSlot) };

static inline void code_cache_set(CodeCache *cache, unsigned member, LinkCode code) {
    if (cache->path[member] != code && member < cache->followed) cache->followed = member;
    cache->path[member] = code;
}

/* Empties a cache that is full, and then gives the step of the path's member. */
MUST_USE bool code_cache_follow(CodeCache *cache, unsigned member, step_id *step, ms_error *error);

/* Finds or adds a step, and never empties the cache. NULL when memory ran out. It is valid until
 * the next call. */
CodeStep *code_cache_step(CodeCache *cache, step_id before, LinkCode code);

/* The leaf of the path with this last member, likewise. NULL on failure. */
static inline CodeStep *code_cache_leaf(CodeCache *cache, LinkCode last, ms_error *error) {
    step_id before = cache->trail[cache->size - 2];
    if ((cache->followed < cache->size - 1 || cache->steps.count >= cache->most_steps) &&
        !code_cache_follow(cache, cache->size - 2, &before, error))
        return NULL;
    CodeStep *leaf = code_cache_step(cache, before, last);
    return leaf ? leaf : (fail_memory(error), NULL);
}

/* In a closed table; NO_CLASS if it is not there. */
class_id code_cache_class(const CodeCache *cache, CodeStep *leaf);

/* Moves the leaves' counts to their classes. */
MUST_USE bool code_cache_drain(CodeCache *cache, ms_error *error);
void code_cache_free(CodeCache *cache);
