/* A backtracking search that places a pattern's nodes one at a time, each taken from a sorted row
 * of a node placed before. The placed nodes always form a partial copy on distinct nodes. Rows are
 * read from the least connected neighbour up.
 *
 * Along a plan (plan.h), it meets every copy in the host once, for counting or listing. Without
 * one, it completes a partial copy with the free edges of a residual. It then chooses each next
 * node by what is free, and stops at the first copy. Failing within its steps proves that there is
 * none.
 *
 * A step is one candidate looked at. Their number can reach the largest degree to the power of the
 * nodes that are placed. It shares no search with the tracker's matcher, which it checks. */
#include "count/match/matcher.h"

#include "count/match/symmetries.h"

/* When completing, a binary search passes over the neighbours of too low a degree only in a row
 * longer than this. In a shorter one, few of them are free and looking at each is cheaper. */
enum { LONG_ROW = 64 };

enum { EVERY_ROLE = UINT16_MAX };

/* The role to place next, and where its candidates are. */
typedef struct {
    unsigned role;
    place_id first, end;
    node_id limit;     /* along a plan: the candidates are below this, */
    RowSet rows;       /* and in all of these, the first of which is being read */
    unsigned to, from; /* when completing: the other roles that it needs a free edge to, or from */
} Candidates;

bool host_matcher_init(HostMatcher *matcher, const Host *host, const Residual *residual,
                       const ms_observer *observer, ms_error *error) {
    *matcher = (HostMatcher){host, observer, .barred = allocate(host->node_count, sizeof(NodeMask)),
                             .step_limit = UINT64_MAX, .residual = residual};
    return matcher->barred || fail_memory(error);
}

void host_matcher_free(HostMatcher *matcher) {
    free(matcher->barred);
    matcher->barred = NULL;
}

void host_matcher_set_pattern(HostMatcher *matcher, const Pattern *pattern) {
    matcher->traits = traits_in(matcher->host, pattern);
    matcher->steps = 0;
    matcher->leaves = 0;
    const NodeMap orbits = symmetry_orbits(&matcher->traits, 0);
    for (unsigned node = 0; node < pattern->node_count; node++) {
        matcher->orbit[node] = orbit_members(&matcher->traits, &orbits, node);
        if (matcher->traits.labels) matcher->twins[node] = twins_of(&matcher->traits, node);
        if (count_bits(matcher->traits.around[node]) == 1) matcher->leaves |= node_bit(node);
    }
    memset(matcher->cache, 0, sizeof matcher->cache);
}

static inline void candidates_by_plan(const HostMatcher *matcher, NodeMask placed,
                                      Candidates *next) {
    const Host *host = matcher->host;
    next->role = lowest_bit(~(unsigned)placed);
    const HostPlanStep *step = &matcher->plan->steps[next->role];
    next->limit = demand_rows(&step->demand, matcher->plan, host, matcher->image, &next->rows);
    next->first = host_seek(host, next->rows.rows[0], host->first_of_degree[step->degree]);
    next->end = host->first[next->rows.rows[0] + 1];
}

/* What is likeliest to fail goes first: roles that close a cycle, then those with the fewest free
 * candidates. Leaves constrain nothing, so they go last. */
ALWAYS_INLINE void candidates_by_cost(const HostMatcher *matcher, NodeMask placed,
                                      Candidates *next) {
    const Host *host = matcher->host;
    const PatternTraits *traits = &matcher->traits;
    const unsigned inner = traits->all & ~(unsigned)(placed | matcher->leaves);
    uint64_t best = UINT64_MAX;
    for (unsigned rest = inner ? inner : traits->all & ~(unsigned)placed; rest; rest &= rest - 1) {
        const unsigned role = lowest_bit(rest), anchors = traits->around[role] & placed;
        const uint64_t closes_no_cycle = (anchors & (anchors - 1)) == 0;
        for (unsigned left = anchors; left; left &= left - 1) {
            const unsigned anchor = lowest_bit(left);
            const Direction direction =
                traits->rows[OUTGOING][anchor] >> role & 1 ? OUTGOING : INCOMING;
            const uint64_t count =
                matcher->residual->free_count[host_row(host, matcher->image[anchor], direction)];
            /* The cost, and in its lowest byte the choice that has it. */
            const uint64_t cost = closes_no_cycle << 48 | count << 16 |
                                  (uint64_t)(uint8_t)~traits->degree[role] << 8 | role << 4 |
                                  anchor;
            best = SMALLER(best, cost);
        }
    }
    const unsigned role = next->role = best >> 4 & 15, anchor = best & 15;
    const Direction direction = traits->rows[OUTGOING][anchor] >> role & 1 ? OUTGOING : INCOMING;
    const row_id row = host_row(host, matcher->image[anchor], direction);
    next->to = traits->rows[OUTGOING][role] & placed;
    next->from = traits->rows[INCOMING][role] & placed;
    *(host->directed && direction == OUTGOING ? &next->from : &next->to) &= ~(1U << anchor);
    next->first = host->first[row];
    next->end = host->first[row + 1];
    if (next->end - next->first > LONG_ROW && traits->degree[role] > 1)
        next->first = host_seek(host, row, host->first_of_degree[traits->degree[role]]);
}

