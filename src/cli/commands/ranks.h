/* Runs a command on every rank that mpirun started, or on this process alone. */
#pragma once

#include "base/cluster.h"
#include "cli/commands/command.h"
#include "format/columns/read_options.h"
#include "graph/snapshot.h"

/* Writes tables and files only where cluster_leads. Elsewhere its observer is silent. */
typedef bool (*RankWork)(const void *settings, const Invocation *invocation, Cluster *cluster,
                         ms_error *error);

/* A failure on any rank ends them all, and is reported once. */
MUST_USE bool run_on_ranks(RankWork work, const void *settings, const Invocation *invocation,
                           ms_error *error);

/* The leader reads the first operand, and every rank gets its snapshot; `network`, which holds the
 * names, stays empty on the others. On failure there is nothing to free. */
MUST_USE bool read_on_ranks(const ReadOptions *options, const Invocation *invocation,
                            Cluster *cluster, Network *network, Snapshot *snapshot,
                            ms_error *error);
