/* A directed 4-cycle is two *halves*, wedges that share both their ends. From each node, taken as
 * the cycle's best connected one, the halves to every opposite node are counted and then paired.
 * That counts maps of the pattern, which are divided by its symmetries.
 *
 * A row is read only from a node of at least its degree, so m edges cost O(m^1.5). */
#include "count/formulas/squares.h"

#include "count/match/symmetries.h"
#include "graphlets/wedges.h"

/* One half of the cycle: from the top node to a middle one, and on to the opposite one. */
typedef struct {
    Direction first, second;
} HalfCycle;

bool is_directed_square(const PatternTraits *traits) {
    if (!traits->pattern.directed || traits->node_count != 4 || traits->edge_count != 4)
        return false;
    for (unsigned node = 0; node < 4; node++)
        if (count_bits(traits->around[node]) != 2) return false;
    return true;
}

static HalfCycle half_through(const PatternTraits *traits, unsigned top, unsigned middle) {
    const unsigned opposite = lowest_bit(traits->around[middle] & ~(1U << top));
    return (HalfCycle){pattern_has_arc(&traits->pattern, top, middle) ? OUTGOING : INCOMING,
                       pattern_has_arc(&traits->pattern, middle, opposite) ? OUTGOING : INCOMING};
}

static void count_left_halves(const Host *host, WedgeCounts *halves, node_id top, HalfCycle left) {
    const row_id row = host_row(host, top, left.first);
    for (place_id at = host->first[row], last = host_seek(host, row, top); at < last; at++) {
        const row_id next = host_row(host, host->neighbours[at], left.second);
        wedges_add(halves, host, host->first[next], host->first[next + 1], top);
    }
}

/* Pairs each right half with the counted left ones that pass through another middle node. */
static wide_count pair_right_halves(const Host *host, const WedgeCounts *halves, node_id top,
                                    HalfCycle left, HalfCycle right) {
    wide_count pairs = 0;
    if (left.first == right.first && left.second == right.second) {
        for (size_t i = 0; i < halves->reached_count; i++) {
            const uint64_t wedges = halves->to[halves->reached[i]];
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
            pairs += halves->to[opposite];
            pairs -= also_left && host_row_has(host, host_row(host, middle, left.second), opposite);
        }
    }
    return pairs;
}

bool count_squares(const Host *host, const PatternTraits *traits, const ms_observer *observer,
                   wide_count *count, ms_error *error) {
    WedgeCounts halves;
    bool done = wedge_counts_init(&halves, host) || fail_memory(error);
    const NodeMap orbits = symmetry_orbits(traits, 0);
    wide_count maps = 0;
    for (unsigned role = 0; role < traits->node_count; role++) {
        if (orbits.of[role] != role) continue;
        const unsigned middles = traits->around[role];
        const unsigned alike = count_bits(orbit_members(traits, &orbits, role));
        const HalfCycle left = half_through(traits, role, lowest_bit(middles));
        const HalfCycle right = half_through(traits, role, lowest_bit(middles & (middles - 1)));
        for (node_id top = 0; done && top < host->node_count; top++) {
            count_left_halves(host, &halves, top, left);
            maps += alike * pair_right_halves(host, &halves, top, left, right);
            wedges_clear(&halves);
            done = observer_go_on(observer, error);
        }
    }
    *count = maps / symmetry_count(traits);
    wedge_counts_free(&halves);
    return done;
}
