/* Splits the slots that have a third node by that node, for --per-node. The time grows with the
 * events at the two ends. */
#pragma once

#include "tracker/temporal/star_counters.h"

/* It may be told of one node twice, with different instances. */
typedef void (*ThirdNodeVisitor)(void *context, node_id third, const Slots *slots);

/* For a waiting event. */
void third_nodes_visit(const StarCounters *stars, const RecentEvents *recent,
                       const RecentEvent *event, ThirdNodeVisitor visit, void *context);
