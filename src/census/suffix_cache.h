/* The cache of the last two levels. A subgraph is a stem, all its nodes but two, and a tip: the
 * codes of those two against the stem's canonical form, and the arc between them. Counts gather by
 * stem and tip, and each distinct pair is labelled once, when the cache is drained.
 * A cache that reaches its memory limit is drained and emptied, so the limit only costs time. */
#pragma once

#include "census/code_tree.h"

/* From the top: the stem's shape, the greater code, the lesser (0 for a node that only the other
 * one touches), and the Arc from the greater's node. The codes are packed. Never 0. */
typedef uint64_t TipKey;

typedef struct {
    TipKey key;
    uint64_t count;
} Tip;

typedef struct {
    CodeTree stems;
    unsigned code_bits;
    Tip *slots;      /* by linear probing; 0 keys are empty */
    class_id *known; /* by slot, for a closed table: 0 if not yet labelled, else the class + 2 */
    size_t count, capacity;
    size_t memory_limit;
    Tally *tally;
} TipCache;

/* For subgraphs of `size` nodes. */
TipCache tip_cache_of(unsigned size, bool directed, size_t memory_limit, Tally *tally);

typedef Code FourCodes __attribute__((vector_size(16), aligned(4), may_alias));

/* Codes as they stand in a key: renumbered by the stem's leaf, with no gap between the halves. */
static inline FourCodes tip_codes(const TipCache *cache, const TreeLeaf *stem, FourCodes codes) {
    FourCodes moved = {0};
    for (unsigned i = 0; i < cache->stems.depth; i++, codes >>= 1)
        moved |= (codes & CODE_DIGIT) << stem->place.of[i];
    return (moved & UINT16_MAX) | (moved >> CODE_HALF) << cache->stems.depth;
}

/* Whether the cache must be drained and cleared before another stem is followed: the shapes have an
 * eighth of the memory, and their ids must fit a key. */
static inline bool tip_cache_is_crowded(const TipCache *cache) {
    return code_tree_shape_bytes(&cache->stems) > cache->memory_limit / 8 ||
           (uint64_t)cache->stems.shapes.rows.count >> (62 - 2 * cache->code_bits);
}

/* The leaf of the stems' path, as code_tree_follow. The branches have another eighth. */
static inline const TreeLeaf *tip_cache_follow(TipCache *cache, ms_error *error) {
    if (code_tree_branch_bytes(&cache->stems) > cache->memory_limit / 8)
        code_tree_prune(&cache->stems);
    return code_tree_follow(&cache->stems, error);
}

MUST_USE bool tip_cache_add(TipCache *cache, const Tip *tips, size_t count, ms_error *error);

/* Moves the counts to the tally. What is known of a closed table's classes is kept. */
MUST_USE bool tip_cache_drain(TipCache *cache, ms_error *error);

/* Forgets the tips, which must have been drained, and the stems, and releases their memory. */
void tip_cache_clear(TipCache *cache);