/* Whether the node has a free edge to each of `to`, and from each of `from`. */
ALWAYS_INLINE bool links_are_free(const HostMatcher *matcher, node_id node, unsigned to,
                                  unsigned from) {
    for (; to; to &= to - 1)
        if (!residual_has_edge(matcher->residual, node, matcher->image[lowest_bit(to)]))
            return false;
    for (; from; from &= from - 1)
        if (!residual_has_edge(matcher->residual, matcher->image[lowest_bit(from)], node))
            return false;
    return true;
}

static inline const uint64_t *places_for(const Host *host, unsigned role) {
    return host->fit->role_places + role * host->fit->place_words;
}

/* Whether the node, as `role`, has a free edge that fits for each twin of `other`. */
static bool has_free_edges(HostMatcher *matcher, node_id node, unsigned role, unsigned other,
                           Direction direction) {
    const Host *host = matcher->host;
    const row_id row = host_row(host, node, direction);
    const LabelSet labels = labels_towards(&matcher->traits, role, other, direction);
    unsigned missing = count_bits(matcher->twins[other]);
    for (place_id place = host->first[row], end = host->first[row + 1]; missing; place++) {
        place = residual_next_among(matcher->residual, places_for(host, other), place, end);
        if (place >= end) break;
        matcher->steps++;
        if (labels >> host->fit->edge_class[host->edge_at[place]] & 1) missing--;
    }
    return !missing;
}

/* Whether the node fits the role's labels, as do its edges to the placed roles, which must exist.
 * It must also have edges left for the other roles. Otherwise a hub that has run out of one label
 * would try all its neighbours of the others. */
static bool fits_labels(HostMatcher *matcher, node_id node, unsigned role, unsigned placed) {
    const Host *host = matcher->host;
    const PatternTraits *traits = &matcher->traits;
    if (!(host->fit->roles[node] >> role & 1)) return false;
    for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
        for (unsigned rest = traits->rows[direction][role] & placed; rest; rest &= rest - 1) {
            const node_id ends[2] = {node, matcher->image[lowest_bit(rest)]};
            const edge_id edge = host_edge(host, ends[direction], ends[!direction]);
            const LabelSet labels = labels_towards(traits, role, lowest_bit(rest), direction);
            if (!(labels >> host->fit->edge_class[edge] & 1)) return false;
        }
        for (unsigned rest = traits->rows[direction][role] & ~placed; rest;
             rest &= ~(unsigned)matcher->twins[lowest_bit(rest)])
            if (!has_free_edges(matcher, node, role, lowest_bit(rest), direction)) return false;
    }
    return true;
}

/* The other pattern nodes that a symmetry which moves no placed one maps `role` to. */
ALWAYS_INLINE NodeMask interchangeable(HostMatcher *matcher, NodeMask placed, unsigned role) {
    const NodeMask others = matcher->orbit[role] & (NodeMask) ~(placed | node_bit(role));
    if (!others) return 0;
    if (matcher->leaves >> role & 1)
        return others & matcher->traits.around[lowest_bit(matcher->traits.around[role])];
    CachedOrbits *cached = &matcher->cache[mix_bits(placed) % ORBIT_CACHE_SIZE];
    if (cached->fixed != placed)
        *cached = (CachedOrbits){placed, symmetry_orbits(&matcher->traits, placed)};
    return others & orbit_members(&matcher->traits, &cached->orbits, role);
}

/* A node that failed in one role would fail in the interchangeable ones. */
static void ban(HostMatcher *matcher, node_id node, NodeMask roles) {
    if (!roles || matcher->ban_count == BANS_MAX) return;
    matcher->bans[matcher->ban_count++] = (Ban){node, matcher->barred[node]};
    matcher->barred[node] |= roles;
}

static void lift_bans(HostMatcher *matcher, size_t down_to) {
    while (matcher->ban_count > down_to) {
        const Ban *last = &matcher->bans[--matcher->ban_count];
        matcher->barred[last->node] = last->before;
    }
}

static inline bool may_step(HostMatcher *matcher) {
    ms_error ignored;
    if (++matcher->steps > matcher->step_limit || (matcher->steps % STEPS_BETWEEN_CHECKS == 0 &&
                                                   !observer_go_on(matcher->observer, &ignored)))
        matcher->gave_up = true;
    return !matcher->gave_up;
}

