/* Gathers the census's counts by prefix and suffix, so that each distinct pair is labelled once. A
 * *prefix* is all of a subgraph's nodes but two. A *suffix* is the codes of those two against the
 * prefix's canonical form, and the arc between them. */
#pragma once

#include "census/code_tree.h"

/* From the top: the prefix's shape, the greater code, the lesser (0 for a node that only the other
 * one touches), and the Arc from the greater's node. The codes are packed. Never 0. */
typedef uint64_t SuffixKey;

typedef struct {
    SuffixKey key;
    uint64_t count;
} Suffix;

typedef struct {
    CodeTree prefixes;
    unsigned code_bits;
    Suffix *slots;   /* by linear probing; 0 keys are empty */
    class_id *known; /* by slot, for a closed table: 0 if not yet labelled, else the class + 2 */
    size_t count, capacity;
    size_t memory_limit;
    Tally *tally;
} SuffixCache;

/* For subgraphs of `size` nodes. */
SuffixCache suffix_cache_of(unsigned size, bool directed, size_t memory_limit, Tally *tally);

typedef Code FourCodes __attribute__((vector_size(16), aligned(4), may_alias));

/* Codes as they stand in a key: renumbered by the prefix's leaf, with no gap between the halves. */
static inline FourCodes suffix_codes(const SuffixCache *cache, const TreeLeaf *prefix,
                                     FourCodes codes) {
    FourCodes moved = {0};
    for (unsigned i = 0; i < cache->prefixes.depth; i++, codes >>= 1)
        moved |= (codes & CODE_DIGIT) << prefix->place.of[i];
    return (moved & UINT16_MAX) | (moved >> CODE_HALF) << cache->prefixes.depth;
}

/* Whether the cache must be drained and cleared before another prefix is followed: the shapes have
 * an eighth of the memory, and their ids must fit a key. */
static inline bool suffix_cache_is_crowded(const SuffixCache *cache) {
    return code_tree_shape_bytes(&cache->prefixes) > cache->memory_limit / 8 ||
           (uint64_t)cache->prefixes.shapes.rows.count >> (62 - 2 * cache->code_bits);
}

/* The leaf of the prefixes' path, as code_tree_follow. The branches have another eighth. */
static inline const TreeLeaf *suffix_cache_follow(SuffixCache *cache, ms_error *error) {
    if (code_tree_branch_bytes(&cache->prefixes) > cache->memory_limit / 8)
        code_tree_prune(&cache->prefixes);
    return code_tree_follow(&cache->prefixes, error);
}

MUST_USE bool suffix_cache_add(SuffixCache *cache, const Suffix *suffixes, size_t count,
                               ms_error *error);

/* Moves the counts to the tally. What is known of a closed table's classes is kept. */
MUST_USE bool suffix_cache_drain(SuffixCache *cache, ms_error *error);

/* Forgets the suffixes, which must have been drained, and the prefixes, and releases their
 * memory. */
void suffix_cache_clear(SuffixCache *cache);
