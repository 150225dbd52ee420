/* The table of --node-labels: a node and its label on each row, under a header or not. Of a wider
 * table, --node-label names the column. The flags for names, comments, bad rows and the encoding
 * apply to it, but not those that describe another file's layout. */
#pragma once

#include "base/observer.h"
#include "graph/network.h"

/* Fills a network that has only the table's nodes and their labels, and notes how it was read. On
 * failure there is nothing to free. */
MUST_USE bool node_labels_read(const char *path, const ms_read_options *options,
                               const ms_observer *observer, Network *network, ms_error *error);

/* Gives the nodes of a network the table's labels in the place of their own. It adds no node. */
MUST_USE bool node_labels_apply(const char *path, const ms_read_options *options,
                                const ms_observer *observer, Network *network, ms_error *error);
