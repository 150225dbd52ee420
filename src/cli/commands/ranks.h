/* Runs a command on every rank that mpirun started, or on this process alone. */
#pragma once

#include "base/cluster.h"
#include "cli/commands/command.h"

/* Writes tables and files only where cluster_leads. Elsewhere its observer is silent. */
typedef bool (*RankWork)(const void *settings, const Invocation *invocation, Cluster *cluster,
                         ms_error *error);

/* A failure on any rank ends them all, and is reported once. */
MUST_USE bool run_on_ranks(RankWork work, const void *settings, const Invocation *invocation,
                           ms_error *error);
