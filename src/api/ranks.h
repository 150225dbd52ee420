/* For the program alone: the way by which the public functions come to run on MPI ranks. */
#pragma once

#include "base/cluster.h"
#include "format/network/network_reader.h"

/* As ms_network_read, with `read` in the place of network_read. The leader reads the file, and
 * every rank gets its edges. On this network ms_mine and ms_census share their work among the
 * ranks, all of which must make the same calls with the same kinds of table. Only the leader's
 * tables are filled. */
MUST_USE ms_network *network_read_on_ranks(NetworkReader *read, const char *path,
                                           const ms_read_options *options,
                                           const ms_observer *observer, Cluster *cluster,
                                           ms_error *error);
