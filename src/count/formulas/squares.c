/* A 4-cycle is two *halves*, wedges that share both their ends. From each node, taken as the
 * cycle's best connected one, the halves to every opposite node are counted and then paired. That
 * counts maps of the pattern, which are divided by its symmetries.
 *
 * A row is read only from a node of at least its degree, so m edges cost O(m^1.5). */
#include "count/formulas/squares.h"

#include "count/match/symmetries.h"

/* One half of the cycle: from the top node to a middle one, and on to the opposite one. */
typedef struct {
    Direction first, second;
} HalfCycle;

typedef struct {
    const Host *host;
    uint32_t *wedges; /* by node: the left halves that end there */
    node_id *reached;
    size_t reached_count;
} WedgeCounts;

bool is_square(const PatternTraits *traits) {
    if (traits->node_count != 4 || traits->edge_count != 4) return false;
    for (unsigned node = 0; node < 4; node++)
        if (count_bits(traits->around[node]) != 2) return false;
    return true;
}

static HalfCycle half_through(const PatternTraits *traits, unsigned top, unsigned middle) {
    const unsigned opposite = lowest_bit(traits->around[middle] & ~(1U << top));
    return (HalfCycle){pattern_has_arc(&traits->pattern, top, middle) ? OUTGOING : INCOMING,
                       pattern_has_arc(&traits->pattern, middle, opposite) ? OUTGOING : INCOMING};
}

static void count_left_halves(WedgeCounts *wedges_to, node_id top, HalfCycle left) {
    const Host *host = wedges_to->host;
    const row_id row = host_row(host, top, left.first);
    size_t reached_count = 0;
    for (place_id at = host->first[row], last = host_seek(host, row, top); at < last; at++) {
        const row_id next = host_row(host, host->neighbours[at], left.second);
        for (place_id to = host->first[next], end = host_seek(host, next, top); to < end; to++) {
            const node_id opposite = host->neighbours[to];
            wedges_to->reached[reached_count] = opposite;
            reached_count += wedges_to->wedges[opposite]++ == 0;
        }
    }
    wedges_to->reached_count = reached_count;
}

/* Pairs each right half with the counted left ones that pass through another middle node. */
static wide_count pair_right_halves(const WedgeCounts *wedges_to, node_id top, HalfCycle left,
                                    HalfCycle right) {
    const Host *host = wedges_to->host;
    wide_count pairs = 0;
    if (left.first == right.first && left.second == right.second) {
        for (size_t i = 0; i < wedges_to->reached_count; i++) {
            const uint64_t wedges = wedges_to->wedges[wedges_to->reached[i]];
            pairs += (wide_count)wedges * (wedges - 1);
        }
        return pairs;
    }
    const row_id row = host_row(host, top, right.first);
    for (place_id at = host->first[row], last = host_seek(host, row, top); at < last; at++) {
        const node_id middle = host->neighbours[at];
        const bool also_left = host_row_has(host, host_row(host, top, left.first), middle);
        const row_id next = host_row(host, middle, right.second);
        for (place_id to = host->first[next], end = host_seek(host, next, top); to < end; to++) {
            const node_id opposite = host->neighbours[to];
            pairs += wedges_to->wedges[opposite];
            pairs -= also_left && host_row_has(host, host_row(host, middle, left.second), opposite);
        }
    }
    return pairs;
}

bool count_squares(const Host *host, const PatternTraits *traits, const ms_observer *observer,
                   wide_count *count, ms_error *error) {
    WedgeCounts wedges_to = {host, allocate(host->node_count, sizeof(uint32_t)),
                             allocate(host->node_count, sizeof(node_id))};
    bool done = (wedges_to.wedges && wedges_to.reached) || fail_memory(error);
    const NodeMap orbits = symmetry_orbits(traits, 0);
    wide_count maps = 0;
    for (unsigned role = 0; role < traits->node_count; role++) {
        if (orbits.of[role] != role) continue;
        const unsigned middles = traits->around[role];
        const unsigned alike = count_bits(orbit_members(traits, &orbits, role));
        const HalfCycle left = half_through(traits, role, lowest_bit(middles));
        const HalfCycle right = half_through(traits, role, lowest_bit(middles & (middles - 1)));
        for (node_id top = 0; done && top < host->node_count; top++) {
            count_left_halves(&wedges_to, top, left);
            maps += alike * pair_right_halves(&wedges_to, top, left, right);
            for (size_t i = 0; i < wedges_to.reached_count; i++)
                wedges_to.wedges[wedges_to.reached[i]] = 0;
            done = observer_go_on(observer, error);
        }
    }
    *count = maps / symmetry_count(traits);
    free(wedges_to.wedges);
    free(wedges_to.reached);
    return done;
}
