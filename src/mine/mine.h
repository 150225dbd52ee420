/* Discovery: the patterns of a given size whose F2 or F3 reaches a threshold. Every frequency is
 * the size of a packing that was built, so it is a lower bound; the result depends on neither the
 * threads nor timing. In a snapshot with its labels in use, the patterns are coloured. */
#pragma once

#include "mine/motifs.h"
#include "mine/options.h"

/* On failure there is nothing to free. */
MUST_USE bool mine_motifs(const Snapshot *snapshot, const MineOptions *options, MineResult *result,
                          ms_error *error);
void mine_result_free(MineResult *result);
