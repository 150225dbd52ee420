/* Counts the ways to place the last nodes of a plan, without visiting them. */
#pragma once

#include "count/match/plan.h"

/* Stands for every count past 64 bits. */
#define TOO_MANY ((wide_count)UINT64_MAX + 1)

/* The binomial coefficient, or TOO_MANY, for up to a pattern's nodes taken. */
wide_count ways_to_choose(uint32_t nodes, unsigned taken);

/* `placed` gives the node of each step. */
wide_count count_tails(const Host *host, const HostPlan *plan, const node_id *placed);

/* A node's copies are its own credit and those of the rows that hold it, modulo 2^128. */
typedef struct {
    wide_count *of_node, *of_row;
} NodeCredits;

/* Credits each node with the copies that hold it, among those that count_tails counts. False if
 * they are TOO_MANY. */
bool credit_tails(const Host *host, const HostPlan *plan, const node_id *placed,
                  NodeCredits *credits);
