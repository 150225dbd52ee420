/* Counts one factor around an edge. */
#pragma once

#include "tracker/match/heartbeat.h"
#include "tracker/terms/surroundings.h"

/* The set of TallyKind that an undirected graph must keep for it. */
unsigned factor_tallies(Factor factor);

/* Once the heartbeat is cancelled, the result is of no use. */
wide_count factor_count(Surroundings *around, Factor factor, Heartbeat *heartbeat);
