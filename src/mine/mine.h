/* Discovery: the patterns of a given size whose F2 or F3 reaches a threshold. Every frequency is
 * the size of a packing that was built, so it is a lower bound; the result depends on neither the
 * threads nor timing. In a snapshot with its labels in use, the patterns are coloured. */
#pragma once

#include "mine/motifs.h"
#include "mine/options.h"
#include "null/significance.h"

/* A `min_frequency`: the copies unless that is 0, or else the percentage of the nodes, rounded
 * up. */
uint64_t mine_threshold(uint64_t copies, double percent, uint32_t node_count);

/* On failure there is nothing to free. */
MUST_USE bool mine_motifs(const Snapshot *snapshot, const MineOptions *options, MineResult *result,
                          ms_error *error);
void mine_result_free(MineResult *result);

/* Packs the motifs in random networks, exactly as they were packed in the real one under the same
 * `options`. */
MUST_USE bool mine_significance(const Snapshot *snapshot, const MineOptions *options,
                                const MineResult *result, const NullOptions *null,
                                Significance *significance, ms_error *error);
