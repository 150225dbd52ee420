/* What a run leaves at its end beside its rows: the packings, the counts by node and the summary.
 */
#pragma once

#include "loop/checkpoints/findings.h"
#include "loop/engine/engine.h"
#include "loop/engine/snapshots.h"

MUST_USE bool write_packings(const Tracker *tracker, const char *path, ms_format format,
                             ms_error *error);

/* Counts the copies at each node of the tracker's network, as `count` does. */
MUST_USE bool write_per_node(const Tracker *tracker, const char *path, ms_format format,
                             ms_error *error);

void note_summary(const Engine *engine, const Snapshots *snapshots, const CheckFindings *checks,
                  double seconds);
