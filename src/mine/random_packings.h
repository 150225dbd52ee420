/* The significance of the motifs that a search has found. */
#pragma once

#include "mine/motifs.h"
#include "mine/options.h"
#include "null/significance.h"

/* Packs the motifs in random networks, exactly as they were packed in the real one under the same
 * `options`. */
MUST_USE bool mine_significance(const Snapshot *snapshot, const MineOptions *options,
                                const MineResult *result, const NullOptions *null,
                                Significance *significance, ms_error *error);
