/* The instances of any one temporal pattern in a block. */
#pragma once

#include "base/observer.h"
#include "pattern/temporal_pattern.h"
#include "temporal/block.h"
#include "temporal/label_history.h"

/* `*count` is at least UINT64_MAX if the true count is. */
MUST_USE bool search_instances(const EventBlock *block, const TemporalPattern *pattern,
                               const LabelHistory *labels, const ms_observer *observer,
                               wide_count *count, ms_error *error);