static bool extend_by_plan(HostMatcher *matcher, NodeMask placed);
static bool extend_in_residual(HostMatcher *matcher, NodeMask placed);
static bool extend_by_labels(HostMatcher *matcher, NodeMask placed);

/* Places one more role in every way, and goes on from each. True ends the whole search: a copy is
 * complete, or the visitor has had enough. It is compiled once for each of the three above. */
ALWAYS_INLINE bool extend(HostMatcher *matcher, NodeMask placed, bool planned, bool labelled) {
    const Host *host = matcher->host;
    Candidates next;
    (planned ? candidates_by_plan : candidates_by_cost)(matcher, placed, &next);
    const size_t earlier_bans = matcher->ban_count;
    bool ended = false;
    for (place_id place = next.first; !ended; place++) {
        if (labelled)
            place = residual_next_among(matcher->residual, places_for(host, next.role), place,
                                        next.end);
        else if (!planned)
            place = residual_next(matcher->residual, place, next.end);
        if (place >= next.end) break;
        const node_id node = host->neighbours[place];
        if ((planned && node >= next.limit) || !may_step(matcher)) break;
        const NodeMask barred = matcher->barred[node];
        if (barred >> next.role & 1 ||
            !(planned ? row_set_holds(&next.rows, 1, host, node)
                      : host_matcher_suits(matcher, next.role, node) &&
                            links_are_free(matcher, node, next.to, next.from)) ||
            (labelled && !fits_labels(matcher, node, next.role, placed)))
            continue;
        matcher->image[next.role] = node;
        matcher->barred[node] = EVERY_ROLE;
        ended = (planned    ? extend_by_plan
                 : labelled ? extend_by_labels
                            : extend_in_residual)(matcher, placed | node_bit(next.role));
        matcher->barred[node] = barred;
        if (!planned && !ended) ban(matcher, node, interchangeable(matcher, placed, next.role));
    }
    if (!planned) lift_bans(matcher, earlier_bans);
    return ended;
}

static bool extend_by_plan(HostMatcher *matcher, NodeMask placed) {
    if (placed + 1U == 1U << matcher->plan->step_count)
        return !matcher->visit(matcher->context, matcher->image);
    return extend(matcher, placed, true, false);
}

static bool extend_in_residual(HostMatcher *matcher, NodeMask placed) {
    return placed == matcher->traits.all || extend(matcher, placed, false, false);
}

static bool extend_by_labels(HostMatcher *matcher, NodeMask placed) {
    return placed == matcher->traits.all || extend(matcher, placed, false, true);
}

bool host_matcher_follow(HostMatcher *matcher, const HostPlan *plan, node_id root,
                         PlacedVisitor visit, void *context) {
    matcher->plan = plan;
    matcher->visit = visit;
    matcher->context = context;
    matcher->image[0] = root;
    matcher->barred[root] = EVERY_ROLE;
    const bool ended = extend_by_plan(matcher, node_bit(0));
    matcher->barred[root] = 0;
    return !ended && !matcher->gave_up;
}

bool host_matcher_complete(HostMatcher *matcher, NodeMask given, uint64_t most_steps) {
    const PatternTraits *traits = &matcher->traits;
    matcher->gave_up = false;
    matcher->steps++;
    for (unsigned rest = given; rest; rest &= rest - 1) {
        const unsigned role = lowest_bit(rest);
        if (!host_matcher_suits(matcher, role, matcher->image[role]) ||
            !links_are_free(matcher, matcher->image[role], traits->rows[OUTGOING][role] & rest,
                            traits->rows[INCOMING][role] & rest))
            return false;
    }
    for (unsigned rest = traits->labels ? given : 0; rest; rest &= rest - 1)
        if (!fits_labels(matcher, matcher->image[lowest_bit(rest)], lowest_bit(rest), given))
            return false;
    matcher->step_limit = matcher->steps + SMALLER(most_steps, UINT64_MAX - matcher->steps);
    NodeMask barred[PATTERN_MAX_NODES];
    for (unsigned rest = given; rest; rest &= rest - 1) {
        barred[lowest_bit(rest)] = matcher->barred[matcher->image[lowest_bit(rest)]];
        matcher->barred[matcher->image[lowest_bit(rest)]] = EVERY_ROLE;
    }
    const bool found = (traits->labels ? extend_by_labels : extend_in_residual)(matcher, given);
    for (unsigned rest = given; rest; rest &= rest - 1)
        matcher->barred[matcher->image[lowest_bit(rest)]] = barred[lowest_bit(rest)];
    return found;
}
