/* Lists the induced instances of a labelled pattern. */
#pragma once

#include "census/instances.h"
#include "pattern/pattern_labels.h"

/* As census_list, for the instances whose labels fit in some way. Each is given once, in such a
 * way. The snapshot must have its labels in use. */
MUST_USE bool list_fitting(const Snapshot *network, const CensusOptions *options,
                           const Pattern *shape, const PatternLabels *labels, InstanceTaker take,
                           void *context, ms_error *error);
