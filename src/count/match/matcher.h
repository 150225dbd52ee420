/* Completes a partial copy with free edges. It tries the least connected nodes first, as they lie
 * in the fewest other copies. A search that fails within its steps proves that there is no copy. */
#pragma once

#include "base/observer.h"
#include "count/match/residual.h"
#include "count/match/traits.h"

enum { BANS_MAX = 1024, ORBIT_CACHE_SIZE = 256 };

typedef struct {
    node_id node;
    NodeMask before;
} Ban;

typedef struct {
    NodeMask fixed; /* 0 in an empty slot */
    NodeMap orbits;
} CachedOrbits;

typedef struct {
    const Residual *residual;
    const Observer *observer;
    Shape shape;
    NodeMask orbit[PATTERN_MAX_NODES]; /* by pattern node: those that symmetries map it to */
    NodeMask leaves;                   /* the nodes of one neighbour */
    node_id image[PATTERN_MAX_NODES];  /* the partial copy going in, the whole one coming out */
    uint64_t steps;                    /* a running count of the work done */
    bool gave_up;                      /* the last search ran out of steps, or was cancelled */

    /* By host node: the pattern nodes that it is known not to stand for. A search leaves it as it
     * found it. */
    NodeMask *barred;

    uint64_t step_limit;
    Ban bans[BANS_MAX];
    size_t ban_count;
    CachedOrbits cache[ORBIT_CACHE_SIZE];
} Search;

MUST_USE bool search_init(Search *search, const Residual *residual, const Observer *observer,
                          ms_error *error);
void search_free(Search *search);
void search_set_pattern(Search *search, const Pattern *pattern);

/* Whether the node has free edges enough to stand for that pattern node. */
static inline bool search_suits(const Search *search, unsigned role, node_id node) {
    const Host *host = search->residual->host;
    const uint32_t *free_count = search->residual->free_count;
    return free_count[host_row(host, node, WAY_OUT)] >= search->shape.row_length[WAY_OUT][role] &&
           free_count[host_row(host, node, WAY_IN)] >= search->shape.row_length[WAY_IN][role];
}

/* Fills in `image` around the `given` pattern nodes, of which there is at least one. False also if
 * the edges among those are not all free. */
bool search_complete(Search *search, NodeMask given, uint64_t most_steps);
