/* The static side's one matcher. It meets every copy in a host along a plan, or completes a partial
 * copy with the free edges of a residual. A *role* is a node of the pattern. */
#pragma once

#include "base/observer.h"
#include "count/match/plan.h"
#include "count/match/residual.h"

/* Both only save time: a ban that does not fit is dropped, and orbits are computed again. */
enum { BANS_MAX = 1024, ORBIT_CACHE_SIZE = 256 };

/* Cancellation is noticed this often. Fewer steps would stop a search sooner, and slow it. */
enum { STEPS_BETWEEN_CHECKS = 1 << 12 };

/* A host node that was barred from further roles, and what it was barred from until then. */
typedef struct {
    node_id node;
    NodeMask before;
} Ban;

typedef struct {
    NodeMask fixed; /* 0 in an empty slot */
    NodeMap orbits;
} CachedOrbits;

typedef struct HostMatcher HostMatcher;

/* Called when every step of the plan has its node in `image`. False ends the search. */
typedef bool (*PlacedVisitor)(void *context, const node_id *image);

struct HostMatcher {
    const Host *host;
    const ms_observer *observer;
    /* By role, which is a node of the pattern, or along a plan a step of it. */
    node_id image[PATTERN_MAX_NODES];
    /* By host node: the roles that it is known not to play. A search leaves it as it found it. */
    NodeMask *barred;
    uint64_t steps, step_limit; /* a running count, and where the search under way gives up */
    bool gave_up;               /* the last search ran out of steps, or was cancelled */

    const HostPlan *plan;
    PlacedVisitor visit;
    void *context;

    const Residual *residual;
    PatternTraits traits;
    NodeMask orbit[PATTERN_MAX_NODES]; /* by role: those that symmetries map it to */
    NodeMask leaves;                   /* the roles of one neighbour */
    NodeMask twins[PATTERN_MAX_NODES]; /* by role, if there are labels */
    Ban bans[BANS_MAX];
    size_t ban_count;
    CachedOrbits cache[ORBIT_CACHE_SIZE];
};

/* The residual is needed only for completing. Free the matcher even on failure. */
MUST_USE bool host_matcher_init(HostMatcher *matcher, const Host *host, const Residual *residual,
                                const ms_observer *observer, ms_error *error);
void host_matcher_free(HostMatcher *matcher);

/* Visits the placings of the plan whose first node is `root`. False if the visitor ended it, or the
 * matcher gave up at its `step_limit`. */
bool host_matcher_follow(HostMatcher *matcher, const HostPlan *plan, node_id root,
                         PlacedVisitor visit, void *context);

/* Before completing. In a narrowed host, the copies then fit its labels. */
void host_matcher_set_pattern(HostMatcher *matcher, const Pattern *pattern);

/* Whether the node has enough free edges for the role. */
static inline bool host_matcher_suits(const HostMatcher *matcher, unsigned role, node_id node) {
    const uint32_t *free_count = matcher->residual->free_count;
    const PatternTraits *traits = &matcher->traits;
    return free_count[host_row(matcher->host, node, OUTGOING)] >=
               traits->row_length[OUTGOING][role] &&
           free_count[host_row(matcher->host, node, INCOMING)] >=
               traits->row_length[INCOMING][role];
}

/* Fills in `image` around the `given` roles, of which there is at least one. False also if the
 * edges among those are not all free, or those parts do not fit the labels. */
bool host_matcher_complete(HostMatcher *matcher, NodeMask given, uint64_t most_steps);
