/* Adds to the sums of position_sums.h. Several threads add to one sum, and the order of additions
 * does not matter. */
#pragma once

#include "graphlets/passes.h"

// NOLINTNEXTLINE(readability-non-const-parameter): the builtin writes to it
static inline void add_shared(uint64_t *sum, uint64_t more) {
    if (more) __atomic_fetch_add(sum, more, __ATOMIC_RELAXED);
}

/* The sum is right, modulo 2^128, once every thread has ended. */
static inline void add_position(const GraphletRun *run, node_id node, OrbitPosition position,
                                wide_count more) {
    typedef uint64_t __attribute__((may_alias)) half;
    enum { LOW = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ };
    if (!more) return;
    half *halves = (half *)&run->positions[node].of[position];
    const uint64_t low = __atomic_add_fetch(&halves[LOW], (uint64_t)more, __ATOMIC_RELAXED);
    add_shared(&halves[!LOW], (uint64_t)(more >> 64) + (low < (uint64_t)more));
}

/* Moves the worker's sums for its neighbourhood's columns, and after them for the centre, to the
 * nodes. Only the positions from `first` to `last` were used. */
static inline void flush_columns(const GraphletRun *run, GraphletWorker *worker, node_id centre,
                                 OrbitPosition first, OrbitPosition last) {
    const Neighbourhood *around = &worker->around;
    for (local_id column = 0; column <= around->column_count; column++) {
        const node_id node = column < around->column_count ? around->nodes[column] : centre;
        for (OrbitPosition position = first; position <= last; position++) {
            add_position(run, node, position, worker->columns[column].of[position]);
            worker->columns[column].of[position] = 0;
        }
    }
}

static inline EdgeSums *edge_sums_at(const GraphletRun *run, place_id place) {
    return &run->edge_sums[run->host->edge_at[place]];
}
