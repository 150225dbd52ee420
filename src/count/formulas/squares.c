#include "count/formulas/squares.h"

#include "pattern/canonical.h"

/* One side of the cycle: from the top node to a middle one, and on to the opposite one. */
typedef struct {
    Way first, second;
} Side;

typedef struct {
    const Host *host;
    uint32_t *wedges; /* by node: the left sides that end there */
    node_id *reached;
    size_t reached_count;
} Tally;

bool shape_is_square(const Shape *shape) {
    if (shape->node_count != 4 || shape->edge_count != 4) return false;
    for (unsigned node = 0; node < 4; node++)
        if (count_bits(shape->around[node]) != 2) return false;
    return true;
}

static Side side_through(const Shape *shape, unsigned top, unsigned middle) {
    const unsigned opposite = lowest_bit(shape->around[middle] & ~(1U << top));
    return (Side){pattern_has_arc(&shape->pattern, top, middle) ? WAY_OUT : WAY_IN,
                  pattern_has_arc(&shape->pattern, middle, opposite) ? WAY_OUT : WAY_IN};
}

static void tally_left_sides(Tally *tally, node_id top, Side left) {
    const Host *host = tally->host;
    const row_id row = host_row(host, top, left.first);
    size_t reached_count = 0;
    for (place_id at = host->first[row], last = host_seek(host, row, top); at < last; at++) {
        const row_id next = host_row(host, host->neighbours[at], left.second);
        for (place_id to = host->first[next], end = host_seek(host, next, top); to < end; to++) {
            const node_id opposite = host->neighbours[to];
            tally->reached[reached_count] = opposite;
            reached_count += tally->wedges[opposite]++ == 0;
        }
    }
    tally->reached_count = reached_count;
}

/* Pairs each right side with the tallied left ones that pass through another middle node. */
static wide_count pair_right_sides(const Tally *tally, node_id top, Side left, Side right) {
    const Host *host = tally->host;
    wide_count pairs = 0;
    if (left.first == right.first && left.second == right.second) {
        for (size_t i = 0; i < tally->reached_count; i++) {
            const uint64_t wedges = tally->wedges[tally->reached[i]];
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
            pairs += tally->wedges[opposite];
            pairs -= also_left && host_row_has(host, host_row(host, middle, left.second), opposite);
        }
    }
    return pairs;
}

bool count_squares(const Host *host, const Shape *shape, const Observer *observer,
                   wide_count *count, ms_error *error) {
    Tally tally = {host, allocate(host->node_count, sizeof(uint32_t)),
                   allocate(host->node_count, sizeof(node_id))};
    bool done = (tally.wedges && tally.reached) || fail_memory(error);
    const NodeMap orbits = pattern_orbits(&shape->pattern, 0);
    wide_count maps = 0;
    for (unsigned role = 0; role < shape->node_count; role++) {
        if (orbits.of[role] != role) continue;
        const unsigned middles = shape->around[role];
        const unsigned alike = count_bits(shape_orbit(shape, &orbits, role));
        const Side left = side_through(shape, role, lowest_bit(middles));
        const Side right = side_through(shape, role, lowest_bit(middles & (middles - 1)));
        for (node_id top = 0; done && top < host->node_count; top++) {
            tally_left_sides(&tally, top, left);
            maps += alike * pair_right_sides(&tally, top, left, right);
            for (size_t i = 0; i < tally.reached_count; i++) tally.wedges[tally.reached[i]] = 0;
            done = observer_go_on(observer, error);
        }
    }
    *count = maps / pattern_automorphism_count(&shape->pattern);
    free(tally.wedges);
    free(tally.reached);
    return done;
}
