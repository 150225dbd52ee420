#include "mine/options.h"

#include <math.h>

/* The defaults of --memory and --min-frequency. */
enum { DEFAULT_MEMORY = 1 << 30, DEFAULT_PERCENT = 5 };

/* The default beam is BEAM_BUDGET divided by a candidate's cost, within these bounds. A wider beam
 * misses fewer motifs, and takes time in proportion. Under --top few of them are wanted anyway. */
enum { BEAM_BUDGET = 30000000, BEAM_LEAST = 250, BEAM_MOST = 5000, BEAM_MOST_FOR_TOP = 500 };

/* A candidate costs about its nodes times the network's edges. */
static uint64_t default_beam(const MineOptions *options, const Snapshot *snapshot) {
    const uint64_t cost = (uint64_t)LARGER(snapshot->edge_count, 1) * options->node_count;
    const uint64_t most = options->top ? BEAM_MOST_FOR_TOP : BEAM_MOST;
    const uint64_t least = LARGER(BEAM_LEAST, 3 * SMALLER(options->top, UINT32_MAX));
    return LARGER(least, SMALLER(most, BEAM_BUDGET / cost));
}

uint64_t mine_threshold(uint64_t copies, double percent, uint32_t node_count) {
    if (copies) return copies;
    /* The error of a binary fraction must not round up: 1.1% of 1000 is 11. */
    const double share = (percent > 0 ? percent : DEFAULT_PERCENT) / 100 * node_count;
    return (uint64_t)fmin(fmax(ceil(share * (1 - 1e-14)), 1), 0x1p63);
}

MineOptions mine_options_filled(const MineOptions *given, const Snapshot *snapshot) {
    MineOptions options = *given;
    if (!options.min_frequency) options.min_frequency = mine_threshold(0, 0, snapshot->node_count);
    if (!options.measure) options.measure = MS_F2;
    if (!options.beam) options.beam = default_beam(given, snapshot);
    if (!options.memory_limit) options.memory_limit = DEFAULT_MEMORY;
    if (!options.threads) options.threads = 1;
    return options;
}
