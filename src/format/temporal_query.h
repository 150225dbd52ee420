/* From what users type after --delta and -t to a query. Every failure is MS_ERROR_USAGE, or memory.
 */
#pragma once

#include "format/text/time_doubts.h"
#include "pattern/temporal_pattern.h"

/* Its deltas count seconds if there is a unit. On failure there is nothing to free. */
MUST_USE bool temporal_query_read(const ms_temporal_query *written, bool directed, TimeUnit unit,
                                  TemporalQuery *query, ms_error *error);

/* The longest delta that has a unit of its own, if any has. */
SpanUnits temporal_query_units(const TemporalQuery *query, TimeUnit unit);

/* Refuses a count that has the name of one of those patterns, since --per-node would mix them. */
MUST_USE bool temporal_query_check_names(const TemporalQuery *query, const PatternList *others,
                                         ms_error *error);
