/* Counts the ways to place a plan's *tail*, the pattern nodes that are left once its steps are
 * placed, without visiting them. No two of them are adjacent, so they only have to be distinct.
 *
 * Tail nodes with the same neighbours form a class. Intersections of rows give the number of host
 * nodes that suit each set of classes, and inclusion and exclusion turn those into disjoint
 * *regions*. The count is a sum of products of binomials over the regions. With c classes it costs
 * 2^c - 1 intersections. */
#pragma once

#include "count/match/plan.h"

/* Stands for every count past 64 bits. */
#define TOO_MANY ((wide_count)UINT64_MAX + 1)

/* `placed` gives the node of each step. */
wide_count count_tails(const Host *host, const HostPlan *plan, const node_id *placed);
